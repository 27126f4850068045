"""What was read at the bench: a scan along the line, or a lab book's summary of one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

SHORT = "short"  # the name of the load that marks the reference plane


@dataclass(frozen=True)
class Scan:
    load: str
    frequency: float
    positions: NDArray  # mm from the datum end, in order
    levels: NDArray
    unit: str  # dBm, dB or mV
    law: float  # the power of the line's voltage to which a level in mV is proportional

    @cached_property
    def voltages(self) -> NDArray:
        """The line's voltage at each reading, against that at the highest."""
        if self.unit == "mV":
            return (np.maximum(self.levels, 0) / self.levels.max()) ** (1 / self.law)
        return 10 ** ((self.levels - self.levels.max()) / 20)

    def levels_for(self, voltages: NDArray) -> NDArray:
        """The inverse of `voltages`."""
        if self.unit == "mV":
            return self.levels.max() * voltages**self.law
        return self.levels.max() + 20 * np.log10(np.maximum(voltages, 1e-9))


@dataclass(frozen=True)
class Summary:
    """It has a `vswr` or a `width`, unless it is the short's."""

    load: str
    frequency: float
    minimum: float
    short_minimum: float | None = None
    vswr: float | None = None
    width: float | None = None
    lowest_dbm: float | None = None


@dataclass(frozen=True)
class Readings:
    scans: list[Scan]
    summaries: list[Summary]
    notes: list[str]  # on how the file was understood
