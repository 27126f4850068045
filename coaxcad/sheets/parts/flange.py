"""The drawing of the coupler flange."""

from coaxcad.drafting.sheet import Linear
from coaxcad.geometry.views import END, FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.flange import Flange
from coaxcad.sheets.parts.draft import Content, Draft


def draw(flange: Flange, instrument: Instrument) -> Content:
    d, t, side, foot, top = Draft(flange), flange.thickness, flange.width / 2, -flange.axis_height, flange.top
    y, z, gap = flange.pitch_across / 2, flange.pitch_up / 2, flange.gap_width / 2
    face = d.view(
        END,
        d.width("gap_width", t, top, "above"),
        d.width("pitch_across", t, z, "above", exact=True),
        d.width("bore", t, 0, "below", "Ø", datum="A"),
        d.width("width", t, foot, "below"),
        d.size("pitch_up", (t, -y, -z), (t, -y, z), "left", exact=True),
        d.size("height", (t, -side, foot), (t, -side, top), "left"),
        d.size("gap_depth", (t, gap, top - flange.gap_depth), (t, side, top), "right"),
        d.size("axis_height", (t, side, foot), (t, y, 0), "right"),
        d.holes("screw_hole", END, control="screw holes"),
        d.holes("dowel_hole", END, control="dowel holes"),
    )
    section = d.section(
        FRONT,
        "B",
        d.size("thickness", (0, 0, top), (t, 0, top), "above"),
        Linear((0, 0, foot), (t / 2, 0, foot), "below"),
        d.holes("foot_hole", FRONT),
    )
    notes = [
        "The flange is symmetric about its upright centre line. Holes are placed evenly about the bore.",
        "Leave 0.5 more on one face, and mark it: it is faced to size after soldering. Measure the foot's hole "
        "from the other face.",
        "Bore to suit the tube in hand: 0.04 to 0.08 over its measured outside. Bore first, then cut the gap.",
        "Bore and ream the two flanges of a joint clamped together, marked faces touching. Number them as a pair. "
        "The two end flanges are reamed with their adapters.",
    ]
    return d.content([face, section], notes)
