"""What to measure on each part, and on the finished line."""

import math
from collections.abc import Iterator

from coaxcad.calc.plan import Plan
from coaxcad.catalog.fits import Tolerance
from coaxcad.drafting.tables import Row, Table
from coaxcad.numerals import number
from coaxcad.parts.geometry import Hole
from coaxcad.parts.kit import Kit
from coaxcad.parts.part import Part, size_words
from coaxcad.physics.coax import half_wavelength
from coaxcad.sheets.soldered_section import FLANGE_SPACING

BOX_HEIGHT = 2.2  # room to write in
# Allowances for reading the scale, and for jacks and cables. They are estimates, untried on a built line.
SPACING_SHARE, JACKS_VSWR, JACKS_LOSS = 0.005, 1.05, 0.15


def inspection(plan: Plan) -> Table:
    rows = tuple(
        (str(item.number), item.part.name, *cells, "")
        for item in plan.items
        if item.part.made
        for cells in _toleranced(item.part, plan.kit)
    )
    header = ("Item", "Part", "Feature", "Nominal", "Least", "Most", "Measured")
    return Table("Inspection, mm", (11, 33, 44, 34, 17, 17, 26), rows, header, spacing=BOX_HEIGHT)


def _row(name: str, size: float, tolerance: Tolerance) -> Row:
    feature, deviations = size_words(name).capitalize(), (tolerance.lower, tolerance.upper)
    if tolerance.mate:
        return feature, f"{tolerance.mate}, measured", *(f"{deviation:+g}" for deviation in deviations)
    return feature, f"{number(size)} {tolerance.fit}".strip(), *(number(size + deviation) for deviation in deviations)


def _toleranced(part: Part, kit: Kit) -> Iterator[Row]:
    fitted = part == kit.rod[-1][0]  # one piece of this rod is finished to suit the tubes
    for name, size in part.sizes().items():
        if isinstance(size, Hole) and size.fit:
            yield _row(f"{name} counterbore" if size.counterbore else name, size.counterbore or size.diameter, size.fit)
        elif isinstance(size, float | int) and name in part.tolerances() and not (fitted and len(kit.rod) == 1):
            yield _row(f"{name}, but for the last" if fitted else name, size, part.tolerances()[name])
    for name, control in part.controls().items():
        yield f"{name.capitalize()}: {control.kind}", "0", "0", number(control.zone)
    if fitted:
        yield _row("length of the whole rod", 0, Tolerance(0.3, -0.3, mate="tubes"))
    if part == kit.tube:
        yield _row("between the flanges", kit.tube.length - 2 * kit.flange.thickness, FLANGE_SPACING)
        yield _row("outside, midway, once slit", 0, Tolerance(0.05, -0.05, mate="tube"))


def acceptance(plan: Plan) -> Table:
    figures, band = plan.figures, plan.design.line
    load, span = f"{band.impedance:g} ohm", f"{band.f_min:g} to {band.f_max:g} MHz"
    rows = [
        ("Ohmmeter, centre to centre and body to body, between the two jacks", "near 0", "under 0.2 ohm"),
        ("Ohmmeter, centre to body: of the line, and of the probe as it runs from end to end", "open", "over 10 Mohm"),
    ]
    # Two minima are sure to lie within the travel only from twice the lowest frequency up.
    lowest = math.ceil(max(band.f_min, 2.02 * figures.lowest_frequency_mhz))
    for frequency in sorted({lowest, max(lowest, band.f_max)}):
        spacing = half_wavelength(frequency, figures.velocity_factor)
        test = f"Short circuit on the far end, {frequency:g} MHz: distance between minima"
        rows.append((test, f"{spacing:.1f} mm", f"±{max(1, SPACING_SHARE * spacing):.1f} mm"))
    # A line off its impedance by some ratio shows that ratio to the probe, and its square to an analyser.
    off = figures.z0_effective_ohm / figures.z0_range_ohm[0]
    read = figures.false_vswr_max * off * JACKS_VSWR * (1 + figures.probe_ripple_range_percent[1] / 100)
    worst, loss = figures.vswr_max * off**2 * JACKS_VSWR, figures.at_f_max.loss_db
    rows += [
        (f"{load} load, {span}: VSWR read with the probe", f"{figures.false_vswr_max:.2f}", f"under {read:.2f}"),
        (f"Network analyser, {load}, {span}, probe out: worst VSWR", f"{figures.vswr_max:.2f}", f"under {worst:.2f}"),
        (
            f"The same: loss at {band.f_max:g} MHz, less mismatch",
            f"{loss:.3f} dB",
            f"under {2 * loss + JACKS_LOSS:.2f} dB",
        ),
    ]
    header = ("Test", "Predicted", "Suggested limit", "Measured")
    rows_with_boxes = tuple((*row, "") for row in rows)
    return Table("Electrical acceptance test", (102, 24, 30, 26), rows_with_boxes, header, spacing=BOX_HEIGHT)
