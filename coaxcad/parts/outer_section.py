"""The outer section: one length of slotted tube."""

import math
from dataclasses import dataclass

from coaxcad.catalog.fits import Tolerance, plus_minus
from coaxcad.geometry.shapes import Body, box, centred, ring
from coaxcad.numerals import number, round_up
from coaxcad.parts.common.blanks import Blank
from coaxcad.parts.common.line import Line
from coaxcad.parts.part import Control, Part


@dataclass(frozen=True, kw_only=True)
class OuterSection(Part):
    """The tube, slit from end to end."""

    length: float
    outside: float
    bore: float
    slot_width: float

    stock_sizes = ("outside", "bore")

    def body(self) -> Body:
        slot = box((0, self.length), centred(self.slot_width), (0, self.outside))
        return Body((ring(self.length, self.outside, self.bore),), (slot,))

    def blank(self) -> Blank:
        wall = (self.outside - self.bore) / 2
        area = math.pi * wall * (self.bore + wall)
        return Blank(f"Tube Ø{number(self.outside)} × {number(wall)}", area, round_up(self.length + 2))

    def tolerances(self) -> dict[str, Tolerance]:
        return {"length": plus_minus(0.3), "slot_width": Tolerance(0.15, 0)}

    def controls(self) -> dict[str, Control]:
        return {"end faces": Control("squareness", 0.05, "A"), "joint faces": Control("flatness", 0.02)}

    def uniform_span(self) -> tuple[float, float]:
        return 0, self.length


def outer_section(line: Line) -> OuterSection:
    return OuterSection(
        id="outer-section",
        name="Outer section",
        role="outer",
        material=line.outer_metal,
        length=line.section_length,
        outside=line.outside,
        bore=line.bore,
        slot_width=line.slot,
    )
