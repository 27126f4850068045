"""What a measurement gives: each load's impedance, and the reasons to doubt it."""

import cmath
import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coaxcad.calc.plan import Plan
from coaxcad.measure import textbook
from coaxcad.measure.scan_fit import Fit

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Doubt:
    """Why some readings cannot be trusted, and what to do."""

    code: str
    load: str
    frequency_mhz: float
    message: str

    def __str__(self) -> str:
        return f"{self.load} at {self.frequency_mhz:g} MHz: {self.message}"


@dataclass(frozen=True)
class Uncertainty:
    """Each holds the truth with the probability CONFIDENCE."""

    impedance: float  # the radius of a circle, Ω
    reflection: float  # likewise
    vswr: tuple[float, float]


def impedance_of(reflection: Any, reference: float) -> Any:
    """Takes arrays too. An open's is large, not infinite."""
    reflection = reflection / np.maximum(1, np.abs(reflection) / (1 - 2 / textbook.MOST_VSWR))
    return reference * (1 + reflection) / (1 - reflection)


def uncertainty(reflection: complex, covariance: NDArray, freedom: float, reference: float) -> Uncertainty:
    """By seeded samples of Student's distribution, since the impedance is far from linear in the reflection."""
    random, count = np.random.default_rng(0), 8000
    scatter = random.multivariate_normal((0, 0), covariance, count, check_valid="ignore") @ (1, 1j)
    if math.isfinite(freedom):
        scatter *= np.sqrt(freedom / random.chisquare(freedom, count))
    samples = reflection + scatter
    errors = np.abs(impedance_of(samples, reference) - impedance_of(reflection, reference))
    least, most = np.quantile(np.abs(samples), [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    ratio = textbook.vswr(reflection)
    return Uncertainty(
        impedance=float(np.quantile(errors, CONFIDENCE)),
        reflection=float(np.quantile(np.abs(scatter), CONFIDENCE)),
        vswr=(min(ratio, textbook.vswr(least)), max(ratio, textbook.vswr(most))),
    )


@dataclass(frozen=True)
class Result:
    load: str
    frequency: float
    reference: float  # Ω, against which the reflection and the VSWR are given
    reflection: complex
    uncertainty: Uncertainty
    line_vswr: float  # as read on the line
    textbook_impedance: complex
    plane_offset: float | None  # mm beyond the back of the jack; None with no short
    doubts: tuple[Doubt, ...]  # its own, and its short's

    @property
    def impedance(self) -> complex:
        return complex(impedance_of(self.reflection, self.reference))

    @property
    def vswr(self) -> float:
        return textbook.vswr(self.reflection)

    @property
    def return_loss(self) -> float:
        return -20 * math.log10(min(1, max(abs(self.reflection), 1e-6))) + 0.0

    def report(self) -> dict[str, Any]:
        return {
            "load": self.load,
            "frequency_mhz": self.frequency,
            "z_ohm": _pair(self.impedance),
            "z_uncertainty_ohm": self.uncertainty.impedance,
            "vswr": self.vswr,
            "vswr_range": list(self.uncertainty.vswr),
            "reflection": _pair(self.reflection),
            "reflection_uncertainty": self.uncertainty.reflection,
            "return_loss_db": self.return_loss,
            "vswr_on_line": self.line_vswr,
            "z_textbook_ohm": _pair(self.textbook_impedance),
            "plane_offset_mm": self.plane_offset,
            "warnings": [doubt.code for doubt in self.doubts],
        }

    def row(self) -> tuple[str, ...]:
        """Under HEADINGS."""
        spread = self.uncertainty.impedance
        return (
            self.load,
            f"{self.frequency:g}",
            _complex_words(self.impedance),
            f"{spread:.2f}" if spread < 10 else f"{spread:.0f}" if spread < 1e5 else "",
            f"{self.vswr:.3f}" if self.vswr < 10 else f"{self.vswr:.1f}" if self.vswr < 1000 else "over 1000",
            f"{abs(self.reflection):.3f} at {round(math.degrees(cmath.phase(self.reflection)), 1) + 0.0:.1f}°",
            f"{self.return_loss:.2f}",
            _complex_words(self.textbook_impedance),
            "doubtful" if self.doubts else "",
        )


HEADINGS = ("Load", "MHz", "Impedance, Ω", "±, Ω", "VSWR", "Reflection", "Return loss, dB", "Textbook, Ω", "")


def _pair(value: complex) -> list[float]:
    return [float(value.real), float(value.imag)]


def _complex_words(value: complex) -> str:
    if abs(value) > 1e5:
        return "over 100,000"
    places = 2 if abs(value) < 1000 else 0
    return f"{abs(value.real):.{places}f} {'-' if round(value.imag, places) < 0 else '+'} j{abs(value.imag):.{places}f}"


@dataclass(frozen=True)
class Measurement:
    plan: Plan
    results: list[Result]
    fits: list[Fit]  # of every scan, the shorts' too
    doubts: list[Doubt]
    notes: list[str]

    def report(self) -> dict[str, Any]:
        """What `measure --json` prints."""
        return {
            "reference_ohm": self.plan.design.line.impedance,
            "results": [result.report() for result in self.results],
            "warnings": [asdict(doubt) for doubt in self.doubts],
            "notes": self.notes,
        }
