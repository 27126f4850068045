"""The electrical acceptance test of the finished line."""

import math

from coaxcad.calc.acceptance import AcceptanceTest
from coaxcad.calc.plan import Plan
from coaxcad.drafting.marks.tables import BOX_HEIGHT, Row, Table
from coaxcad.numerals import round_down, round_up

WORDS = {
    "coupling": "{load} load, {frequency}, probe midway: its output against the power fed in",
    "flatness": "Flatness. {load} load, {frequency}: highest reading over lowest, along the whole travel. "
    "Go slowly past each bead and joint. A step at a bead means a wrong notch; a swell, a rod off centre",
    "minima-spacing": "Short circuit, {frequency}: each distance between neighbouring minima. Take a minimum midway "
    "between two equal readings",
    "matched-load": "{load} load, {frequency}: VSWR, as the highest reading over the lowest",
    "input-vswr": "Network analyser, {load}, {band}, probe out: worst VSWR",
    "insertion-loss": "The same: loss at {frequency}, less mismatch",
}
PLACES = {"coupling": 0, "flatness": 1, "minima-spacing": 1}  # else 2


def acceptance(plan: Plan) -> Table:
    rows = [
        ("Ohmmeter, centre to centre and body to body, between the two jacks", "near 0", "under 0.2 ohm"),
        ("Ohmmeter, centre to body: of the line, and of the probe as it runs from end to end", "open", "over 10 Mohm"),
        *(_row(test, plan) for test in plan.acceptance),
    ]
    header = ("Test. Feed the datum end; ratios are of volts", "Predicted", "Suggested limit", "Measured")
    rows_with_boxes = tuple((*row, "") for row in rows)
    return Table("Electrical acceptance test", (100, 22, 36, 24), rows_with_boxes, header, spacing=BOX_HEIGHT)


def _row(test: AcceptanceTest, plan: Plan) -> Row:
    line, places = plan.design.line, PLACES.get(test.test, 2)
    words = WORDS[test.test].format(
        load=f"{line.impedance:g} ohm",
        frequency=f"{test.frequency_mhz:g} MHz",
        band=f"{line.f_min:g} to {line.f_max:g} MHz",
    )
    low, high = f"{round_down(test.low, 0.1**places):.{places}f}", f"{round_up(test.high, 0.1**places):.{places}f}"
    limit = f"{low} to {high}" if test.test in ("coupling", "minima-spacing") else f"under {high}"
    limit = f"{limit} {test.unit}".rstrip()
    if test.unit == "%":
        limit += f" ({20 * math.log10(1 + float(high) / 100):.2f} dB)"
    return words, f"{test.predicted:.{places}f} {test.unit}".rstrip(), limit
