"""Shapes kept as text from one build to the next, since reading one is far quicker than carving or meshing it."""

import hashlib
import io
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
import OCP
from OCP.BRepMesh import BRepMesh_IncrementalMesh

from coaxcad.kernel.carving import carve, without
from coaxcad.parts.geometry import Carving
from coaxcad.sealing import sealed, unsealed


class Meshed(NamedTuple):
    carving: Carving
    deflection: float


_earlier: dict[str, str] = {}


def restock(earlier: Mapping[str, str]) -> None:
    """With what `texts` gave in an earlier build, or in another process."""
    _earlier.clear()
    _earlier.update(earlier)


def texts(wanted: Iterable[Carving | Meshed]) -> dict[str, str]:
    return {_key(description): _text(description) for description in dict.fromkeys(wanted)}


@lru_cache(maxsize=1024)
def shape(description: Carving | Meshed) -> cq.Shape:
    """A new shape is read back from its text too, so that it is the same as a kept one to the last bit."""
    return cq.Shape.importBin(io.BytesIO(unsealed(_text(description))))


def triangulated(original: cq.Shape, deflection: float) -> cq.Shape:
    """A copy, since meshing changes a shape."""
    copy = original.copy()
    BRepMesh_IncrementalMesh(copy.wrapped, deflection, False, 0.8, False)
    return copy


@lru_cache(maxsize=1024)
def _text(description: Carving | Meshed) -> str:
    kept, stream = _earlier.get(_key(description), ""), io.BytesIO()
    if unsealed(kept):
        return kept
    _made(description).exportBin(stream)
    return sealed(stream.getvalue())


def _made(description: Carving | Meshed) -> cq.Shape:
    if isinstance(description, Meshed):
        return triangulated(shape(description.carving).Solids()[0], description.deflection)
    if description.cut_away:
        return without(shape(replace(description, cut_away=None)), description.cut_away)
    return carve(description)


def _key(description: Carving | Meshed) -> str:
    return hashlib.sha256(repr((OCP.__version__, description)).encode()).hexdigest()[:16]
