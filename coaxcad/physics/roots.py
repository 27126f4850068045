"""Finding a root by bisection."""

from collections.abc import Callable


def bisect(function: Callable[[float], float], low: float, high: float, within: float) -> float | None:
    """Where `function` crosses zero between the bounds; None if it has the same sign at both."""
    rising = function(high) > 0
    if rising == (function(low) > 0):
        return None
    while high - low > within:
        middle = (low + high) / 2
        low, high = (low, middle) if (function(middle) > 0) == rising else (middle, high)
    return (low + high) / 2
