"""The drawing of the outer section."""

from coaxcad.geometry.views import END, TOP
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.outer_section import OuterSection
from coaxcad.sheets.parts.draft import Content, Draft, ends_of


def draw(tube: OuterSection, instrument: Instrument) -> Content:
    d, r, length = Draft(tube), tube.outside / 2, tube.length
    shown = min(2 * tube.outside, length / 2)
    lip = (r**2 - tube.slot_width**2 / 4) ** 0.5
    ends = [(x, y, 0) for x in (0, length) for y in (-0.6 * r, 0.6 * r)]
    plan = d.view(
        TOP,
        d.along("length", (0, r), (length, r), "below"),
        d.face(ends[2:], "right", "end faces", "joint faces", remark="BOTH ENDS"),
        keep=ends_of(length, shown),
    )
    across = d.section(
        END,
        "B",
        d.width("slot_width", 0, lip, "above"),
        d.width("bore", 0, 0, "below", "Ø", datum="A"),
        d.width("outside", 0, 0, "below", "Ø"),
        cut=0.6 * shown,
        free=True,
        share=0.36,
    )
    notes = [
        "Use straight drawn tube, hard or half hard. Slit a 100 long offcut first: if its diameter moves by more "
        "than 0.05, stress-relieve the tube.",
        f"Scribe a line along the top, for the slot. Saw {number(tube.blank().length)} long."
        + (
            " Take the sections in turn from one tube, and number the ends that meet."
            if instrument.line.sections > 1
            else ""
        ),
        "Solder the flanges on first, then face the ends, then cut the slot: see the sheet Soldered section.",
        "The slot runs the whole length, through one wall, on the centre line.",
        "Bore and outside stay as supplied. Datum A is the bore within 20 of the end being faced.",
    ]
    return d.content([plan, across], notes, isometric=False)
