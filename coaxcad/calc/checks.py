"""Is it a good instrument? Each warning ends with its remedy."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from coaxcad.calc.choices import MARGIN
from coaxcad.calc.figures import Figures
from coaxcad.calc.sizes import Sized
from coaxcad.design.syntax import key_name
from coaxcad.instrument.placement import place
from coaxcad.numerals import number
from coaxcad.physics import coax

BEAD_VSWR_LIMIT = 1.05
WALL_IN_SKIN_DEPTHS = 10


@dataclass(frozen=True)
class Check:
    code: str
    level: str  # "ok", "warning" or "error"
    message: str


def _check(code: str, passed: bool, finding: str, remedy: str) -> Check:
    return Check(code, "ok", finding) if passed else Check(code, "warning", f"{finding} {remedy}")


def checks(sized: Sized, figures: Figures) -> tuple[Check, ...]:
    physical = *_electrical(sized, figures), *_mechanical(sized, figures)
    return *physical, _formula_range(sized), *_prices(sized)


def _electrical(sized: Sized, f: Figures) -> Iterator[Check]:
    design, line = sized.design, sized.instrument.line
    target, f_min, f_max = design.line.impedance, design.line.f_min, design.line.f_max
    near = abs(f.z0_effective_ohm - target) <= design.limits.impedance
    yield _check(
        "impedance",
        near,
        f"The line is about {f.z0_effective_ohm:.1f} Ω, {'near its target of' if near else 'not'} {target:g} Ω.",
        "`coaxcad suggest` lists the stock sizes and single changes that reach the target.",
    )
    needed = math.ceil(line.length + coax.half_wavelength(f_min) - f.probe_travel_mm)  # enough with any beads
    yield _check(
        "travel",
        f.lowest_frequency_mhz <= f_min,
        f"The probe travels {f.probe_travel_mm:.0f} mm, half a wavelength at {f.lowest_frequency_mhz:.2f} MHz.",
        f'To reach {f_min:g} MHz, set line.length to "auto" or to {needed}, and line.sections to "auto".',
    )
    yield _check(
        "bead-resonance",
        f.bead_resonance_mhz > MARGIN * f_max or f.bead_vswr_max <= BEAD_VSWR_LIMIT,
        f"The beads resonate near {f.bead_resonance_mhz:.0f} MHz. Up to {MARGIN * f_max:g} MHz they alone give "
        f"a VSWR of {f.bead_vswr_max:.2f}.",
        'Set beads.style = "undercut" or beads.spacing = "staggered", or use more and thinner beads.',
    )
    cutoff = 1000 * f.te11_cutoff_ghz / math.sqrt(line.dielectric.permittivity)
    yield _check(
        "te11",
        cutoff > MARGIN * f_max,
        f"The TE11 mode starts at {f.te11_cutoff_ghz:.2f} GHz in air, and at {cutoff / 1000:.2f} GHz in a bead.",
        "Lower line.f_max, or use a smaller tube and rod.",
    )
    depths = 1000 * line.wall / f.at_f_min.skin_depth_um
    yield _check(
        "skin-depth",
        depths >= WALL_IN_SKIN_DEPTHS,
        f"The wall is {depths:.0f} skin depths thick at {f_min:g} MHz.",
        f"It should be {WALL_IN_SKIN_DEPTHS}: use a thicker outer.wall or a better conductor.",
    )
    jack = line.jack
    kind = f"is of {jack.impedance:g} Ω" if jack.impedance else "has no constant impedance"
    other = "SO-239 is a poor choice for measuring: prefer N." if not jack.impedance else ""
    yield _check(
        "jack-impedance",
        abs(jack.impedance - target) <= 0.05 * target,
        f"The {line.connector} jack {kind}.",
        other or f"Buy a {target:g} Ω jack, and set ends.impedance and ends.pin_diameter to its own.",
    )
    yield _check(
        "jack-band",
        f_max <= jack.f_max,
        f"The {line.connector} jack is good to about {jack.f_max:g} MHz.",
        "Lower line.f_max, or choose another ends.connector.",
    )


def _mechanical(sized: Sized, f: Figures) -> Iterator[Check]:
    design, instrument = sized.design, sized.instrument
    limits, shop = design.limits, design.shop
    yield _check(
        "rod-sag",
        f.rod_sag_mm <= limits.rod_sag,
        f"The rod sags {f.rod_sag_mm:.4f} mm; the limit is {number(limits.rod_sag)}.",
        'Raise beads.count, or set it to "auto".',
    )
    yield _check(
        "tube-sag",
        f.tube_sag_mm <= limits.tube_sag,
        f"The tube sags {f.tube_sag_mm:.4f} mm between {'stands' if instrument.supports else 'flanges'}; "
        f"the limit is {number(limits.tube_sag)}.",
        "Raise stands.per_section."
        if instrument.supports
        else "Prop it between the flanges, or set stands.enabled = true.",
    )
    yield _check(
        "cutter",
        instrument.line.slot >= shop.narrowest_cutter,
        f"The slot is {number(instrument.line.slot)} mm wide; the narrowest cutter is {number(shop.narrowest_cutter)}.",
        "Raise slot.width, or lower shop.narrowest_cutter if the shop has a finer one.",
    )
    yield _check(
        "section-length",
        instrument.tube.length <= shop.longest_piece,
        f"A section is {number(instrument.tube.length)} mm long; the shop can slot {number(shop.longest_piece)}.",
        "Raise line.sections.",
    )
    longest = max(part.blank().length for part in (instrument.tube, *(piece for piece, _ in instrument.rod)))
    yield _check(
        "stock-length",
        longest <= design.stock.length,
        f"The longest blank is {number(longest)} mm; stock comes in {number(design.stock.length)}.",
        "Raise inner.pieces or line.sections, or stock.length if longer stock can be had.",
    )


def _formula_range(sized: Sized) -> Check:
    line, f_max = sized.instrument.line, sized.design.line.f_max
    bead_wavelength = 2 * coax.half_wavelength(f_max) / math.sqrt(line.dielectric.permittivity)
    outside = {
        "the slot's rise needs slot.width under 0.27 of the bore": line.slot > 0.27 * line.bore,
        "the slot's rise needs a gap between rod and bore wider than slot.width * 0.8": (
            (line.bore - line.rod) / 2 < 0.8 * line.slot
        ),
        "the step capacitance needs a gap at the groove under a tenth of a wavelength at line.f_max": (
            line.groove > 0 and (line.bore - line.groove) / 2 > bead_wavelength / 10
        ),
        "the resistance needs an inner.diameter of over 20 skin depths": (
            line.rod < 20 * coax.skin_depth(sized.design.line.f_min, line.inner_metal.conductivity)
        ),
    }
    broken = "; ".join(rule for rule, is_broken in outside.items() if is_broken)
    finding = f"A formula is outside its range: {broken}." if broken else "Every formula is within its range."
    return _check("formula-range", not broken, finding, "Change that key, or take the figures as rough.")


def _prices(sized: Sized) -> Iterator[Check]:
    prices = sized.design.prices
    if prices.each or prices.per_kg:
        parts = {instance.part for instance in place(sized.instrument)}
        bought = {key_name(part.id) for part in parts if not part.made}
        materials = {part.material.name for part in parts if part.made}
        unused = [f"prices.each.{name}" for name in prices.each if name not in bought]
        unused += [f"prices.per_kg.{name}" for name in prices.per_kg if name not in materials]
        finding = f"Nothing in this design takes {', '.join(unused)}." if unused else "Every price is used."
        yield _check("prices", not unused, finding, "Use the ids and materials of bom.csv.")
