"""Proof on the solids that the instrument goes together and that its carriage runs."""

import hashlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from coaxcad.errors import UnbuildableError
from coaxcad.kernel.carving import common, location
from coaxcad.kernel.solids import solid
from coaxcad.parts.envelopes import bore_space, swept
from coaxcad.parts.fastening import fastening_faults
from coaxcad.parts.geometry import Point, Pose, where
from coaxcad.parts.kit import Kit
from coaxcad.parts.part import Instance, Part

TOUCHING = 1e-6  # mm
LEAST_CLASH = 1e-4  # mm³
MOST_FAULTS = 12


def prove(kit: Kit, instances: Sequence[Instance], known: Collection[str] = ()) -> list[str]:
    """Raises UnbuildableError, naming the parts and the place.

    Returns a mark for each way in which two solids meet. Those that are `known` to be clear are not tried again.
    """
    fixed = [instance for instance in instances if instance.part.role != "carriage"]
    screws = [instance for instance in instances if instance.part.shanks() and instance.part.role == "fastener"]
    close = [(a, b) for a, b in neighbours(instances, instances) if a.name < b.name]
    trials = {
        "{0.name} overlaps {1.name}": close,
        "On its way, {0.part.id} strikes {1.name}": neighbours(swept(kit, instances), fixed),
        "{0.name} enters the bore": neighbours(screws, bore_space(kit)),
    }
    clear, faults = set[str](), []
    for complaint, pairs in trials.items():
        for a, b in pairs:
            mark = _mark(a.part, b.part, *_standard_places(a, b))
            if mark in clear or mark in known or not (place := _overlap(a, b)):
                clear.add(mark)
            else:
                faults.append(f"{complaint.format(a, b)} at {where(place)}.")
                if len(faults) >= MOST_FAULTS:
                    break
    if faults := [*faults, *fastening_faults(instances, close)]:
        remedy = "These parts do not go together. Move the sizes of the parts named toward a template's."
        raise UnbuildableError(*faults[:MOST_FAULTS], remedy)
    return sorted(clear)


def neighbours(some: Sequence[Instance], others: Sequence[Instance]) -> Iterator[tuple[Instance, Instance]]:
    """The pairs whose bounding boxes overlap."""
    low, high = np.array([(other.bounds.low, other.bounds.high) for other in others]).swapaxes(0, 1)
    for one in some:
        meets = (np.array(one.bounds.high) - TOUCHING > low) & (np.array(one.bounds.low) + TOUCHING < high)
        yield from ((one, others[index]) for index in np.flatnonzero(meets.all(axis=1)).tolist())


def _overlap(a: Instance, b: Instance) -> Point | None:
    shared = common(solid(a.part).moved(location(a.pose)), solid(b.part).moved(location(b.pose))).Solids()
    largest = max(shared, key=lambda piece: piece.Volume(), default=None)
    return largest.Center().toTuple() if largest and largest.Volume() > LEAST_CLASH else None


@lru_cache(maxsize=4096)
def _mark(a: Part, b: Part, first: Pose, second: Pose) -> str:
    places = [(*(value + 0.0 for value in pose.origin), pose.direction) for pose in (first, second)]
    return hashlib.sha256(repr((a, b, places)).encode()).hexdigest()[:16]


def _standard_places(a: Instance, b: Instance) -> tuple[Pose, Pose]:
    """The pair slid along the line, so that pairs that meet in the same way are tried once."""
    for long, short in ((a, b), (b, a)):
        start, end = (long.pose.x + x for x in long.part.uniform_span())
        if long.pose.direction == "+x" and start <= short.bounds.low[0] and short.bounds.high[0] <= end:
            lead = start - long.pose.x + short.pose.x - short.bounds.low[0]
            places = replace(long.pose, x=0), replace(short.pose, x=round(lead, 7))
            return places if long is a else places[::-1]
    return replace(a.pose, x=0), replace(b.pose, x=round(b.pose.x - a.pose.x, 7))
