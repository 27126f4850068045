"""What a sheet is made of. Lengths are millimetres on the paper, angles are degrees."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from coaxcad.drafting import lettering

XY = tuple[float, float]
Ring = tuple[XY, ...]

TEXT_HEIGHT = 2.5
HEADING_HEIGHT = 3.5
LINE_PITCH = 4.2
ARROW = 3.0


class Pen(NamedTuple):
    weight: float
    linetype: str = "CONTINUOUS"


LINETYPES = {"DASHED2": (3.0, 0.8), "CENTER2": (6.0, 0.8, 0.2, 0.8)}  # dash, gap, dash, gap
LAYERS = {
    "OUTLINE": Pen(0.5),
    "HIDDEN": Pen(0.25, "DASHED2"),
    "CENTRE": Pen(0.25, "CENTER2"),
    "THIN": Pen(0.25),
    "CUTTING": Pen(0.7),
    "HATCH": Pen(0.18),
    "DIMENSION": Pen(0.25),
    "TEXT": Pen(0.25),
    "FRAME": Pen(0.25),
    "TITLE-BLOCK": Pen(0.7),
    "BORDER": Pen(0.7),
}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[XY]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def ring(self) -> Ring:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def joined(self, other: "Box") -> "Box":
        return Box.around((self[:2], self[2:], other[:2], other[2:]))

    def meets(self, other: "Box") -> bool:
        sideways = self.left < other.right and other.left < self.right
        return sideways and self.bottom < other.top and other.bottom < self.top


def polar(origin: XY, distance: float, angle: float) -> XY:
    turn = math.radians(angle)
    return origin[0] + distance * math.cos(turn), origin[1] + distance * math.sin(turn)


def bearing(origin: XY, point: XY) -> float:
    return math.degrees(math.atan2(point[1] - origin[1], point[0] - origin[0]))


def _shifted(points: Iterable[XY], dx: float, dy: float) -> Ring:
    return tuple((x + dx, y + dy) for x, y in points)


@dataclass(frozen=True)
class Path:
    points: Ring
    layer: str = "DIMENSION"

    def moved(self, dx: float, dy: float) -> Self:
        return type(self)(_shifted(self.points, dx, dy), self.layer)


@dataclass(frozen=True)
class Arc:
    centre: XY
    radius: float
    start: float = 0
    sweep: float = 360  # anticlockwise
    layer: str = "DIMENSION"

    @property
    def points(self) -> Ring:
        steps = math.ceil(self.sweep / 10)
        return tuple(polar(self.centre, self.radius, self.start + self.sweep * i / steps) for i in range(steps + 1))

    def moved(self, dx: float, dy: float) -> Self:
        return replace(self, centre=(self.centre[0] + dx, self.centre[1] + dy))


@dataclass(frozen=True)
class Fill:
    """An area, by the even-odd rule: solid, or hatched at the given angles."""

    rings: tuple[Ring, ...]
    layer: str = "DIMENSION"
    angles: tuple[float, ...] = ()
    spacing: float = 0

    @property
    def points(self) -> Ring:
        return tuple(point for ring in self.rings for point in ring)

    def moved(self, dx: float, dy: float) -> Self:
        return replace(self, rings=tuple(_shifted(ring, dx, dy) for ring in self.rings))


@dataclass(frozen=True)
class Text:
    string: str
    at: XY  # where the baseline starts
    height: float = TEXT_HEIGHT
    rotation: float = 0
    squeeze: float = 1
    layer: str = "TEXT"

    @property
    def width(self) -> float:
        return lettering.width(self.string) * self.height * self.squeeze

    def place(self, along: float, up: float) -> XY:
        return polar(polar(self.at, along, self.rotation), up, self.rotation + 90)

    @property
    def points(self) -> Ring:
        letters = Box(0, -0.28 * self.height, self.width, 1.08 * self.height)
        return tuple(self.place(x, y) for x, y in letters.ring)

    def moved(self, dx: float, dy: float) -> Self:
        return replace(self, at=(self.at[0] + dx, self.at[1] + dy))


@dataclass(frozen=True)
class Measure:
    """What makes an annotation a real DIMENSION."""

    value: float  # on the model
    line: XY  # a point on the dimension line or arc
    angle: float = 0
    vertex: XY | None = None  # of an angle


@dataclass(frozen=True)
class Annotation:
    """A dimension or a callout, with what it claims about the model, for lint to check."""

    marks: tuple["Plain", ...]
    anchors: Ring
    words: str = ""
    sizes: tuple[str, ...] = ()
    measure: Measure | None = None
    symbols: tuple["Plain", ...] = ()  # a box or a datum, which a program that redraws the dimension must not lose

    @property
    def points(self) -> Ring:
        return tuple(point for mark in self.marks + self.symbols for point in mark.points)

    def moved(self, dx: float, dy: float) -> Self:
        measure = self.measure
        if measure:
            line, vertex = _shifted((measure.line, measure.vertex or (0, 0)), dx, dy)
            measure = replace(measure, line=line, vertex=measure.vertex and vertex)
        marks, symbols = (tuple(mark.moved(dx, dy) for mark in group) for group in (self.marks, self.symbols))
        return replace(self, marks=marks, symbols=symbols, anchors=_shifted(self.anchors, dx, dy), measure=measure)


Curve = Path | Arc
Plain = Path | Arc | Fill | Text
Mark = Plain | Annotation


def flatten(marks: Iterable[Mark]) -> Iterator[Plain]:
    for mark in marks:
        yield from mark.marks + mark.symbols if isinstance(mark, Annotation) else (mark,)


def extent(marks: Iterable[Mark]) -> Box:
    return Box.around(point for mark in marks for point in mark.points)


def centred_text(string: str, middle: XY, height: float = TEXT_HEIGHT) -> Text:
    return Text(string, (middle[0] - lettering.width(string) * height / 2, middle[1] - height / 2), height)


def arrowhead(tip: XY, heading: float, length: float = ARROW) -> Fill:
    return Fill(((tip, polar(tip, length, heading + 171), polar(tip, length, heading - 171)),))
