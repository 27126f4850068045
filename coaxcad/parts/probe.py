"""The probe, a length of semi-rigid cable; and the holder that it is soldered into."""

import math
from dataclasses import dataclass

from coaxcad.catalog.connectors import CABLES
from coaxcad.catalog.fits import Tolerance, iso_fit, plus_minus
from coaxcad.catalog.materials import METALS
from coaxcad.geometry.holes import Hole
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, stepped
from coaxcad.numerals import round_down, round_up
from coaxcad.parts.common.blanks import Blank, round_blank
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.supports import SupportLayout
from coaxcad.parts.part import BRASS, Part
from coaxcad.parts.shoe import HOLDER_DIAMETER

HEAD = 4.0


@dataclass(frozen=True, kw_only=True)
class Probe(Part):
    """X runs up from the tip. The shield ends flush with the bore."""

    length: float
    bare_length: float
    shield: float
    centre: float

    stock_sizes = ("shield", "centre")

    @property
    def cable(self) -> str:
        return next(cable.name for cable in CABLES if cable.shield == self.shield)

    def body(self) -> Body:
        return Body((stepped(0, (self.bare_length, self.centre), (self.length - self.bare_length, self.shield)),))

    def blank(self) -> Blank:
        return Blank(f"Semi-rigid cable {self.cable} in", math.pi * self.shield**2 / 4, round_up(self.length + 10))

    def tolerances(self) -> dict[str, Tolerance]:
        return {"bare_length": plus_minus(min(0.1, self.bare_length / 2))}


@dataclass(frozen=True, kw_only=True)
class Holder(Part):
    """X runs down from its top. With its head on the shoe, the probe is at full depth and can go no deeper."""

    length: float
    head_diameter: float
    head_length: float
    shank_diameter: float
    cable_hole: Hole

    def body(self) -> Body:
        head = (self.head_length, self.head_diameter)
        return Body((stepped(0, head, (self.length - self.head_length, self.shank_diameter)),))

    def drillings(self) -> dict[str, list[Pose]]:
        return {"cable_hole": [Pose()]}

    def blank(self) -> Blank:
        return round_blank(self.head_diameter, self.length)

    def tolerances(self) -> dict[str, Tolerance]:
        return {"shank_diameter": iso_fit(self.shank_diameter, "h8")}


def probe(line: Line, layout: SupportLayout) -> Probe:
    cable = line.cable
    return Probe(
        id="probe",
        name="Probe",
        role="carriage",
        material=METALS["copper"],
        length=round_up(layout.rail_top + HEAD - line.bore / 2 + line.probe_depth + 1),
        bare_length=line.probe_depth,
        shield=cable.shield,
        centre=cable.centre,
    )


def holder(line: Line, layout: SupportLayout) -> Holder:
    length = HEAD + round_down(layout.rail_top - line.outside / 2 - 0.5)
    drill = round_up(line.cable.shield + 0.05, 0.1)
    return Holder(
        id="probe-holder",
        name="Probe holder",
        role="carriage",
        material=BRASS,
        length=length,
        head_diameter=HOLDER_DIAMETER + 3,
        head_length=HEAD,
        shank_diameter=HOLDER_DIAMETER,
        cable_hole=Hole(drill, length, through=True, counterbore=4, counterbore_depth=length - 5),
    )
