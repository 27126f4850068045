"""The reflection that gives a lab book's VSWR and minimum on the line's model."""

import math

import numpy as np
from numpy.typing import NDArray

from coaxcad.measure import textbook
from coaxcad.measure.line_model import LineModel
from coaxcad.measure.readings import Summary

# A summary shows no scatter, so these standard deviations are assumed of each reading.
LEVEL_SIGMA_DB = 0.1
POSITION_SIGMA = 0.5  # mm


def vswr_as_read(summary: Summary, line: LineModel) -> float:
    return summary.vswr or textbook.vswr_from_width(summary.width or 0, line.free_wavelength)


def fit_summary(summary: Summary, line: LineModel, plane_phase: float) -> tuple[complex, NDArray]:
    """The reflection at the reference plane, and the covariance of its real and imaginary parts."""
    ratio = _local_vswr(summary, line) if summary.vswr else vswr_as_read(summary, line)
    reflection = line.reflection_for(summary.minimum, ratio)
    beta, level_sigma = 2 * math.pi / line.wavelength, LEVEL_SIGMA_DB * math.log(10) / 20

    ratio_sigma = math.sqrt(2) * level_sigma
    if not summary.vswr:
        ratio_sigma = math.hypot(2 * ratio_sigma, math.sqrt(2) * POSITION_SIGMA / (summary.width or 1))
    # A minimum is found midway between two equal readings, and a shallow one has gentle sides.
    steepest = beta * max(ratio - 1 / ratio, level_sigma) / 2
    minimum_sigma = math.hypot(POSITION_SIGMA, level_sigma / steepest / math.sqrt(2))
    phase_slope = (line.reflection_for(summary.minimum + 0.01, ratio) - reflection) / 0.01
    errors = [
        (line.reflection_for(summary.minimum, ratio * 1.001) - reflection) * ratio_sigma / 0.001,
        phase_slope * minimum_sigma,
        reflection * 2j * beta * POSITION_SIGMA,  # the short's minimum, or the scale's zero
    ]
    to_plane = np.exp(-1j * plane_phase)
    parts = np.array([[error.real, error.imag] for error in np.array(errors) * to_plane])
    return complex(reflection * to_plane / max(1, abs(reflection))), parts.T @ parts


def _local_vswr(summary: Summary, line: LineModel) -> float:
    """The VSWR at the minimum itself. That read takes in the nearest maxima, and so the beads and loss between."""
    assert summary.vswr
    reach = 0.3 * line.wavelength
    around = line.positions_between(max(0, summary.minimum - reach), min(line.length, summary.minimum + reach))
    waves = line.waves(np.r_[summary.minimum, around])
    ratio = summary.vswr
    if line.length < 2 * reach:  # the maximum may lie off the line
        return ratio
    for _ in range(8):
        voltages = np.abs(waves.forward + line.reflection_for(summary.minimum, ratio) * waves.reflected)
        ratio = float(np.clip(ratio * summary.vswr * voltages[0] / voltages.max(), 1, textbook.MOST_VSWR))
    return ratio
