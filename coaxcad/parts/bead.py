"""The bead, which holds the rod in the middle of the tube."""

from dataclasses import dataclass

from coaxcad.catalog.fits import Tolerance
from coaxcad.geometry.shapes import Body, box, centred, ring
from coaxcad.parts.common.blanks import Blank, round_blank
from coaxcad.parts.common.line import Line
from coaxcad.parts.part import Control, Part


@dataclass(frozen=True, kw_only=True)
class Bead(Part):
    """A disc that grips the rod, slides in the bore, and is notched for the probe."""

    outside: float
    bore: float
    thickness: float
    notch_width: float
    under_notch: float  # from the far rim to the notch's floor, as a caliper takes it

    flat_axis = "x"

    @property
    def floor(self) -> float:
        return self.under_notch - self.outside / 2

    def body(self) -> Body:
        notch = box((0, self.thickness), centred(self.notch_width), (self.floor, self.outside))
        return Body((ring(self.thickness, self.outside, self.bore),), (notch,))

    def blank(self) -> Blank:
        return round_blank(self.outside, self.thickness)

    def tolerances(self) -> dict[str, Tolerance]:
        return {
            "outside": Tolerance(-0.05, -0.1, mate="slit bore"),
            "bore": Tolerance(-0.02, -0.07, mate="its seat"),
            "thickness": Tolerance(0, -0.05),
            "under_notch": Tolerance(0, -0.2),
        }

    def controls(self) -> dict[str, Control]:
        return {"rim": Control("run-out", 0.04, "A")}


def bead(line: Line) -> Bead:
    return Bead(
        id="bead",
        name="Bead",
        role="bead",
        material=line.dielectric,
        outside=line.bore,
        bore=line.groove or line.rod,
        thickness=line.bead_thickness,
        notch_width=line.notch_width,
        under_notch=round(line.bore / 2 + line.notch_floor, 6),
    )
