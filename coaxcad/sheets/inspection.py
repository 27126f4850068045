"""What to measure on each part, with which gauge, and a box for every piece."""

from collections.abc import Iterator

from coaxcad.calc.plan import Plan
from coaxcad.catalog.fits import Tolerance
from coaxcad.drafting.marks.tables import BOX_HEIGHT, INDENT, Row, Table
from coaxcad.geometry.holes import Hole
from coaxcad.instrument.instrument import Instrument
from coaxcad.instrument.placement import Item
from coaxcad.numerals import drawn, number
from coaxcad.parts.part import Part, size_words

MOST_BOXES = 6  # in a row; further pieces take further rows
_HEADER = ("Feature", "Nominal", "Least", "Most", "Gauge")
_WIDTHS, _BOXES_WIDTH = (47, 23, 13, 13, 22), 66


def inspection(plan: Plan) -> list[Table]:
    made = [item for item in plan.items if item.part.made]
    tables = [
        _table(
            f"Item {item.number}, {item.part.name}", [(row, item.quantity) for row in _rows(item.part, plan.instrument)]
        )
        for item in made
    ]
    return [*tables, _table("At assembly", list(_assembly_rows(made, plan.instrument)))]


def _table(title: str, measurements: list[tuple[Row, int]]) -> Table:
    """Each measurement comes with the number of times that it is taken."""
    boxes = min(MOST_BOXES, max(count for _, count in measurements))
    rows = []
    for cells, count in measurements:
        for first in range(0, count, boxes):
            used = min(boxes, count - first)
            numbers = f"nos. {first + 1} to {first + used}" if used > 1 else f"no. {count}"
            label = (INDENT + numbers, "", "", "", "")
            rows.append((*(label if first else cells), *[""] * used, *["-"] * (boxes - used)))
    header = (*_HEADER, *(map(str, range(1, boxes + 1)) if boxes > 1 else ["Measured"]))
    return Table(title, (*_WIDTHS, *[_BOXES_WIDTH / boxes] * boxes), tuple(rows), header, spacing=BOX_HEIGHT)


def _row(name: str, size: float, tolerance: Tolerance) -> Row:
    feature, deviations = size_words(name).capitalize(), (tolerance.lower, tolerance.upper)
    if tolerance.mate:
        return feature, f"as {tolerance.mate}", *(f"{deviation:+g}" for deviation in deviations), tolerance.gauge
    limits = (number(round(float(drawn(size)) + deviation, 3)) for deviation in deviations)
    return feature, f"{drawn(size)} {tolerance.fit}".strip(), *limits, tolerance.gauge


def _rows(part: Part, instrument: Instrument) -> Iterator[Row]:
    fitted = part == instrument.rod[-1][0]  # one piece of this rod is finished to suit the tubes
    for name, size in part.sizes().items():
        if isinstance(size, Hole) and size.fit:
            yield _row(f"{name} counterbore" if size.counterbore else name, size.counterbore or size.diameter, size.fit)
        elif isinstance(size, float | int) and name in part.tolerances() and not (fitted and len(instrument.rod) == 1):
            yield _row(f"{name}, but for the last" if fitted else name, size, part.tolerances()[name])
    for name, control in part.controls().items():
        per = f" in {number(control.per)}" if control.per else ""
        yield f"{name.capitalize()}: {control.kind}{per}", "0", "0", number(control.zone), control.gauge
    yield from (
        _row(name, limit.nominal, limit.tolerance) for name, limit in part.limits().items() if not limit.at_assembly
    )


def _assembly_rows(made: list[Item], instrument: Instrument) -> Iterator[tuple[Row, int]]:
    sections = instrument.line.sections
    for item in made:
        last_rod = item.part == instrument.rod[-1][0]
        counts = {
            "each piece": item.quantity,
            "each joint": sections - 1,
            "each pair": sections + 1,
            "once": int(last_rod),
        }
        for name, limit in item.part.limits().items():
            if limit.at_assembly:
                feature, *cells = _row(name, limit.nominal, limit.tolerance)
                yield (f"{item.part.name}: {feature.lower()}", *cells), counts[limit.at_assembly]
