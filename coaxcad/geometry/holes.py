"""Drilled and tapped holes, and the shanks that lie in them."""

import math
from dataclasses import dataclass

from coaxcad.catalog.fasteners import Thread
from coaxcad.catalog.fits import Tolerance
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Turned, stepped


@dataclass(frozen=True)
class Hole:
    """Depths run from the face that the drill enters; a blind hole's leaves out the drill's point."""

    diameter: float  # of the drill or reamer
    depth: float
    through: bool = False
    thread: Thread | None = None
    thread_depth: float = 0
    counterbore: float = 0
    counterbore_depth: float = 0
    fit: Tolerance | None = None  # of the counterbore if there is one, else of the hole

    @property
    def reach(self) -> float:
        """To the tip of a 118° drill."""
        return self.depth + (0 if self.through else self.diameter / 2 / math.tan(math.radians(59)))

    def cutter(self, *, tapped: bool) -> Turned:
        steps = [(self.counterbore_depth, self.counterbore)]
        if self.thread and tapped:
            steps.append((self.thread_depth - self.counterbore_depth, self.thread.diameter))
        steps.append((self.depth - sum(length for length, _ in steps), self.diameter))
        return Turned((*stepped(0, *steps).outline[:-1], (self.reach, 0)))


def tapped_blind(thread: Thread, thread_depth: float) -> Hole:
    return Hole(thread.tap_drill, thread_depth + 2, thread=thread, thread_depth=thread_depth)


def tapped_through(thread: Thread, depth: float) -> Hole:
    return Hole(thread.tap_drill, depth, through=True, thread=thread, thread_depth=depth)


@dataclass(frozen=True)
class Shank:
    """The length of a screw, stud or dowel that lies in other parts' holes. It starts at its pose."""

    pose: Pose
    diameter: float
    length: float
    threaded: bool = True
