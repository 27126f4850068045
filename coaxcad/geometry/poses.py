"""Places, directions and bounding boxes in space."""

from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float, float]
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


def where(point: Point) -> str:
    return "x {:.1f}, y {:.1f}, z {:.1f}".format(*(round(value, 1) + 0.0 for value in point))


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
