"""Whether readings can be trusted. Each check gives its reason and remedy, or nothing."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from coaxcad.measure.line_model import LineModel
from coaxcad.measure.readings import SHORT, Scan, Summary
from coaxcad.measure.scan_fit import Fit, Noise, fit_load, fit_short, model_prior
from coaxcad.measure.wavelength import wavelength_fault

Faults = Iterator[tuple[str, str]]  # each a code and a message

FEWEST_TO_FIT, FEWEST_TO_TRUST = 4, 8
LEAST_SPAN = 0.3  # wavelengths; a quarter can just hold a maximum and a minimum
NOISE_MARGIN_DB = 10
LEAST_SHORT_DEPTH_DB = 20
MOST_SCATTER_DB, MOST_RIPPLE_DB, LEAST_OUTLIER_DB = 1, 0.25, 1.5
USUAL_PLANE = (-10, 35)  # mm beyond the back of the jack: the jack and a short, and the error of the scale's zero

_MORE_SIGNAL = "Raise the generator's level, set the probe deeper, or narrow the receiver's bandwidth."
_WRONG_END = "positions seem to be counted from the load's end, which gives the reactance the wrong sign."
_FROM_SOURCE = "Put the source at the datum end, where the scale starts, and the load at the far end."


def too_few(scan: Scan) -> str:
    count = len(np.unique(scan.positions))
    return f"too few readings: {count}. Take 20 or more, spread over at least half a wavelength."


def scan_faults(fit: Fit, line: LineModel, short: Fit | None) -> Faults:
    yield from frequency_faults(line)
    if wavelength := wavelength_fault(fit, line):
        yield wavelength  # all the other checks would only repeat it
        return
    yield from _sampling(fit.scan, line)
    yield from _short_depth(fit, line) if fit.scan.load == SHORT else _noise_floor(fit, line, short)
    yield from _misfit(fit, line)
    if not short and _fits_better_reversed(fit, line):
        yield "wrong-end", f"{_WRONG_END} The scan fits the line's beads and loss better that way. {_FROM_SOURCE}"


def summary_faults(summary: Summary, line: LineModel) -> Faults:
    yield from frequency_faults(line)
    if summary.lowest_dbm is not None:
        yield from _near_floor(summary.lowest_dbm, line)


def frequency_faults(line: LineModel) -> Faults:
    cutoff = 1000 * line.plan.figures.te11_cutoff_ghz
    if line.frequency > cutoff:
        yield "overmoded", f"the tube carries a second mode above {cutoff:.0f} MHz. Check the frequency and its unit."


def is_usual_plane(offset: float) -> bool:
    return USUAL_PLANE[0] <= offset <= USUAL_PLANE[1]


def plane_faults(minimum: float, line: LineModel, *, unit_known: bool) -> Faults:
    """Where a short's minimum is not where the model has it, whether a usual slip would explain that."""

    def offset(position: float) -> float:
        return line.plane_offset(line.plane_phase_for(position))

    if is_usual_plane(offset(minimum)):
        return
    stray = f"The short's minimum is {abs(offset(minimum)):.0f} mm from where the model has it"
    unless = "If the short was on a cable, this may be chance."
    adapter = sum(section.length for section in line.plan.circuit.end)
    if not unit_known and 10 * minimum <= line.length and is_usual_plane(offset(10 * minimum)):
        yield "position-unit", f"positions seem to be in cm. {stray}, and fits in cm. Give them in mm. {unless}"
    elif USUAL_PLANE[0] - adapter <= offset(line.length - minimum) <= USUAL_PLANE[1]:  # or counted from the jack
        yield "wrong-end", f"{_WRONG_END} {stray}, and fits from the other end. {_FROM_SOURCE} {unless}"


def _sampling(scan: Scan, line: LineModel) -> Faults:
    positions, half = np.unique(scan.positions), line.wavelength / 2
    span = positions[-1] - positions[0]
    phases = np.sort(positions % half)
    if len(positions) < FEWEST_TO_TRUST:
        yield "too-few", too_few(scan)
    if span < LEAST_SPAN * line.wavelength:
        remedy = f"Scan at least half a wavelength, {half:.0f} mm; and give positions in mm, not cm."
        yield "too-short", f"the scan is too short: {span:g} mm may miss the maximum or the minimum. {remedy}"
    elif np.diff(phases, append=phases[0] + half).max() > half / 2 or np.median(np.diff(positions)) > 0.45 * half:
        yield "too-few", f"too few readings in each wavelength. Take one at least every {half / 8:.0f} mm."


def _decibels(ratio: float) -> float:
    return 20 * math.log10(max(ratio, 1e-9))


def _near_floor(level: float, line: LineModel) -> Faults:
    floor = line.plan.design.signal.floor_dbm
    if level < floor + NOISE_MARGIN_DB:
        fault = f"{level:.1f} dBm is not {NOISE_MARGIN_DB} dB over the floor (signal.floor_dbm = {floor:g})"
        yield "noise", f"the minima are in the noise: {fault}, so the VSWR may read low. {_MORE_SIGNAL}"


