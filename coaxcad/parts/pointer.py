"""The carriage's pointer."""

from dataclasses import dataclass

from coaxcad.geometry.holes import Hole
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, box, centred
from coaxcad.parts.common.blanks import Blank, flat_blank
from coaxcad.parts.part import BRASS, Control, Part
from coaxcad.parts.shoe import CARRIAGE_THREAD, Shoe

THICKNESS = 4.0


@dataclass(frozen=True, kw_only=True)
class Pointer(Part):
    """Lies on the shoe and slides on the rail, against tipping. Its edge at Y = 0 meets the scale."""

    length: float
    width: float
    thickness: float
    screw_offset: float
    screw_pitch: float
    screw_hole: Hole

    flat_axis = "z"

    def body(self) -> Body:
        return Body((box(centred(self.length), (-self.width, 0), (0, self.thickness)),))

    def drillings(self) -> dict[str, list[Pose]]:
        return {"screw_hole": [Pose(x, -self.screw_offset, self.thickness, "-z") for x in centred(self.screw_pitch)]}

    def blank(self) -> Blank:
        return flat_blank(self.width, self.thickness, self.length)

    def controls(self) -> dict[str, Control]:
        return {"underside": Control("flatness", 0.05)}


def pointer(shoe: Shoe) -> Pointer:
    offset = shoe.reach - shoe.screw_offset
    return Pointer(
        id="carriage-pointer",
        name="Carriage pointer",
        role="carriage",
        material=BRASS,
        length=shoe.length + 30,
        width=offset + 8,
        thickness=THICKNESS,
        screw_offset=offset,
        screw_pitch=shoe.screw_pitch,
        screw_hole=Hole(CARRIAGE_THREAD.clearance, THICKNESS, through=True),
    )
