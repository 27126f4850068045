"""The carriage's shoe, which rides on the tube."""

import math
from dataclasses import dataclass

from coaxcad.catalog.fasteners import THREADS
from coaxcad.catalog.fits import Tolerance, iso_fit, plus_minus
from coaxcad.geometry.holes import Hole, tapped_through
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, Prism, centred
from coaxcad.numerals import round_down, round_up
from coaxcad.parts.common.blanks import Blank, flat_blank
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.supports import RAIL_THICKNESS, RUNNING_WIDTH, SupportLayout
from coaxcad.parts.flange import keel
from coaxcad.parts.part import BRASS, Part

CARRIAGE_THREAD = THREADS[3]
HOLDER_DIAMETER = 8.0
ARM = 10.0


@dataclass(frozen=True, kw_only=True)
class Shoe(Part):
    """A vee that rides on the tube, and an arm that hooks under the rail.

    The origin is in the middle of the probe's hole, on the top face.
    """

    length: float
    width: float
    height: float
    keel_width: float
    arm_thickness: float
    rebate_width: float
    rebate_depth: float
    vee_angle: float
    vee_drop: float  # from the top face to the vee's root
    lock_drop: float
    screw_offset: float
    screw_pitch: float
    probe_hole: Hole
    lock_hole: Hole
    screw_hole: Hole

    flat_axis = "x"

    @property
    def reach(self) -> float:
        return self.width - self.keel_width / 2

    @property
    def vee_half_width(self) -> float:
        return (self.height - self.vee_drop) * math.tan(math.radians(self.vee_angle / 2))

    def body(self) -> Body:
        side, vee, step = self.keel_width / 2, self.vee_half_width, self.reach - self.rebate_width
        bottom, under, ledge = -self.height, -self.arm_thickness, -self.rebate_depth
        keel_outline = (-side, bottom), (-vee, bottom), (0, -self.vee_drop), (vee, bottom), (side, bottom)
        arm = (side, under), (self.reach, under), (self.reach, ledge), (step, ledge), (step, 0), (-side, 0)
        return Body((Prism(keel_outline + arm, *centred(self.length)),))

    def drillings(self) -> dict[str, list[Pose]]:
        return {
            "probe_hole": [Pose(direction="-z")],
            "lock_hole": [Pose(0, -self.keel_width / 2, -self.lock_drop, "+y")],
            "screw_hole": [Pose(x, self.screw_offset, 0, "-z") for x in centred(self.screw_pitch)],
        }

    def blank(self) -> Blank:
        return flat_blank(self.height, self.length, self.width)

    def tolerances(self) -> dict[str, Tolerance]:
        return {
            "length": Tolerance(0, -0.2),
            "vee_drop": plus_minus(0.05),
            "rebate_depth": Tolerance(0.3, 0.2, mate="rail"),
        }


def shoe_length(outside: float) -> float:
    """The adapters stop the shoe at each end, so the line's length less this is the probe's travel."""
    return max(20.0, round_down(0.8 * outside, 2))


def shoe(line: Line, layout: SupportLayout) -> Shoe:
    keel_width, keel_bottom = keel(line.outside)
    height, root = layout.rail_top - keel_bottom, round_up(line.outside / 2 / math.cos(math.radians(30)), 0.01)
    return Shoe(
        id="carriage-shoe",
        name="Carriage shoe",
        role="carriage",
        material=BRASS,
        length=shoe_length(line.outside),
        width=keel_width / 2 + layout.rail_edge + RUNNING_WIDTH,
        height=height,
        keel_width=keel_width,
        arm_thickness=ARM,
        rebate_width=RUNNING_WIDTH + 1,
        rebate_depth=RAIL_THICKNESS,
        vee_angle=120,
        vee_drop=round(layout.rail_top - root, 6),
        lock_drop=ARM / 2,
        screw_offset=layout.rail_edge - 8,
        screw_pitch=shoe_length(line.outside) - 8,
        probe_hole=Hole(HOLDER_DIAMETER, height, through=True, fit=iso_fit(HOLDER_DIAMETER, "H8")),
        lock_hole=tapped_through(CARRIAGE_THREAD, keel_width / 2),
        screw_hole=tapped_through(CARRIAGE_THREAD, ARM),
    )
