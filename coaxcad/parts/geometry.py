"""Shapes and places as plain data, which `kernel` turns into solids."""

import math
from dataclasses import dataclass
from typing import Literal

from coaxcad.catalog.fasteners import Thread
from coaxcad.catalog.fits import Tolerance

Point = tuple[float, float, float]
Outline = tuple[tuple[float, float], ...]
Direction = Literal["+x", "-x", "+y", "+z", "-z"]

# Where a shape's own X, Y and Z axes point, by where its X axis points.
_AXES: dict[Direction, tuple[Point, Point, Point]] = {
    "+x": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "-x": ((-1, 0, 0), (0, -1, 0), (0, 0, 1)),
    "+y": ((0, 1, 0), (-1, 0, 0), (0, 0, 1)),
    "+z": ((0, 0, 1), (0, 1, 0), (-1, 0, 0)),
    "-z": ((0, 0, -1), (0, 1, 0), (1, 0, 0)),
}


@dataclass(frozen=True)
class Pose:
    x: float = 0
    y: float = 0
    z: float = 0
    direction: Direction = "+x"

    @property
    def origin(self) -> Point:
        return self.x, self.y, self.z

    @property
    def axes(self) -> tuple[Point, Point, Point]:
        return _AXES[self.direction]

    def apply(self, point: Point) -> Point:
        (u, v, w), (a, b, c) = self.axes, point
        x, y, z = (self.origin[i] + a * u[i] + b * v[i] + c * w[i] for i in range(3))
        return x, y, z

    def along(self, distance: float) -> Point:
        return self.apply((distance, 0, 0))


@dataclass(frozen=True)
class Bounds:
    low: Point
    high: Point

    @classmethod
    def around(cls, points: list[Point]) -> "Bounds":
        xs, ys, zs = zip(*points, strict=True)
        return cls((min(xs), min(ys), min(zs)), (max(xs), max(ys), max(zs)))

    def placed(self, pose: Pose) -> "Bounds":
        return Bounds.around([pose.apply(self.low), pose.apply(self.high)])


@dataclass(frozen=True)
class Turned:
    """A closed outline of (x, radius), revolved about the X axis."""

    outline: Outline

    @property
    def bounds(self) -> Bounds:
        return Bounds.around([(x, s * r, s * r) for x, r in self.outline for s in (-1, 1)])


@dataclass(frozen=True)
class Prism:
    """A closed outline of (y, z), drawn out along X."""

    outline: Outline
    start: float
    end: float

    @property
    def bounds(self) -> Bounds:
        return Bounds.around([(x, y, z) for y, z in self.outline for x in (self.start, self.end)])


def stepped(start: float, *steps: tuple[float, float]) -> Turned:
    """Cylinders end to end, each given as (length, diameter). Steps of no length are left out."""
    outline, x = [(start, 0.0)], start
    for length, diameter in steps:
        if length > 0:
            outline += [(x, diameter / 2), (x + length, diameter / 2)]
            x += length
    return Turned((*outline, (x, 0)))


def ring(length: float, outside: float, bore: float) -> Turned:
    return Turned(((0, bore / 2), (length, bore / 2), (length, outside / 2), (0, outside / 2)))


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Prism:
    return Prism(((y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])), *x)


def centred(size: float) -> tuple[float, float]:
    return -size / 2, size / 2


def corners(width: float, height: float) -> list[tuple[float, float]]:
    return [(y, z) for z in centred(height) for y in centred(width)]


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


@dataclass(frozen=True)
class Body:
    """The union of `solids`, less the `cuts`."""

    solids: tuple[Turned | Prism, ...]
    cuts: tuple[Turned | Prism, ...] = ()

    @property
    def bounds(self) -> Bounds:
        return Bounds.around([p for solid in self.solids for p in (solid.bounds.low, solid.bounds.high)])


@dataclass(frozen=True)
class Carving:
    """All that decides a solid's shape."""

    body: Body
    holes: tuple[tuple[Hole, Pose], ...]
    tapped: bool  # threads at their full diameter, and not as drilled
    cut_away: Prism | None = None  # by a view's cutting plane


def where(point: Point) -> str:
    return "x {:.1f}, y {:.1f}, z {:.1f}".format(*(round(value, 1) + 0.0 for value in point))
