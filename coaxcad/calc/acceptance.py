"""The electrical tests of the finished line, each worked out as the builder would read it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from coaxcad.calc.electrical import Circuit
from coaxcad.calc.figures import Figures
from coaxcad.calc.matched_load import MatchedLoad
from coaxcad.design.schema import Design
from coaxcad.physics.coax import half_wavelength
from coaxcad.physics.probe import power_coupling

# Allowances for what lies outside the model. They are estimates, untried on a built line.
READING_ERROR = 1.0  # per cent, of the detector and of the predicted jump
SCALE_SHARE, SCALE_ERROR = 0.002, 0.4  # of a distance between minima, and mm
COUPLING_ERROR = 3.0  # dB, of source, detector and cable
JACKS_LOSS = 0.15  # dB
STEADY = 20  # dB over the detector's floor, for a reading that is good to READING_ERROR
MOST_MINIMA = 200
UNREADABLE = 999.0  # the ratio of two readings, in a line that passes next to nothing


@dataclass(frozen=True)
class AcceptanceTest:
    """The names are the keys of `calc --json`."""

    test: str
    frequency_mhz: float
    predicted: float
    low: float
    high: float
    unit: str = ""


def acceptance_tests(design: Design, model: Circuit, f: Figures, matched: MatchedLoad) -> tuple[AcceptanceTest, ...]:
    with np.errstate(all="ignore"):  # a long stop band overflows
        probed = [_flatness(design, model, f), *_minima(design, model, f), *_matched(design, model, f, matched)]
        return _coupling(design, model), *probed, *_analyser(design, model, f, matched)


def reading_ratio(model: Circuit, frequency: float, port: float) -> float:
    """The highest reading over the lowest, along the whole travel, with a matched load."""
    reading = model.reading(model.scan(frequency), frequency, 0, port)
    return float(np.fmin(reading.max() / reading.min(), UNREADABLE))


def minima(model: Circuit, frequency: float, reflection: complex, port: float) -> NDArray:
    """Where the probe finds them, within its travel."""
    half_wave, (start, end) = half_wavelength(frequency), model.probe_range
    start = max(start, end - MOST_MINIMA * half_wave)
    places, step = np.linspace(start, end, 3 + int(24 * (end - start) / half_wave), retstep=True)
    level = np.abs(model.voltage(places, frequency, reflection, port))
    found = places[1:-1][(level[1:-1] < level[:-2]) & (level[1:-1] <= level[2:])]
    for reach in step * np.array([1, 0.1, 0.01]):
        around = np.add.outer(found, np.linspace(-reach, reach, 21))
        level = np.abs(model.voltage(around.ravel(), frequency, reflection, port)).reshape(around.shape)
        found = around[np.arange(len(found)), level.argmin(axis=1)]
    return found


def _coupling(design: Design, model: Circuit) -> AcceptanceTest:
    frequency, port = design.line.f_min, design.line.impedance
    midway = model.reading(np.array([np.mean(model.probe_range)]), frequency, 0, port)[0]
    level = power_coupling(model.probe.capacitance, frequency, port) + 20 * math.log10(np.fmax(midway, 1 / UNREADABLE))
    return AcceptanceTest("coupling", frequency, level, level - COUPLING_ERROR, level + COUPLING_ERROR, "dB")


def _flatness(design: Design, model: Circuit, f: Figures) -> AcceptanceTest:
    """Where the line is a tenth of a wavelength, no mismatch can hide a fault of the probe's path or mimic one."""
    signal = design.signal
    # The coupling rises in proportion to the frequency.
    spare = signal.source_dbm + f.at_f_min.coupling_db - signal.floor_dbm - STEADY
    readable = design.line.f_min * 10 ** (-spare / 20)
    frequency = min(design.line.f_min, float(f"{max(f.lowest_frequency_mhz / 5, readable):.2g}"))
    predicted = 100 * (reading_ratio(model, frequency, design.line.impedance) - 1)
    mismatch = 100 * _mismatch(f, frequency) * math.sin(math.pi * min(0.5, frequency / f.lowest_frequency_mhz)) ** 2
    allowance = math.hypot(_mechanical_ripple(f), mismatch, READING_ERROR)
    return AcceptanceTest("flatness", frequency, predicted, 0, predicted + allowance, "%")


def _minima(design: Design, model: Circuit, f: Figures) -> Iterator[AcceptanceTest]:
    """The limits hold for any two neighbours, wherever the plane of the builder's short may lie."""
    lowest = math.ceil(max(design.line.f_min, 2.1 * f.lowest_frequency_mhz))  # two minima then lie within the travel
    for frequency in sorted({lowest, max(lowest, design.line.f_max)}):
        shorts = -np.exp(2j * np.pi * np.arange(8) / 8)
        spacings = [np.diff(minima(model, frequency, short, design.line.impedance)) for short in shorts]
        every = np.concatenate(spacings)
        if len(spacings[0]):
            predicted = float(spacings[0].mean())
            error = SCALE_ERROR + SCALE_SHARE * predicted
            low, high = float(every.min()) - error, float(every.max()) + error
            yield AcceptanceTest("minima-spacing", frequency, predicted, low, high, "mm")


def _matched(design: Design, model: Circuit, f: Figures, matched: MatchedLoad) -> Iterator[AcceptanceTest]:
    """At both ends of the band, and between them if the line is worse there."""
    frequencies, worst = {design.line.f_min, design.line.f_max}, matched.reading.argmax()
    if matched.reading[worst] > 1.005 * max(matched.reading[0], matched.reading[-1]):
        frequencies.add(float(f"{matched.frequencies[worst]:.4g}"))
    for frequency in sorted(frequencies):
        predicted = reading_ratio(model, frequency, design.line.impedance)
        allowance = math.hypot(_mismatch(f, frequency), _mechanical_ripple(f) / 100)
        yield AcceptanceTest("matched-load", frequency, predicted, 1, predicted * (1 + allowance))


def _analyser(design: Design, model: Circuit, f: Figures, matched: MatchedLoad) -> Iterator[AcceptanceTest]:
    f_max, worst = design.line.f_max, float(matched.frequencies[matched.input_vswr.argmax()])
    # A line off its impedance by some ratio shows that ratio to the probe, and its square to an analyser.
    most = f.vswr_max * (1 + _impedance_error(f)) ** 2 * (1 + _jacks_error(f_max))
    yield AcceptanceTest("input-vswr", worst, f.vswr_max, 1, most)
    s11, s21, _ = (abs(values[0]) for values in model.scattering(np.array([f_max]), design.line.impedance))
    loss = 10 * math.log10(max(1 - s11**2, 1e-12) / max(s21**2, 1e-100))
    yield AcceptanceTest("insertion-loss", f_max, loss, 0, 2 * loss + JACKS_LOSS, "dB")


def _mechanical_ripple(f: Figures) -> float:
    """All that the tolerances allow, per cent. The jump of the bead as drawn is in each prediction already."""
    return sum(f.ripple_budget_percent.values()) - f.ripple_budget_percent["jump at a bead"]


def _mismatch(f: Figures, frequency: float) -> float:
    return _impedance_error(f) + _jacks_error(frequency)


def _impedance_error(f: Figures) -> float:
    return max(abs(limit / f.z0_effective_ohm - 1) for limit in f.z0_range_ohm)


def _jacks_error(frequency: float) -> float:
    """The VSWR, less 1, of a jack with a good load on it."""
    return 0.03 + 0.015 * frequency / 1000
