"""A sheet's fingerprint: a hash of all that is drawn on it."""

import hashlib
from collections.abc import Iterable

from coaxcad.drafting.marks.primitives import Mark, Plain, Text, flatten

_STEP = 0.01  # on the paper
_SKEW = 0.3183  # so that no round coordinate lies where rounding could go either way


def fingerprint(marks: Iterable[Mark], *more: object) -> str:
    """It takes no account of the order in which the marks are drawn."""
    described = sorted(map(_described, flatten(marks)))
    return hashlib.sha256(repr((described, more)).encode()).hexdigest()[:6].upper()


def _described(mark: Plain) -> tuple[str, str, list[int]]:
    steps = [round(value / _STEP + _SKEW) for point in mark.points for value in point]
    return mark.layer, mark.string if isinstance(mark, Text) else "", steps
