"""The finishing cuts on a tube with its two flanges."""

from coaxcad.catalog.fits import plus_minus
from coaxcad.drafting.sheet import Callout, Linear
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.views import END, FRONT, TOP
from coaxcad.instrument.instrument import Instrument
from coaxcad.instrument.placement import numbered
from coaxcad.sheets.parts.draft import Content, Draft, ends_of, hole_axes
from coaxcad.sheets.scene import Scene

FLANGE_SPACING = plus_minus(0.2)


def draw(instrument: Instrument) -> Content:
    tube, flange = instrument.tube, instrument.flange
    d, length, r, foot = Draft(tube), tube.length, tube.outside / 2, -flange.axis_height
    ends = Pose(), Pose(length, direction="-x")
    d.scene = Scene(numbered([(tube, Pose()), *((flange, pose) for pose in ends)]), tapped=False)
    d.axes += [axis for pose in ends for axis in hole_axes(flange, pose)]
    keep = ends_of(length, min(flange.thickness + tube.outside, length / 2))
    back, lip = length - flange.thickness, (r**2 - tube.slot_width**2 / 4) ** 0.5
    side = d.section(
        FRONT,
        "B",
        d.size("length", (0, 0, foot), (length, 0, foot), "below"),
        Linear((flange.thickness, 0, flange.top), (back, 0, flange.top), "above", pattern=f"{{}} {FLANGE_SPACING}"),
        d.face([(length, 0, (foot - r) / 2)], "right", "end faces", "joint faces", remark="BOTH ENDS"),
        Callout(((flange.thickness, 0, -r), (back, 0, -r)), ("SOFT SOLDER, BOTH FLANGES",), side="below"),
        keep=keep,
        marked_on=1,
    )
    end = d.view(END, d.width("slot_width", length, lip, "above"), d.width("bore", length, 0, "below", "Ø", datum="A"))
    notes = [
        "Clamp the feet of both flanges to a straight bar, on equal heat-proof packing, marked faces outward. Set "
        "them to the distance shown, with the tube 0.5 proud at each end and its scribed line on top.",
        "Soft-solder them. Keep solder out of the bore and the holes.",
        "Face tube and flange together at each end, to length. The tube must end flush, never below the flange. "
        "Datum A is the bore within 20 of that end.",
        "Stand it on its feet on the mill, prop the tube, and cut the slot from end to end, central within 0.1.",
        "Deburr the slot inside and out. Leave the bore's edges sharp. Wash off all flux.",
    ]
    sizes = d.content([], []).sizes
    del sizes["outside"]
    return Content([side, end, d.view(TOP, keep=keep)], notes, sizes)
