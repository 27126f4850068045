"""The stand, which carries the tube and the guide rail."""

from dataclasses import dataclass

from coaxcad.catalog.fits import Tolerance, plus_minus
from coaxcad.geometry.holes import Hole
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, Prism, stepped
from coaxcad.parts.common.blanks import Blank, flat_blank
from coaxcad.parts.common.supports import POST_WIDTH, RAIL_THICKNESS, RAIL_WIDTH, STAND_THICKNESS, SupportLayout
from coaxcad.parts.flange import BASE_HOLE, Flange
from coaxcad.parts.part import ALUMINIUM, Part


@dataclass(frozen=True, kw_only=True)
class Stand(Part):
    """A cradle, which never clamps the tube, and a post for the rail. The origin is on the line's axis."""

    thickness: float
    width: float
    height: float
    axis_height: float
    axis_offset: float  # this and the holes' offsets run from the end away from the post
    seat: float
    post_width: float
    near_hole: float
    far_hole: float
    screw_hole: Hole

    flat_axis = "x"

    def body(self) -> Body:
        near, far = -self.axis_offset, self.width - self.axis_offset
        post, foot, top = far - self.post_width, -self.axis_height, self.height - self.axis_height
        outline = ((near, foot), (far, foot), (far, top), (post, top), (post, 0), (near, 0))
        return Body((Prism(outline, 0, self.thickness),), (stepped(0, (self.thickness, self.seat)),))

    def drillings(self) -> dict[str, list[Pose]]:
        x, foot = self.thickness / 2, -self.axis_height
        near, far = self.near_hole - self.axis_offset, self.far_hole - self.axis_offset
        rail = Pose(x, far, foot + self.height, "-z")
        return {"screw_hole": [Pose(x, near, foot, "+z"), Pose(x, far, foot, "+z"), rail]}

    def blank(self) -> Blank:
        return flat_blank(self.height, self.thickness, self.width)

    def tolerances(self) -> dict[str, Tolerance]:
        return {"seat": Tolerance(0.08, 0.04, mate="tube"), "axis_height": plus_minus(0.05), "height": plus_minus(0.05)}


def stand(flange: Flange, layout: SupportLayout) -> Stand:
    offset = flange.width / 2
    return Stand(
        id="stand",
        name="Stand",
        role="stand",
        material=ALUMINIUM,
        thickness=STAND_THICKNESS,
        width=offset + layout.rail_edge + RAIL_WIDTH,
        height=flange.axis_height + layout.rail_top - RAIL_THICKNESS,
        axis_height=flange.axis_height,
        axis_offset=offset,
        seat=flange.bore,
        post_width=POST_WIDTH,
        near_hole=offset + layout.base_screws[0],
        far_hole=offset + layout.base_screws[1],
        screw_hole=BASE_HOLE,
    )
