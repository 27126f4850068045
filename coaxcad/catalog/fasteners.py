"""Metric threads, and the lengths in which screws are sold."""

import math
from dataclasses import dataclass

from coaxcad.catalog.tables import rows

SCREW_LENGTHS = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60)


@dataclass(frozen=True)
class Thread:
    """A metric coarse thread with its cap screw and nut. Sizes in mm."""

    diameter: float
    pitch: float
    tap_drill: float
    clearance: float
    head_diameter: float
    nut_flats: float
    nut_height: float
    seat: float

    @property
    def nut_corner_radius(self) -> float:
        return self.nut_flats / math.sqrt(3)

    def __str__(self) -> str:
        return f"M{self.diameter:g}"


THREADS = {float(row[0]): Thread(*map(float, row)) for row in rows("threads")}
