"""The textbook's formulas, for a uniform line with no loss. Lengths are in mm."""

import cmath
import math

MOST_VSWR = 1e6  # stands for infinity, which JSON cannot hold


def vswr(reflection: complex) -> float:
    size = abs(reflection)
    return min(MOST_VSWR, (1 + size) / (1 - size)) if size < 1 else MOST_VSWR


def vswr_from_width(width: float, wavelength: float) -> float:
    """`width` lies between the two points at twice the minimum's power."""
    return math.sqrt(1 + 1 / math.sin(math.pi * width / wavelength) ** 2)


def load_impedance(ratio: float, shift: float, wavelength: float, line_impedance: float) -> complex:
    """From the VSWR, and the shift of the minimum toward the source when the load takes the short's place."""
    reflection = -(ratio - 1) / (ratio + 1) * cmath.exp(4j * math.pi * shift / wavelength)
    return line_impedance * (1 + reflection) / (1 - reflection)
