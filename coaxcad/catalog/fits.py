"""Tolerances, and the ISO fits that are in use."""

from dataclasses import dataclass

from coaxcad.catalog.tables import rows
from coaxcad.numerals import number

_GRADES = [[float(cell) for cell in row] for row in rows("grades")]


@dataclass(frozen=True)
class Tolerance:
    """Deviations from a nominal size, mm, and the ISO 286 class that they come from, if any."""

    upper: float
    lower: float
    fit: str = ""
    mate: str = ""  # what the shop measures, and takes for the nominal size

    def __str__(self) -> str:
        if self.upper == -self.lower:
            return f"±{number(self.upper)}"
        upper = ("+" if self.upper >= 0 else "") + number(self.upper)
        limits = f"{upper}/{'+' if self.lower > 0 else '-'}{number(abs(self.lower))}"
        return f"{self.fit} ({limits})" if self.fit else limits


def plus_minus(deviation: float) -> Tolerance:
    return Tolerance(deviation, -deviation)


def iso_fit(size: float, fit: str) -> Tolerance:
    """H7 to H9 for a hole, or h7 to h9 for a shaft, up to 30 mm."""
    width = next(row for row in _GRADES if size <= row[0])[int(fit[1:]) - 6] / 1000
    return Tolerance(width, 0, fit) if fit[0] == "H" else Tolerance(0, -width, fit)
