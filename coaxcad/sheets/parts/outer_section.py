"""The drawing of the outer section."""

from coaxcad.geometry.views import END, TOP
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import drawn
from coaxcad.parts.outer_section import OuterSection
from coaxcad.sheets.parts.draft import Content, Draft, ends_of

# Typical treatments, unverified. Any other metal's supplier must be asked.
STRESS_RELIEF = {"copper": "200 °C for 1 hour", "copper-dhp": "240 °C for 1 hour", "brass": "260 °C for 1 hour"}


def draw(tube: OuterSection, instrument: Instrument) -> Content:
    d, r, length = Draft(tube), tube.outside / 2, tube.length
    shown = min(1.5 * tube.outside, length / 2)
    lip = (r**2 - tube.slot_width**2 / 4) ** 0.5
    plan = d.view(TOP, d.along("length", (0, r), (length, r), "below"), keep=ends_of(length, shown))
    across = d.section(
        END,
        "X",
        d.width("slot_width", 0, lip, "above"),
        d.width("bore", 0, 0, "below", "Ø"),
        d.width("outside", 0, 0, "below", "Ø"),
        cut=0.6 * shown,
        free=True,
        share=0.36,
    )
    treatment = STRESS_RELIEF.get(tube.material.name, "the heat that its supplier gives")
    in_turn = (
        " Take the sections in turn from one tube, and keep them in order." if instrument.line.sections > 1 else ""
    )
    notes = [
        f"Use drawn tube, hard or half hard, bowed by at most {d.limit('bow')} in a section. Bore and outside stay as "
        "supplied. Keep an unslit offcut, 60 long, as a gauge.",
        f"Slit a 100 long offcut first. If its outside moves by more than {d.limit('spring when slit')}, "
        f"stress-relieve the tube at {treatment}, cool it in air, and try again.",
        f"Scribe a line along the top, for the slot, before sawing. Saw {drawn(tube.blank().length)} long.{in_turn}",
        "These sizes are those of the finished section. Solder the flanges on first, then face the ends, then cut "
        "the slot, as the sheet Soldered section says.",
        "The slot runs the whole length, through one wall. Its width holds once the tube has sprung.",
    ]
    return d.content([plan, across], notes, isometric=False, elsewhere=tube.controls())
