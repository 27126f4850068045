"""Fitting the line's model to a scan, by least squares.

A built line differs a little from its model, so three corrections are fitted too. The short's scan is fitted
first, and what it shows of them is the prior for each load at that frequency.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from coaxcad.measure.line_model import LineModel, Waves
from coaxcad.measure.readings import Scan

STRETCH_SIGMA = 0.005  # of the phase constant; covers the beads' tolerances and a generator's dial
JUMP_SIGMA = 0.02  # of the reading at a bead
LEAST_NOISE = 1e-4  # so that a perfect scan still has finite weights


class Corrections(NamedTuple):
    stretch: float  # how much greater the phase constant is than the model's
    extra_jump: float  # at a bead, beyond the predicted one
    plane_phase: float  # radians by which the way to the reference plane and back turns a reflection


@dataclass(frozen=True)
class Prior:
    mean: Corrections
    covariance: NDArray
    freedom: float = math.inf  # degrees of freedom behind the covariance


def model_prior(plane_sigma: float = 1e-6) -> Prior:
    return Prior(Corrections(0, 0, 0), np.diag([STRETCH_SIGMA, JUMP_SIGMA, plane_sigma]) ** 2)


class Noise(NamedTuple):
    """Scatter that is a share of the reading above `knee`, and constant below it: in voltage, or in power."""

    knee: float  # against the highest voltage
    power: int

    def even(self, voltages: NDArray) -> NDArray:
        """The scale on which such scatter is the same everywhere. Well above the knee it is nepers."""
        return np.arcsinh((voltages / self.knee) ** self.power) / self.power

    def log_slope(self, voltages: NDArray) -> float:
        """Of `even`, which the likelihoods of two kinds of noise need before they can be compared."""
        voltages = np.maximum(voltages, 1e-3)
        scaled = (voltages / self.knee) ** self.power
        return float(np.log(scaled / voltages / np.hypot(1, scaled)).sum())


# A receiver's scatter in dB comes first. Errors of position, a noise floor and a meter's last digit raise the knee.
NOISES = (Noise(0.01, 1), Noise(0.1, 1), Noise(0.3, 1), Noise(3, 1), Noise(0.3, 2), Noise(3, 2))


@dataclass(frozen=True)
class Fit:
    scan: Scan
    reflection: complex  # at the reference plane
    gain: float  # nepers
    fill: float  # power that fills a short's minima, against the forward wave's
    corrections: Corrections
    covariance: NDArray  # of the load's two values, the gain, and the corrections
    freedom: float
    likelihood: float  # its logarithm

    def voltages(self, waves: Waves) -> NDArray:
        """The fitted curve, on the scale of `Scan.voltages`."""
        return _curve(waves, self.reflection, self.gain, self.fill, self.corrections)

    def as_prior(self) -> Prior:
        return Prior(self.corrections, self.covariance[-3:, -3:], self.freedom)


def _curve(waves: Waves, reflection: complex, gain: float, fill: float, corrections: Corrections) -> NDArray:
    forward, reflected = waves.stretched(corrections.stretch)
    voltage = np.abs(forward + reflection * np.exp(1j * corrections.plane_phase) * reflected)
    probe = waves.probe_gain + corrections.extra_jump * waves.bead_shape
    return np.exp(np.clip(gain, -50, 50)) * np.sqrt((voltage * probe) ** 2 + max(fill, 0))


def fit_short(scan: Scan, line: LineModel) -> Fit:
    """Its reflection is -1 by definition, and the reference plane goes where that puts it."""
    waves = line.waves(scan.positions)
    reflection, gain, stretch = _first_guess(scan, waves, model_prior())
    start = [1e-4, gain, stretch, 0, np.angle(-reflection)]
    return _likeliest(scan, waves, model_prior(plane_sigma=100), start, lambda values: (-1, values[0]))


def fit_load(scan: Scan, line: LineModel, prior: Prior) -> Fit:
    waves = line.waves(scan.positions)
    reflection, gain, stretch = _first_guess(scan, waves, prior)
    reflection *= np.exp(-1j * prior.mean.plane_phase)
    start = [reflection.real, reflection.imag, gain, stretch, prior.mean.extra_jump, prior.mean.plane_phase]
    return _likeliest(scan, waves, prior, start, lambda values: (_passive(complex(*values)), 0))


def _passive(reflection: complex) -> complex:
    """A reflection and its inverse give the same pattern, so one past the unit circle is folded back."""
    return reflection if abs(reflection) <= 1 else 1 / reflection.conjugate()


def _first_guess(scan: Scan, waves: Waves, prior: Prior) -> tuple[complex, float, float]:
    """Reflection, gain and stretch. With no loss, the power is linear in 1 + |Γ|² and Γ."""
    powers = (scan.voltages / waves.probe_gain) ** 2
    sigma = math.sqrt(prior.covariance[0, 0])

    def solve(deviation: float) -> tuple[float, NDArray, float]:
        stretch = prior.mean.stretch + deviation * sigma
        forward, reflected = waves.stretched(stretch)
        cross = 2 * reflected * forward.conj()
        terms = np.column_stack([(abs(forward) ** 2 + abs(reflected) ** 2) / 2, cross.real, -cross.imag])
        solution = np.linalg.lstsq(terms, powers, rcond=1e-6)[0]
        misfit = len(powers) * math.log(np.mean((terms @ solution - powers) ** 2) + 1e-12)
        return misfit + deviation**2, solution, stretch

    _, (mean, real, imaginary), stretch = min(map(solve, np.linspace(-5, 5, 41)), key=lambda found: found[0])
    mean = max(mean, 1e-6)
    depth = min(2 * math.hypot(real, imaginary) / mean, 0.999)
    size = depth / (1 + math.sqrt(1 - depth**2))
    return size * np.exp(1j * math.atan2(imaginary, real)), math.log(mean / (1 + size**2)) / 2, stretch


Load = Callable[[NDArray], tuple[complex, float]]  # from the first of the fitted values to a reflection and a fill


def _likeliest(scan: Scan, waves: Waves, prior: Prior, start: list[float], load: Load) -> Fit:
    """The fit under the kind of noise that the scan shows. Another than the first must be clearly likelier."""
    usual, *others = (_fit(scan, waves, prior, start, load, noise) for noise in NOISES)
    best = max(others, key=lambda fit: fit.likelihood)
    return best if best.likelihood > usual.likelihood + 1 else usual


def _fit(scan: Scan, waves: Waves, prior: Prior, start: list[float], load: Load, noise: Noise) -> Fit:
    measured = noise.even(scan.voltages)
    whitening = np.linalg.inv(np.linalg.cholesky(prior.covariance))
    count = len(measured)

    def misfits(values: NDArray) -> NDArray:
        reflection, fill = load(values[:-4])
        return noise.even(_curve(waves, reflection, values[-4], fill, Corrections(*values[-3:]))) - measured

    def residuals(values: NDArray, sigma: float) -> NDArray:
        return np.r_[misfits(values) / sigma, whitening @ (values[-3:] - prior.mean)]

    # The scatter weighs the readings against the prior, and is itself found from the fit: so fit a few times.
    values = np.array(start)
    sigma = max(float(np.std(misfits(values))), LEAST_NOISE)
    for _ in range(4):
        found = least_squares(residuals, values, method="lm", x_scale="jac", args=(sigma,), max_nfev=200)
        values, covariance = found.x, _inverse(found.jac)
        on_readings = found.jac[:count]
        freedom = max(1, count - float(np.sum((on_readings @ covariance) * on_readings)))
        likelihood = np.linalg.slogdet(covariance)[1] / 2 - found.cost - count * math.log(sigma)
        before, sigma = sigma, max(math.sqrt(np.sum(misfits(values) ** 2) / freedom), LEAST_NOISE)
        if abs(sigma / before - 1) < 0.02:
            break
    reflection, fill = load(values[:-4])
    return Fit(
        scan=scan,
        reflection=reflection,
        gain=values[-4],
        fill=max(fill, 0),
        corrections=Corrections(*values[-3:]),
        covariance=covariance,
        freedom=min(freedom, prior.freedom),
        likelihood=likelihood + noise.log_slope(scan.voltages),
    )


def _inverse(jacobian: NDArray) -> NDArray:
    """The covariance. A value that the readings leave free gets a variance of 100, not infinity."""
    _, sizes, directions = np.linalg.svd(jacobian, full_matrices=False)
    return (directions.T / (sizes**2 + 0.01)) @ directions
