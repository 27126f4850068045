"""Whether a scan's own wavelength suits its frequency, and if not, what would explain it."""

import numpy as np
from numpy.typing import NDArray

from coaxcad.measure.line_model import LineModel
from coaxcad.measure.scan_fit import Fit

MOST_STRETCH = 0.02
LEAST_VSWR = 1.1  # a smaller ripple may be the line's own, from its beads or its sag
MOST_READINGS = 400  # more add nothing to the search but time
UNITS = {"cm": 10, "inches": 25.4, "metres": 1000}


def wavelength_fault(fit: Fit, line: LineModel) -> tuple[str, str] | None:
    """A code and a message."""
    if fit.scan.voltages.min() * LEAST_VSWR > 1:
        return None
    expected = line.wavelength / 2
    spacing = _other_spacing(fit, line) or expected / max(1 + fit.corrections.stretch, 0.1)
    ratio = expected / spacing
    if abs(ratio - 1) < MOST_STRETCH:
        return None
    found = f"The minima are {spacing:.4g} apart, and should be {expected:.4g} mm."
    suits = f"{line.frequency * ratio:.4g} MHz"
    for unit, size in UNITS.items():
        if abs(ratio / size - 1) < 0.05 and size * fit.scan.positions[-1] <= 1.01 * line.length:
            return (
                "position-unit",
                f"positions seem to be in {unit}, unless the frequency is {suits}. {found} Give them in mm.",
            )
    remedy = "Check the frequency, and that the receiver is not on a harmonic."
    return "wavelength", f"the wavelength does not suit the frequency. {found} That suits {suits}. {remedy}"


def _other_spacing(fit: Fit, line: LineModel) -> float | None:
    """That of the minima of the best sinusoid through the power, if it is far better than the fitted curve."""
    every = 1 + len(fit.scan.positions) // MOST_READINGS
    positions, powers = fit.scan.positions[::every], fit.scan.voltages[::every] ** 2
    places = np.unique(positions)
    if len(places) < 6:
        return None
    span = places[-1] - places[0]
    most_cycles = min(MOST_READINGS, span / np.median(np.diff(places))) / 2  # past this, a sinusoid has an alias
    cycles, _ = _best_sinusoid(positions / span, powers, np.arange(0.2, max(0.3, most_cycles), 0.1))
    cycles, misfit = _best_sinusoid(positions / span, powers, cycles + np.linspace(-0.1, 0.1, 101))

    share = misfit / (np.mean((fit.voltages(line.waves(positions)) ** 2 - powers) ** 2) + 1e-12)
    chance = 10 * most_cycles * min(share, 1) ** ((len(places) - 4) / 2)  # that noise alone would do as well
    return span / cycles if share < 0.25 and chance < 1e-3 and misfit < 0.25 * powers.var() else None


def _best_sinusoid(places: NDArray, values: NDArray, cycles: NDArray) -> tuple[float, float]:
    """Its cycles in a unit of `places`, and its mean square error."""
    angles = 2 * np.pi * np.outer(cycles, places)
    terms = np.stack([np.ones_like(angles), np.cos(angles), np.sin(angles)], axis=2)
    fitted = terms @ (np.linalg.pinv(terms, rcond=1e-6) @ values)[..., None]
    errors = np.mean((fitted[..., 0] - values) ** 2, axis=1)
    return float(cycles[errors.argmin()]), float(errors.min())
