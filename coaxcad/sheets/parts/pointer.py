"""The drawing of the carriage's pointer."""

from coaxcad.drafting.sheet import Axis, Callout
from coaxcad.geometry.views import FRONT, TOP
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.pointer import Pointer
from coaxcad.sheets.parts.draft import Content, Draft


def draw(pointer: Pointer, instrument: Instrument) -> Content:
    d, x, t = Draft(pointer, on_axis=False), pointer.length / 2, pointer.thickness
    screw, y = pointer.screw_pitch / 2, -pointer.screw_offset
    d.axes.append(Axis((0, -pointer.width, t), (0, 0, t)))
    plan = d.view(
        TOP,
        d.size("screw_pitch", (-screw, y, t), (screw, y, t), "below"),
        d.size("length", (-x, -pointer.width, t), (x, -pointer.width, t), "below"),
        d.size("screw_offset", (x, 0, t), (screw, y, t), "right"),
        d.size("width", (x, 0, t), (x, -pointer.width, t), "right"),
        d.holes("screw_hole", TOP),
        Callout(((0, 0, t),), ("SCRIBE THE CENTRE LINE", "AND DOWN THIS EDGE"), side="above"),
    )
    edge = d.view(
        FRONT,
        d.size("thickness", (x, 0, 0), (x, 0, t), "right"),
        d.face([(0.5 * x, 0, 0), (-0.5 * x, 0, 0)], "below", "underside"),
    )
    notes = ["The holes lie evenly about the centre line.", "Round the underside's ends: it slides on the rail."]
    return d.content([plan, edge], notes)
