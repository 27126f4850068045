"""Metric threads, the lengths in which screws are sold, and the carriage's spring."""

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


@dataclass(frozen=True)
class ScrewRange:
    """The lengths in which cap screws of one thread are made."""

    shortest: float
    longest: float
    fully_threaded_to: float
    thread_length: float  # of a longer one
    socket: float  # across flats

    def holds(self, length: float) -> bool:
        return length in SCREW_LENGTHS and self.shortest <= length <= self.longest

    def plain_length(self, length: float) -> float:
        return 0 if length <= self.fully_threaded_to else length - self.thread_length


@dataclass(frozen=True)
class Spring:
    """A compression spring of spring steel."""

    wire: float
    mean_diameter: float
    free_length: float
    active_coils: float

    @property
    def rate(self) -> float:
        """N/mm."""
        return SPRING_SHEAR_MODULUS * self.wire**4 / (8 * self.mean_diameter**3 * self.active_coils)

    @property
    def solid_length(self) -> float:
        return (self.active_coils + 2) * self.wire


SCREWS = {float(diameter): ScrewRange(*map(float, cells)) for diameter, *cells in rows("screws")}
SPRING_SHEAR_MODULUS = 81_500  # N/mm²
# A size that suppliers list under DIN 2098. Unverified, so the assembly steps have its force measured.
CARRIAGE_SPRING = Spring(0.63, 5, 18.5, 8.5)
