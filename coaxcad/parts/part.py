"""What every part has."""

import hashlib
import math
from dataclasses import dataclass, fields
from functools import cached_property
from typing import ClassVar, Literal, NoReturn

from coaxcad.catalog.fasteners import Thread
from coaxcad.catalog.fits import Tolerance
from coaxcad.catalog.materials import METALS, Material, material_label
from coaxcad.catalog.stock import FLAT_THICKNESS, FLAT_WIDTH, ROUND_BAR
from coaxcad.errors import Problem, UnbuildableError
from coaxcad.numerals import next_size, number, round_up
from coaxcad.parts.geometry import Body, Bounds, Carving, Hole, Pose, Shank

BRASS, ALUMINIUM, STAINLESS = METALS["brass"], METALS["aluminium"], METALS["stainless"]


@dataclass(frozen=True)
class Blank:
    """The raw stock for one piece, with its machining allowance."""

    section: str
    area: float  # of the section, mm²
    length: float
    grip: float = 0  # more on each bar, for the chuck to hold

    def __str__(self) -> str:
        return f"{self.section}, {number(self.length)} " + ("each, parted from the bar" if self.grip else "long")


def round_blank(diameter: float, length: float) -> Blank:
    return round_bar(next_size(diameter + 0.5, ROUND_BAR, 5), length, grip=25)


def round_bar(diameter: float, length: float, grip: float = 0) -> Blank:
    return Blank(f"Round Ø{number(diameter)}", math.pi * diameter**2 / 4, round_up(length + 2), grip)


def flat_blank(width: float, thickness: float, length: float) -> Blank:
    """For a part that is machined on all six sides."""
    return flat_bar(next_size(width + 2, FLAT_WIDTH), next_size(thickness + 1, FLAT_THICKNESS), length)


def flat_bar(width: float, thickness: float, length: float) -> Blank:
    sides = " × ".join(map(number, sorted((width, thickness), reverse=True)))
    return Blank(f"Flat {sides}", width * thickness, round_up(length + 2))


@dataclass(frozen=True)
class Control:
    """A geometric tolerance."""

    kind: Literal["flatness", "squareness", "position", "run-out"]
    zone: float
    datum: str = ""


@dataclass(frozen=True, kw_only=True)
class Part:
    """A subclass's own fields are its sizes, in mm. Its drawing must give each of them."""

    id: str
    name: str
    role: str
    material: Material

    made: ClassVar[bool] = True
    stock_sizes: ClassVar[tuple[str, ...]] = ()  # left as supplied
    flat_axis: ClassVar[str] = ""  # along which a flat part has its outline

    def body(self) -> Body:
        """The shape before its holes are drilled."""
        raise NotImplementedError

    def blank(self) -> Blank:
        raise NotImplementedError

    def drillings(self) -> dict[str, list[Pose]]:
        """Where each of the part's `Hole` fields is drilled."""
        return {}

    def shanks(self) -> list[Shank]:
        return []

    def tolerances(self) -> dict[str, Tolerance]:
        return {}

    def controls(self) -> dict[str, Control]:
        return {}

    def uniform_span(self) -> tuple[float, float]:
        """The stretch of X over which the cross-section does not change."""
        return 0, 0

    def sizes(self) -> dict[str, float | Hole | Thread]:
        """Without those that are zero, which stand for a feature that this part lacks."""
        own = fields(self)[len(fields(Part)) :]
        return {field.name: getattr(self, field.name) for field in own if getattr(self, field.name)}

    def holes(self) -> list[tuple[Hole, Pose]]:
        return [(getattr(self, name), pose) for name, poses in self.drillings().items() for pose in poses]

    def specification(self) -> dict[str, str]:
        """All that decides whether a piece already made is still right, in the drawing's words."""
        tolerances = self.tolerances()
        words = {name: f"{describe(size)} {tolerances.get(name, '')}".strip() for name, size in self.sizes().items()}
        zones = {f"{name} {control.kind}": number(control.zone) for name, control in self.controls().items()}
        return {"material": material_label(self.material), **words, **zones}

    @property
    def carving(self) -> Carving:
        """Threads are at their full diameter, so that a screw fills its hole."""
        return Carving(self.body(), tuple(self.holes()), tapped=True)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.specification())

    @cached_property
    def bounds(self) -> Bounds:
        return self.body().bounds


@dataclass(frozen=True)
class Instance:
    part: Part
    pose: Pose
    number: int

    @property
    def name(self) -> str:
        return f"{self.part.id}-{self.number}"

    @cached_property
    def bounds(self) -> Bounds:
        return self.part.bounds.placed(self.pose)


def fingerprint(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()[:6].upper()


def hole_callout(hole: Hole) -> list[str]:
    """The lines of a hole's note."""

    def deep(depth: float) -> str:
        return "THRU" if hole.through else f"× {number(depth)} DEEP"

    fit = f" {hole.fit}" if hole.fit else ""
    if hole.thread:
        lines = [f"{hole.thread} {deep(hole.thread_depth)}", f"DRILL Ø{number(hole.diameter)} {deep(hole.depth)}"]
    else:
        lines = [f"Ø{number(hole.diameter)}{'' if hole.counterbore else fit} {deep(hole.depth)}"]
    if hole.counterbore:
        lines.append(f"C'BORE Ø{number(hole.counterbore)}{fit} × {number(hole.counterbore_depth)} DEEP")
    return lines


def size_words(name: str) -> str:
    return name.replace("_", " ")


def describe(size: float | Hole | Thread) -> str:
    if isinstance(size, Hole):
        return ", ".join(hole_callout(size))
    return str(size) if isinstance(size, Thread) else number(size)


def refuse(values: dict[str, float | str], fault: str) -> NoReturn:
    raise UnbuildableError(problem(values, fault))


def problem(values: dict[str, float | str], fault: str) -> Problem:
    """`fault` says what is wrong and what to do; the keys and their values go before it."""
    named = ", ".join(f"{key} = {v if isinstance(v, str) else number(v)}" for key, v in values.items())
    return Problem(tuple(values), f"{named}: {fault}")
