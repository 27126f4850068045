"""The base and the guide rail: lengths of flat bar, drilled at each stand."""

from dataclasses import dataclass

from coaxcad.catalog.fits import Tolerance, plus_minus
from coaxcad.catalog.stock import FLAT_WIDTH
from coaxcad.geometry.holes import Hole
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, box
from coaxcad.numerals import next_size, round_up
from coaxcad.parts.common.blanks import Blank, flat_bar
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.supports import END_CLEARANCE, RAIL_SCREW, RAIL_THICKNESS, RAIL_WIDTH, SupportLayout
from coaxcad.parts.flange import Flange
from coaxcad.parts.part import ALUMINIUM, Part
from coaxcad.parts.stand import Stand

BASE_THICKNESS = 10.0


@dataclass(frozen=True, kw_only=True)
class Bar(Part):
    length: float
    width: float
    thickness: float
    first_hole: float
    hole_pitch: float
    last_hole: float
    row: float  # rows of holes lie this far from the edge at Y = 0
    screw_hole: Hole

    stock_sizes = ("width", "thickness")
    flat_axis = "z"

    @property
    def stations(self) -> list[float]:
        gaps = round((self.last_hole - self.first_hole) / self.hole_pitch)
        return [self.first_hole + index * self.hole_pitch for index in range(gaps + 1)]

    def body(self) -> Body:
        return Body((box((0, self.length), (0, self.width), (0, self.thickness)),))

    def drillings(self) -> dict[str, list[Pose]]:
        return {"screw_hole": [Pose(x, self.row, 0, "+z") for x in self.stations]}

    def blank(self) -> Blank:
        return flat_bar(self.width, self.thickness, self.length)

    def tolerances(self) -> dict[str, Tolerance]:
        return {"length": Tolerance(0, -1), "hole_pitch": plus_minus(0.2)}


@dataclass(frozen=True, kw_only=True)
class Base(Bar):
    """Also holds the section's two flanges, which keeps the slot upright."""

    far_row: float
    flange_row: float
    flange_inset: float
    flange_pitch: float

    def drillings(self) -> dict[str, list[Pose]]:
        stands = [Pose(x, y, 0, "+z") for x in self.stations for y in (self.row, self.far_row)]
        ends = self.flange_inset, self.flange_inset + self.flange_pitch
        return {"screw_hole": stands + [Pose(x, self.flange_row, 0, "+z") for x in ends]}

    def tolerances(self) -> dict[str, Tolerance]:
        return {**super().tolerances(), "flange_pitch": plus_minus(0.3)}


def _along(line: Line, layout: SupportLayout) -> dict[str, float]:
    return {
        "length": line.section_length - 2 * END_CLEARANCE,
        "first_hole": layout.first_stand - END_CLEARANCE,
        "hole_pitch": layout.stand_pitch,
        "last_hole": layout.stand_positions[-1] - END_CLEARANCE,
    }


def rail(line: Line, layout: SupportLayout) -> Bar:
    return Bar(
        id="guide-rail",
        name="Guide rail",
        role="guide",
        material=ALUMINIUM,
        width=RAIL_WIDTH,
        thickness=RAIL_THICKNESS,
        row=RAIL_SCREW,
        screw_hole=Hole(4.8, RAIL_THICKNESS, through=True),
        **_along(line, layout),
    )


def base(line: Line, flange: Flange, stand: Stand, layout: SupportLayout) -> Base:
    width = next_size(stand.width + 4, FLAT_WIDTH)
    margin = round_up((width - stand.width) / 2)
    return Base(
        id="base",
        name="Base",
        role="stand",
        material=ALUMINIUM,
        width=width,
        thickness=BASE_THICKNESS,
        row=margin + stand.near_hole,
        far_row=margin + stand.far_hole,
        flange_row=margin + stand.axis_offset,
        flange_inset=flange.thickness / 2 - END_CLEARANCE,
        flange_pitch=line.section_length - flange.thickness,
        screw_hole=Hole(5, BASE_THICKNESS, through=True, counterbore=8.5, counterbore_depth=4.5),
        **_along(line, layout),
    )
