"""The drawing of the stand."""

from coaxcad.geometry.views import END, FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.stand import Stand
from coaxcad.sheets.parts.draft import Content, Draft


def draw(stand: Stand, instrument: Instrument) -> Content:
    d, t, foot, near = Draft(stand), stand.thickness, -stand.axis_height, -stand.axis_offset
    far, top, corner = near + stand.width, foot + stand.height, (t, near, foot)
    section = d.section(
        END,
        "B",
        d.size("near_hole", corner, (t, near + stand.near_hole, foot), "below"),
        d.size("far_hole", corner, (t, near + stand.far_hole, foot), "below"),
        d.size("width", corner, (t, far, foot), "below"),
        d.size("axis_offset", (t, near, 0), (t, 0, 0), "above"),
        d.width("seat", t, 0, "above", "Ø"),
        d.size("post_width", (t, far - stand.post_width, top), (t, far, top), "above"),
        d.size("axis_height", corner, (t, near, 0), "left"),
        d.size("height", (t, far, foot), (t, far, top), "right"),
        d.holes("screw_hole", END),
        cut=t / 2,
        marked_on=1,
    )
    side = d.view(FRONT, d.size("thickness", (0, 0, foot), (t, 0, foot), "below"))
    notes = [
        "Bore the seat to suit the tube in hand while the blank is whole. Then cut the step down to its centre.",
        "The holes lie midway through the thickness. The one on top is in line with the one below it.",
        "Finish the feet, seats and tops of all stands in one setting, so that they match.",
    ]
    return d.content([section, side], notes)