def _short_floor(short: Fit) -> float:
    """The voltage that fills its minima, against its maxima; 0 if the scan does not show any."""
    return math.sqrt(short.fill / (4 + short.fill)) if short.fill > 3 * math.sqrt(short.covariance[0, 0]) else 0


def _short_depth(fit: Fit, line: LineModel) -> Faults:
    if (depth := -_decibels(_short_floor(fit))) < LEAST_SHORT_DEPTH_DB:
        fault = f"its minima are only {depth:.0f} dB deep: they are in the noise, or this is a poor short."
        yield "noise", f"{fault} Check its contact. {_MORE_SIGNAL}"


def _noise_floor(fit: Fit, line: LineModel, short: Fit | None) -> Faults:
    scan = fit.scan
    lowest = scan.voltages.min()
    if scan.unit == "dBm" and (faults := list(_near_floor(scan.levels.min(), line))):
        yield from faults
    elif short and _short_floor(short) and _decibels(lowest / _short_floor(short)) < NOISE_MARGIN_DB:
        fault = f"they are not {NOISE_MARGIN_DB} dB over the short's, so the VSWR may read low."
        yield "noise", f"the minima are in the noise: {fault} {_MORE_SIGNAL}"
    elif lowest == 1:
        yield "noise", f"every reading is the same, so they may all be in the noise. {_MORE_SIGNAL}"
    elif lowest == 0 or _has_flat_minima(fit, line):
        fault = f"the readings stop at {scan.levels.min():g} {scan.unit}, so the VSWR may read wrong."
        yield "noise", f"the minima are in the noise: {fault} {_MORE_SIGNAL}"


def _has_flat_minima(fit: Fit, line: LineModel) -> bool:
    """Whether the lowest reading repeats while the curve runs on down, by more than a last digit hides."""
    voltages = fit.scan.voltages
    distinct = np.unique(voltages)
    curve = fit.voltages(line.waves(fit.scan.positions[voltages == distinct[0]]))
    if len(curve) < 3:
        return False
    return _decibels(distinct[0] / curve.min()) > 1 + _decibels(np.min(distinct[1:] / distinct[:-1]))


def _misfits_db(fit: Fit, line: LineModel) -> NDArray:
    """Each reading less the curve. Those deep in a minimum, where a hair's error is many dB, count for less."""
    even = Noise(knee=0.3, power=1).even
    return (even(fit.scan.voltages) - even(fit.voltages(line.waves(fit.scan.positions)))) * 20 / math.log(10)


def scatter_db(fit: Fit, line: LineModel) -> float:
    return math.sqrt(np.mean(_misfits_db(fit, line) ** 2))


def _refitted(scan: Scan, line: LineModel) -> Fit:
    return fit_short(scan, line) if scan.load == SHORT else fit_load(scan, line, model_prior())


def _misfit(fit: Fit, line: LineModel) -> Faults:
    scan, misfits = fit.scan, _misfits_db(fit, line)
    scatter, worst = scatter_db(fit, line), int(np.abs(misfits).argmax())
    in_step = np.mean(misfits[1:] * misfits[:-1]) > scatter**2 * max(0.4, 2.5 / math.sqrt(len(misfits)))
    if scan.unit == "mV" and scatter > 0.02 and len(misfits) >= FEWEST_TO_TRUST:
        name, law = ("linear", 1) if scan.law > 1.5 else ("square", 2)
        if law * scatter_db(_refitted(replace(scan, law=law), line), line) < 0.5 * scan.law * scatter:
            yield "detector-law", f"a poor fit, and a far better one with --detector {name}. Check the detector's law."
            return
    is_outlier = abs(misfits[worst]) > max(LEAST_OUTLIER_DB, 8 * np.median(np.abs(misfits)))
    source = line.plan.design.signal.source_dbm
    if scan.unit == "dBm" and scan.levels.max() > source and (is_outlier or scatter > MOST_SCATTER_DB):
        fault = f"{scan.levels.max():g} dBm is more than the generator gives (signal.source_dbm = {source:g})"
        yield "poor-fit", f"a poor fit: {fault}. Check the minus signs, and the column's unit."
    elif is_outlier:
        reading = f"{scan.levels[worst]:g} {scan.unit} at {scan.positions[worst]:g} mm"
        yield "poor-fit", f"a poor fit: {reading} lies far off the curve. Read it again, or delete it."
    elif scatter > MOST_SCATTER_DB or (scatter > MOST_RIPPLE_DB and in_step):
        causes = "the design named, the generator's drift and harmonics, loose connectors, and the carriage's seat"
        yield "poor-fit", f"a poor fit: the readings lie {scatter:.2f} dB rms off the curve. Check {causes}."


def _fits_better_reversed(fit: Fit, line: LineModel) -> bool:
    scan = fit.scan
    reversed_scan = replace(scan, positions=line.length - scan.positions[::-1], levels=scan.levels[::-1])
    other = _refitted(reversed_scan, line)
    closer = max(scatter_db(other, line), 0.01) < 0.5 * scatter_db(fit, line)
    return closer and other.likelihood > fit.likelihood + 10
