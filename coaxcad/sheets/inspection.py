"""What to measure on each part."""

from collections.abc import Iterator

from coaxcad.calc.plan import Plan
from coaxcad.catalog.fits import Tolerance
from coaxcad.drafting.marks.tables import BOX_HEIGHT, Row, Table
from coaxcad.geometry.holes import Hole
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.part import Part, size_words
from coaxcad.sheets.parts.soldered_section import FLANGE_SPACING


def inspection(plan: Plan) -> Table:
    rows = tuple(
        (str(item.number), item.part.name, *cells, "")
        for item in plan.items
        if item.part.made
        for cells in _toleranced(item.part, plan.instrument)
    )
    header = ("Item", "Part", "Feature", "Nominal", "Least", "Most", "Measured")
    return Table("Inspection, mm", (11, 33, 44, 34, 17, 17, 26), rows, header, spacing=BOX_HEIGHT)


def _row(name: str, size: float, tolerance: Tolerance) -> Row:
    feature, deviations = size_words(name).capitalize(), (tolerance.lower, tolerance.upper)
    if tolerance.mate:
        return feature, f"{tolerance.mate}, measured", *(f"{deviation:+g}" for deviation in deviations)
    return feature, f"{number(size)} {tolerance.fit}".strip(), *(number(size + deviation) for deviation in deviations)


def _toleranced(part: Part, instrument: Instrument) -> Iterator[Row]:
    fitted = part == instrument.rod[-1][0]  # one piece of this rod is finished to suit the tubes
    for name, size in part.sizes().items():
        if isinstance(size, Hole) and size.fit:
            yield _row(f"{name} counterbore" if size.counterbore else name, size.counterbore or size.diameter, size.fit)
        elif isinstance(size, float | int) and name in part.tolerances() and not (fitted and len(instrument.rod) == 1):
            yield _row(f"{name}, but for the last" if fitted else name, size, part.tolerances()[name])
    for name, control in part.controls().items():
        yield f"{name.capitalize()}: {control.kind}", "0", "0", number(control.zone)
    if fitted:
        yield _row("length of the whole rod", 0, Tolerance(0.3, -0.3, mate="tubes"))
    if part == instrument.tube:
        yield _row("between the flanges", instrument.tube.length - 2 * instrument.flange.thickness, FLANGE_SPACING)
        yield _row("outside, midway, once slit", 0, Tolerance(0.05, -0.05, mate="tube"))
