"""A worst-case stack-up: a margin, and all that can take from it."""

from dataclasses import dataclass
from typing import Any

from coaxcad.catalog.fits import general_tolerance
from coaxcad.parts.part import Part


@dataclass(frozen=True)
class Term:
    part: str | None  # its id
    size: str
    mm: float


@dataclass(frozen=True)
class StackUp:
    code: str
    margin: str  # what it is, in words
    nominal: float
    terms: tuple[Term, ...]
    remedy: str

    @property
    def worst(self) -> float:
        return round(self.nominal - sum(term.mm for term in self.terms), 9) + 0.0

    @property
    def largest(self) -> Term:
        return max(self.terms, key=lambda term: term.mm)

    @property
    def finding(self) -> str:
        if self.worst >= 0:
            return f"{self.margin}: {self.worst:.2f} mm is left of {self.nominal:.2f}, with every size at its worst."
        term = self.largest
        cause = f"{term.size} of {term.part}" if term.part else term.size
        return f"{self.margin} is {-self.worst:.3f} mm short at worst; the largest term is {cause}, {term.mm:.3f} mm."

    def report(self) -> dict[str, Any]:
        """As `calc --json` gives it."""
        terms = [{"part": term.part, "size": term.size, "mm": term.mm} for term in self.terms]
        return {"code": self.code, "nominal_mm": self.nominal, "terms": terms, "worst_mm": self.worst}


def oversize(part: Part, size: str, share: float = 1) -> Term:
    """`share` is how much of the deviation reaches the margin: a half, from a diameter to a radius."""
    return _term(part, size, share * max(0, part.tolerance(size).upper))


def undersize(part: Part, size: str, share: float = 1) -> Term:
    return _term(part, size, share * max(0, -part.tolerance(size).lower))


def off_middle(part: Part, size: str, share: float = 1) -> Term:
    """For a margin whose nominal is taken at the middle of the limits."""
    return _term(part, size, share * part.tolerance(size).band / 2)


def zone(part: Part, feature: str, share: float = 1) -> Term:
    control = part.controls()[feature]
    return _term(part, f"{feature} {control.kind}", share * control.zone)


def limit(part: Part, name: str, share: float = 1) -> Term:
    tolerance = part.limits()[name].tolerance
    return _term(part, name, share * max(tolerance.upper, -tolerance.lower))


def hole_depth(part: Part, size: str, depth: float) -> Term:
    return _term(part, f"{size} depth", general_tolerance(depth).upper)


def other(cause: str, mm: float) -> Term:
    return Term(None, cause, round(mm, 6))


def _term(part: Part, size: str, mm: float) -> Term:
    return Term(part.id, size, round(mm, 6))
