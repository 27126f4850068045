"""A sheet's fingerprint: a hash of all that is drawn on it."""

import hashlib
from collections.abc import Iterable
from dataclasses import is_dataclass
from typing import Any

from coaxcad.drafting.marks.primitives import Mark
from coaxcad.geometry.curves import Arc, Polyline

_STEPS = 10_000  # to the millimetre, on the paper
_SKEW = 0.18  # so that no round coordinate lies where rounding could go either way


def canonical(marks: Iterable[Mark]) -> list[Mark]:
    """Without the kernel's noise and its order of edges, which move with parts that a view does not even show.

    A sheet is both written and hashed from these, so one fingerprint means the same bytes.
    """
    rounded = [*map(_rounded, marks)]
    curves = sorted((mark for mark in rounded if isinstance(mark, Polyline | Arc)), key=repr)
    return [*curves, *(mark for mark in rounded if not isinstance(mark, Polyline | Arc))]


def fingerprint(*content: object) -> str:
    """Of canonical marks, and of any other plain values."""
    return hashlib.sha256(repr(content).encode()).hexdigest()[:6].upper()


def _rounded(value: Any) -> Any:
    if isinstance(value, float):
        return round(value * _STEPS + _SKEW) / _STEPS
    if isinstance(value, tuple):
        return tuple(map(_rounded, value))
    if is_dataclass(value) and not isinstance(value, type):
        return type(value)(*(_rounded(getattr(value, name)) for name in value.__dataclass_fields__))
    return value
