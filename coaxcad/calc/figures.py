"""Everything that is predicted about a resolved design."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from coaxcad.calc.budget import budget
from coaxcad.calc.choices import MARGIN
from coaxcad.calc.cross_section import hinge, rod_of, tube_of
from coaxcad.calc.electrical import Circuit
from coaxcad.calc.sizes import Sized
from coaxcad.physics import cascade, coax


@dataclass(frozen=True)
class AtFrequency:
    frequency_mhz: float
    skin_depth_um: float
    resistance_ohm_per_m: float
    loss_db: float


@dataclass(frozen=True)
class Figures:
    """The names are the keys of `calc --json`."""

    z0_air_ohm: float
    z0_slotted_ohm: float
    z0_effective_ohm: float
    z0_range_ohm: tuple[float, float]
    z0_largest_contributor: str
    velocity_factor: float
    wavelength_error_percent: float
    te11_cutoff_ghz: float
    length_mm: float
    bead_positions_mm: tuple[float, ...]
    groove_diameter_mm: float | None
    probe_travel_mm: float
    lowest_frequency_mhz: float
    at_f_min: AtFrequency
    at_f_max: AtFrequency
    vswr_max: float
    false_vswr_max: float
    bead_vswr_max: float
    bead_resonance_mhz: float
    bead_resonance_vswr: float
    rod_sag_mm: float
    tube_sag_mm: float
    sag_ripple_percent: float
    probe_ripple_range_percent: tuple[float, float]
    ripple_largest_contributor: str


def rod_curve(sized: Sized) -> tuple[NDArray, NDArray]:
    line = sized.instrument.line
    supports = (0, *line.bead_positions, line.length)
    return rod_of(sized.design).curve(supports, hinge(sized.design, line.groove))


def figures(sized: Sized, model: Circuit) -> Figures:
    design, instrument, line = sized.design, sized.instrument, sized.instrument.line
    f_min, f_max, slotted = design.line.f_min, design.line.f_max, model.air.air_impedance
    impedance, velocity = cascade.averaged(model.line)
    response = cascade.respond(model.whole, model.band(f_min, f_max), design.line.impedance, slotted)

    def at(frequency: float) -> AtFrequency:
        depth = 1000 * coax.skin_depth(frequency, line.outer_metal.conductivity)
        return AtFrequency(frequency, depth, model.air.resistance * math.sqrt(frequency), model.loss(frequency))

    count = len(line.bead_positions)
    mean_pitch = (line.bead_positions[-1] - line.bead_positions[0]) / (count - 1)
    resonance = coax.half_wavelength(1, velocity) / mean_pitch

    around = resonance * (1 + np.linspace(-0.8, 0.8, 41) / count)
    beads_alone = cascade.respond(model.line, np.r_[around, model.band(f_min, MARGIN * f_max)], slotted).vswr

    rod_sag = float(np.abs(rod_curve(sized)[1]).max())
    span = instrument.supports.layout.stand_pitch if instrument.supports else line.section_length
    tube_sag = tube_of(design).free_sag(span)
    # Rod and carriage both follow the tube, so only its bow between two beads shows in the reading.
    widest = max(b - a for a, b in pairwise((0, *line.bead_positions, line.length)))
    worst = budget(design, instrument, rod_sag, tube_sag * min(1, 1.2 * (widest / span) ** 2))
    sag_ripple = worst.ripples["rod sag"] + worst.ripples["tube sag"]

    return Figures(
        z0_air_ohm=coax.impedance(line.bore, line.rod),
        z0_slotted_ohm=slotted,
        z0_effective_ohm=impedance,
        z0_range_ohm=worst.impedance_range(impedance),
        z0_largest_contributor=worst.largest_shift,
        velocity_factor=velocity,
        wavelength_error_percent=100 * (velocity - 1),
        te11_cutoff_ghz=coax.te11_cutoff(line.bore, line.rod) / 1000,
        length_mm=line.length,
        bead_positions_mm=line.bead_positions,
        groove_diameter_mm=line.groove or None,
        probe_travel_mm=instrument.travel,
        lowest_frequency_mhz=coax.half_wavelength(1, velocity) / instrument.travel,
        at_f_min=at(f_min),
        at_f_max=at(f_max),
        vswr_max=float(response.vswr.max()),
        false_vswr_max=float(cascade.vswr(response.inner_reflection).max()),
        bead_vswr_max=float(beads_alone[len(around) :].max()),
        bead_resonance_mhz=resonance,
        bead_resonance_vswr=float(beads_alone[: len(around)].max()),
        rod_sag_mm=rod_sag,
        tube_sag_mm=tube_sag,
        sag_ripple_percent=sag_ripple,
        probe_ripple_range_percent=(sag_ripple, sum(worst.ripples.values())),
        ripple_largest_contributor=worst.largest_ripple,
    )


def headline_rows(f: Figures) -> list[tuple[str, str]]:
    return [
        ("Impedance", f"{f.z0_effective_ohm:.2f} Ω"),
        ("Worst VSWR in the band", f"{f.vswr_max:.3f}"),
        ("Probe travel", f"{f.probe_travel_mm:.1f} mm"),
        ("Lowest frequency", f"{f.lowest_frequency_mhz:.2f} MHz"),
    ]


def figure_rows(f: Figures) -> list[tuple[str, str]]:
    """The figures in words, as the console, the page and the drawings give them."""
    low, high = f.at_f_min, f.at_f_max
    ends = f"at {low.frequency_mhz:g} and {high.frequency_mhz:g} MHz"
    ripple = f.probe_ripple_range_percent
    rows = [
        *headline_rows(f),
        ("Impedance in air; with the slot", f"{f.z0_air_ohm:.2f}; {f.z0_slotted_ohm:.2f} Ω"),
        (
            "Impedance within tolerances",
            f"{f.z0_range_ohm[0]:.1f} to {f.z0_range_ohm[1]:.1f} Ω, mostly {f.z0_largest_contributor}",
        ),
        ("VSWR read with a matched load", f"up to {f.false_vswr_max:.3f}"),
        ("Velocity factor", f"{f.velocity_factor:.4f}"),
        ("Wavelength error", f"{f.wavelength_error_percent:+.2f} %"),
        ("First bead resonance", f"{f.bead_resonance_mhz:.0f} MHz, VSWR {f.bead_resonance_vswr:.2f}"),
        ("TE11 cutoff", f"{f.te11_cutoff_ghz:.2f} GHz"),
        (f"Loss {ends}", f"{low.loss_db:.3f}; {high.loss_db:.3f} dB"),
        ("Resistance there", f"{low.resistance_ohm_per_m:.3f}; {high.resistance_ohm_per_m:.3f} Ω/m"),
        ("Skin depth there", f"{low.skin_depth_um:.2f}; {high.skin_depth_um:.2f} µm"),
        ("Sag of the rod; of the tube", f"{f.rod_sag_mm:.4f}; {f.tube_sag_mm:.4f} mm"),
        ("Probe ripple", f"{ripple[0]:.2f} to {ripple[1]:.1f} %, mostly {f.ripple_largest_contributor}"),
    ]
    return rows + ([("Groove under each bead", f"Ø{f.groove_diameter_mm:g} mm")] if f.groove_diameter_mm else [])
