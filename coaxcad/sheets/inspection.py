"""What to measure on each part, and on the finished line."""

import math
from collections.abc import Iterator

from coaxcad.calc.plan import Plan
from coaxcad.catalog.fits import Tolerance
from coaxcad.drafting.tables import Table
from coaxcad.numerals import number
from coaxcad.parts.geometry import Hole
from coaxcad.parts.part import Part, size_words
from coaxcad.physics.coax import half_wavelength

BOX_HEIGHT = 2.2  # room to write in


def inspection(plan: Plan) -> Table:
    rows = tuple(
        (str(item.number), item.part.name, *cells, "")
        for item in plan.items
        if item.part.made
        for cells in _toleranced(item.part)
    )
    header = ("Item", "Part", "Feature", "Nominal", "Least", "Most", "Measured")
    return Table("Inspection, mm", (11, 37, 41, 20, 20, 20, 33), rows, header, spacing=BOX_HEIGHT)


def _toleranced(part: Part) -> Iterator[tuple[str, str, str, str]]:
    def row(name: str, size: float, tolerance: Tolerance) -> tuple[str, str, str, str]:
        limits = number(size + tolerance.lower), number(size + tolerance.upper)
        return size_words(name).capitalize(), f"{number(size)} {tolerance.fit}".strip(), *limits

    for name, size in part.sizes().items():
        if isinstance(size, Hole) and size.fit:
            yield row(f"{name} counterbore" if size.counterbore else name, size.counterbore or size.diameter, size.fit)
        elif isinstance(size, float | int) and name in part.tolerances():
            yield row(name, size, part.tolerances()[name])
    for name, control in part.controls().items():
        yield f"{name.capitalize()}: {control.kind}", "0", "0", number(control.zone)


def acceptance(plan: Plan) -> Table:
    figures, band = plan.figures, plan.design.line
    ripple = 1 + figures.probe_ripple_range_percent[1] / 100
    load, span = f"{band.impedance:g} ohm", f"{band.f_min:g} to {band.f_max:g} MHz"
    rows = [
        ("Ohmmeter, centre to centre, and body to body, between the two jacks", "under 0.1 ohm"),
        ("Ohmmeter, centre to body: of the line, and of the probe as it runs from end to end", "open circuit"),
    ]
    # Two minima are sure to lie within the travel only from twice the lowest frequency up.
    lowest = math.ceil(max(band.f_min, 2.02 * figures.lowest_frequency_mhz))
    for frequency in sorted({lowest, max(lowest, band.f_max)}):
        spacing = half_wavelength(frequency, figures.velocity_factor)
        rows.append((f"Short circuit on the far end, {frequency:g} MHz: distance between minima", f"{spacing:.1f} mm"))
    rows += [
        (
            f"{load} load, {span}: VSWR read with the probe",
            f"up to {figures.false_vswr_max:.2f}; {figures.false_vswr_max * ripple:.2f} with every tolerance used",
        ),
        (f"Network analyser, {load}, {span}, probe out: worst VSWR", f"{figures.vswr_max:.2f}"),
        (
            f"The same: loss at {band.f_max:g} MHz, less mismatch",
            f"{figures.at_f_max.loss_db:.3f} dB; the ends add a little",
        ),
    ]
    header = ("Test", "Predicted", "Measured")
    return Table(
        "Electrical acceptance test", (96, 53, 33), tuple((*row, "") for row in rows), header, spacing=BOX_HEIGHT
    )
