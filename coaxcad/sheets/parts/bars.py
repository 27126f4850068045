"""The drawing of the base, and of the guide rail."""

from coaxcad.drafting.sheet import Callout, Linear
from coaxcad.geometry.curves import joined
from coaxcad.geometry.views import BOTTOM, FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.bars import Bar, Base
from coaxcad.sheets.parts.draft import Content, Draft


def draw(bar: Bar, instrument: Instrument) -> Content:
    d, length, row, stations = Draft(bar, on_axis=False), bar.length, bar.row, bar.stations
    first, second, last, margin = stations[0], stations[1], stations[-1], 0.1 * bar.width + 6
    keep = joined((-5, first + margin), (second - margin, second + margin), (last - margin, length + 5), least_gap=20)
    corner = (0, 0, 0)
    annotations: list[Linear | Callout] = [
        d.size("first_hole", corner, (first, row, 0), "above"),
        d.size("hole_pitch", (first, row, 0), (second, row, 0), "above"),
        Linear(corner, (last, row, 0), "above", "last_hole", "({})"),
        d.size("length", corner, (length, 0, 0), "above"),
        d.size("row", corner, (first, row, 0), "left"),
        d.size("width", (length, 0, 0), (length, bar.width, 0), "right"),
        d.holes("screw_hole", BOTTOM),
    ]
    notes = [
        f"The holes stand at {len(stations)} stations, {number(bar.hole_pitch)} apart. Measure each from the "
        "first, so that errors do not add up.",
        "Choose a straight bar. Its faces and edges stay as supplied.",
    ]
    if isinstance(bar, Base):
        inset, flanges = bar.flange_inset, bar.flange_row
        annotations += [
            d.size("flange_row", corner, (inset, flanges, 0), "left"),
            d.size("far_row", corner, (first, bar.far_row, 0), "left"),
            d.size("flange_inset", (0, bar.width, 0), (inset, flanges, 0), "below"),
            d.size("flange_pitch", (inset, flanges, 0), (inset + bar.flange_pitch, flanges, 0), "below"),
        ]
        notes.append("The plan shows the underside, where the counterbores are.")
    else:
        notes.append("The carriage slides on both faces, away from the holes. Keep them smooth; chamfer the ends 0.5.")
    plan = d.view(BOTTOM, *annotations, keep=keep)
    thickness = d.size("thickness", (length, 0, 0), (length, 0, bar.thickness), "right")
    section = d.section(FRONT, "B", thickness, cut=-row, keep=keep)
    return d.content([plan, section], notes, isometric=False)
