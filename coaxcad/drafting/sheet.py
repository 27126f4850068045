"""A sheet as its author describes it: views of a model, and what to say about them. Points are the model's."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal

from numpy.typing import NDArray

from coaxcad.drafting.marks import XY, Curve, Plain, Ring
from coaxcad.drafting.tables import Table

XYZ = tuple[float, float, float]
Side = Literal["above", "below", "left", "right"]


def dot(a: XYZ, b: XYZ) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@dataclass(frozen=True)
class Camera:
    right: XYZ
    up: XYZ

    @property
    def toward(self) -> XYZ:
        """From the model to the eye."""
        (a, b, c), (d, e, f) = self.right, self.up
        return b * f - c * e, c * d - a * f, a * e - b * d

    def see(self, point: XYZ) -> XY:
        return dot(point, self.right), dot(point, self.up)


FRONT = Camera((1, 0, 0), (0, 0, 1))
TOP = Camera((1, 0, 0), (0, 1, 0))
BOTTOM = Camera((1, 0, 0), (0, -1, 0))
END = Camera((0, 1, 0), (0, 0, 1))  # from +X
START = Camera((0, -1, 0), (0, 0, 1))
END_FROM_TOP = Camera((0, 1, 0), (-1, 0, 0))
ISOMETRIC = Camera((math.sqrt(1 / 2), -math.sqrt(1 / 2), 0), (math.sqrt(1 / 6), math.sqrt(1 / 6), math.sqrt(2 / 3)))


@dataclass(frozen=True)
class Linear:
    """The distance between two points, along the given side of the view."""

    start: XYZ
    end: XYZ
    side: Side
    size: str = ""  # which of the sheet's sizes this gives
    pattern: str = "{}"  # the measured value goes in the braces
    exact: bool = False  # boxed: a geometric tolerance governs it
    datum: str = ""


@dataclass(frozen=True)
class Angular:
    """The angle from the ray through `start`, anticlockwise, to the ray through `end`."""

    vertex: XYZ
    start: XYZ
    end: XYZ
    size: str


@dataclass(frozen=True)
class Tolerancing:
    """A geometric tolerance frame."""

    kind: str
    zone: float
    datum: str = ""


@dataclass(frozen=True)
class Callout:
    """Words, frames and a finish on one leader, which points to whichever target is easiest to reach."""

    targets: tuple[XYZ, ...]
    lines: tuple[str, ...] = ()
    sizes: tuple[str, ...] = ()
    radius: float = 0  # of the circle around the target that the arrow touches
    frames: tuple[Tolerancing, ...] = ()
    roughness: float = 0  # Ra, µm
    side: Side | None = None  # where the air is


@dataclass(frozen=True)
class Axis:
    """A centre line. A thread on it is drawn as thin lines."""

    start: XYZ
    end: XYZ
    inside: bool = False  # of a hole, which only a section or hidden lines lay open
    drawn_diameter: float = 0  # of the cylinder that the solid has
    thread_diameter: float = 0  # of the thin lines
    thread_span: XY = (0, 0)  # from `start`


@dataclass(frozen=True)
class View:
    subject: Hashable  # what the kernel is to project
    camera: Camera
    annotations: tuple[Linear | Angular | Callout, ...] = ()
    axes: tuple[Axis, ...] = ()
    cut: float | None = None  # all that is nearer the eye than this is taken away
    letter: str = ""  # of a section or a detail, which the view `marked_on` shows the place of
    marked_on: int = 0
    title: str = ""
    hidden_lines: bool = False
    keep: tuple[XY, ...] = ()  # of a broken view: the stretches, from left to right, that are drawn
    window: tuple[XYZ, float] | None = None  # of a detail: its centre and radius
    free: bool = False  # not lined up with the first view
    share: float = 0  # a free view with its own scale takes at most this much of the sheet's width
    optional: bool = False  # drawn only if there is room
    ballooned: bool = False


@dataclass(frozen=True)
class Face:
    """Where the cutting plane passes through one piece."""

    rings: tuple[Ring, ...]
    piece: int
    is_metal: bool


@dataclass(frozen=True)
class Surface:
    """The triangles of one piece that face the eye."""

    part: str
    piece: int
    triangles: NDArray


@dataclass(frozen=True)
class Projection:
    """What the kernel sees of a view's subject, in the camera's coordinates."""

    visible: tuple[Curve, ...]
    hidden: tuple[Curve, ...] = ()
    faces: tuple[Face, ...] = ()
    surfaces: tuple[Surface, ...] = ()  # only for a view with balloons


@dataclass(frozen=True)
class Sheet:
    id: str
    fields: dict[str, str]  # of the title block
    views: tuple[View, ...] = ()
    tables: tuple[Table, ...] = ()
    sizes: dict[str, float | str] = field(default_factory=dict)  # each must be given, and given right
    balloons: dict[str, int] = field(default_factory=dict)  # item numbers, by part
    name_all: bool = False  # each of the balloons must be there, and once only
    page: tuple[Plain, ...] = ()  # text that is already in its place


def joined(*stretches: XY, least_gap: float) -> tuple[XY, ...]:
    """The stretches in order, made one wherever they lie closer than `least_gap`."""
    kept: list[XY] = []
    for start, end in sorted(stretches):
        if kept and start - kept[-1][1] < least_gap:
            kept[-1] = kept[-1][0], max(end, kept[-1][1])
        else:
            kept.append((start, end))
    return tuple(kept)
