"""The stud that joins two pieces of rod."""

from dataclasses import dataclass

from coaxcad.catalog.fasteners import Thread
from coaxcad.catalog.fits import Tolerance, iso_fit, plus_minus
from coaxcad.geometry.holes import Shank
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, stepped
from coaxcad.parts.common.blanks import Blank, round_blank
from coaxcad.parts.common.line import Line
from coaxcad.parts.part import BRASS, Part
from coaxcad.parts.rod import SPIGOT, rod_thread, thread_length


@dataclass(frozen=True, kw_only=True)
class Stud(Part):
    """Joins two pieces of rod. With a collar, it is also the groove that an undercut bead sits in."""

    length: float
    thread: Thread
    thread_length: float
    seat_diameter: float
    collar_diameter: float
    collar_length: float

    def body(self) -> Body:
        threaded = (self.thread_length, self.thread.diameter)
        seat = ((self.length - self.collar_length) / 2 - self.thread_length, self.seat_diameter)
        collar = (self.collar_length, self.collar_diameter)
        return Body((stepped(-self.length / 2, threaded, seat, collar, seat, threaded),))

    def shanks(self) -> list[Shank]:
        start = self.length / 2 - self.thread_length
        poses = Pose(start), Pose(-start, direction="-x")
        return [Shank(pose, self.thread.diameter, self.thread_length) for pose in poses]

    def blank(self) -> Blank:
        return round_blank(self.collar_diameter or self.seat_diameter, self.length)

    def tolerances(self) -> dict[str, Tolerance]:
        collar = {"collar_diameter": plus_minus(0.02), "collar_length": Tolerance(0.05, 0)}
        return {"seat_diameter": iso_fit(self.seat_diameter, "h8"), **(collar if self.collar_length else {})}


def stud(line: Line) -> Stud:
    thread, collar = rod_thread(line), line.bead_thickness if line.groove else 0
    return Stud(
        id="rod-stud",
        name="Rod stud",
        role="inner",
        material=BRASS,
        length=2 * (thread_length(thread) + SPIGOT) + collar,
        thread=thread,
        thread_length=thread_length(thread),
        seat_diameter=thread.seat,
        collar_diameter=line.groove,
        collar_length=collar,
    )
