"""Rounding sizes to shop steps, and writing them down."""

import math
from fractions import Fraction


def number(value: float) -> str:
    """A size in full: four places hold any sixteenth of an inch; a recurring fraction gets three."""
    places = 4 if abs(value - round(value, 4)) < 1e-7 else 3
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def round_up(value: float, step: float = 1) -> float:
    return round(math.ceil(value / step - 1e-9) * float(step), 6)


def round_down(value: float, step: float = 1) -> float:
    return round(math.floor(value / step + 1e-9) * float(step), 6)


def next_size(least: float, sizes: tuple[float, ...], step: float = 10) -> float:
    """The first standard size that is large enough; past the series, a multiple of `step`."""
    return float(next((size for size in sizes if size >= least - 1e-9), round_up(least, step)))


def mass_words(grams: float) -> str:
    return f"{grams / 1000:.2f} kg" if grams >= 999.5 else f"{grams:.0f} g" if grams >= 10 else f"{grams:.2g} g"


def drawn(value: float) -> str:
    """A size as a drawing gives it: no finer than the shop can measure."""
    return number(round(value + math.copysign(1e-9, value), 2 if abs(value) >= 1 else 3))


def stock_size(value: float) -> str:
    """With its trade size, if that is a fraction of an inch."""
    inches = Fraction(round(value / 25.4 * 32), 32)
    if abs(inches * 25.4 - value) > 1e-6 or not inches:
        return drawn(value)
    whole, part = divmod(inches, 1)
    return f"{drawn(value)} ({' '.join(str(term) for term in (whole, part) if term)} in)"
