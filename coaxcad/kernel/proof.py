"""Proof on the solids that the instrument goes together and that its carriage runs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from coaxcad.errors import UnbuildableError
from coaxcad.kernel.solids import common, location, solid
from coaxcad.parts.envelopes import bore_space, swept
from coaxcad.parts.fastening import fastening_faults
from coaxcad.parts.geometry import Point, Pose, where
from coaxcad.parts.kit import Kit
from coaxcad.parts.part import Instance, Part

TOUCHING = 1e-6  # mm
LEAST_CLASH = 1e-4  # mm³
MOST_FAULTS = 12


def prove(kit: Kit, instances: Sequence[Instance]) -> None:
    """Raises UnbuildableError, naming the parts and the place."""
    fixed = [instance for instance in instances if instance.part.role != "carriage"]
    screws = [instance for instance in instances if instance.part.shanks() and instance.part.role == "fastener"]
    close = [(a, b) for a, b in neighbours(instances, instances) if a.name < b.name]
    faults = [
        *(f"{a.name} overlaps {b.name} at {where(place)}." for a, b, place in _clashes(close)),
        *(
            f"On its way, {a.part.id} strikes {b.name} at {where(place)}."
            for a, b, place in _clashes(neighbours(swept(kit, instances), fixed))
        ),
        *(f"{a.name} enters the bore at {where(at)}." for a, _, at in _clashes(neighbours(screws, bore_space(kit)))),
        *fastening_faults(instances, close),
    ]
    if faults:
        remedy = "These parts do not go together. Move the sizes of the parts named toward a template's."
        raise UnbuildableError(*faults[:MOST_FAULTS], remedy)


def neighbours(some: Sequence[Instance], others: Sequence[Instance]) -> Iterator[tuple[Instance, Instance]]:
    """The pairs whose bounding boxes overlap."""
    low, high = np.array([(other.bounds.low, other.bounds.high) for other in others]).transpose(1, 2, 0)
    for one in some:
        meets = (np.array(one.bounds.high) - TOUCHING > low.T) & (np.array(one.bounds.low) + TOUCHING < high.T)
        yield from ((one, others[index]) for index in np.flatnonzero(meets.all(axis=1)))


def _clashes(
    pairs: Iterator[tuple[Instance, Instance]] | list[tuple[Instance, Instance]],
) -> Iterator[tuple[Instance, Instance, Point]]:
    for a, b in pairs:
        first, second = _standard_places(a, b)
        if _clash(a.part, first, b.part, second):
            shared = common(solid(a.part).moved(location(a.pose)), solid(b.part).moved(location(b.pose)))
            yield a, b, shared.Center().toTuple()


@lru_cache(maxsize=4096)
def _clash(a: Part, first: Pose, b: Part, second: Pose) -> bool:
    shared = common(solid(a).moved(location(first)), solid(b).moved(location(second)))
    return sum(piece.Volume() for piece in shared.Solids()) > LEAST_CLASH


def _standard_places(a: Instance, b: Instance) -> tuple[Pose, Pose]:
    """The pair slid along the line, so that pairs that meet in the same way are tried once."""
    for long, short in ((a, b), (b, a)):
        start, end = (long.pose.x + x for x in long.part.uniform_span())
        if long.pose.direction == "+x" and start <= short.bounds.low[0] and short.bounds.high[0] <= end:
            lead = start - long.pose.x + short.pose.x - short.bounds.low[0]
            places = replace(long.pose, x=0), replace(short.pose, x=round(lead, 7))
            return places if long is a else places[::-1]
    return replace(a.pose, x=0), replace(b.pose, x=round(b.pose.x - a.pose.x, 7))
