"""From readings to results, one frequency at a time: first the short, then each load against it."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from coaxcad.calc.plan import Plan
from coaxcad.measure import checks, textbook
from coaxcad.measure.line_model import LineModel
from coaxcad.measure.readings import SHORT, Readings, Scan, Summary
from coaxcad.measure.results import CONFIDENCE, Doubt, Measurement, Result, Uncertainty, uncertainty
from coaxcad.measure.scan_fit import Fit, Prior, fit_load, fit_short, model_prior
from coaxcad.measure.summary_fit import LEVEL_SIGMA_DB, POSITION_SIGMA, fit_summary, vswr_as_read


@dataclass(frozen=True)
class Reference:
    """What the short shows at one frequency; or the model's own, where none was read."""

    minimum: float
    plane_phase: float = 0
    measured: bool = False
    fit: Fit | None = None
    doubts: tuple[Doubt, ...] = ()


def analyse(plan: Plan, readings: Readings, progress: Callable[[str], None] = lambda _: None) -> Measurement:
    results, fits, doubts = list[Result](), list[Fit](), list[Doubt]()
    frequencies = sorted({reading.frequency for reading in readings.scans} | {r.frequency for r in readings.summaries})
    for frequency in frequencies:
        line = LineModel(plan, frequency)
        scans = [scan for scan in readings.scans if scan.frequency == frequency]
        summaries = [summary for summary in readings.summaries if summary.frequency == frequency]
        sparse = [scan for scan in scans if len(np.unique(scan.positions)) < checks.FEWEST_TO_FIT]
        doubts += [Doubt("too-few", scan.load, frequency, f"left out, for {checks.too_few(scan)}") for scan in sparse]
        scans = [scan for scan in scans if not any(scan is other for other in sparse)]

        reference = _reference(line, scans, summaries)
        doubts += reference.doubts
        fits += [reference.fit] if reference.fit else []
        for scan in (scan for scan in scans if scan.load != SHORT):
            progress(f"Fitting scan {len(fits) + 1} of {len(readings.scans)}: {scan.load} at {frequency:g} MHz")
            fits.append(fit_load(scan, line, _prior(reference, line)))
            results.append(_scan_result(fits[-1], line, reference))
        results += [_summary_result(summary, line, reference) for summary in summaries if summary.load != SHORT]

    loads = list(dict.fromkeys(result.load for result in results))
    results.sort(key=lambda result: loads.index(result.load))
    doubts = list(dict.fromkeys([*doubts, *(doubt for result in results for doubt in result.doubts)]))
    notes = [*readings.notes, *_plane_notes(results), *_uncertainty_notes(plan, readings)]
    return Measurement(plan, results, fits, doubts, notes)


def _doubts(load: str, line: LineModel, faults: Iterable[tuple[str, str]]) -> tuple[Doubt, ...]:
    return tuple(Doubt(code, load, line.frequency, message) for code, message in faults)


def _reference(line: LineModel, scans: list[Scan], summaries: list[Summary]) -> Reference:
    if scan := next((scan for scan in scans if scan.load == SHORT), None):
        fit = fit_short(scan, line)
        minimum, _ = _last_minimum(fit, line)
        faults = list(checks.scan_faults(fit, line, None)) or checks.plane_faults(minimum, line, unit_known=True)
        return Reference(minimum, fit.corrections.plane_phase, True, fit, _doubts(SHORT, line, faults))
    # A lab book may give the short a row of its own, or give its minimum only once.
    minima = [row.minimum if row.load == SHORT else row.short_minimum for row in summaries]
    if (given := next((minimum for minimum in minima if minimum is not None), None)) is not None:
        return _reference_from_minimum(given, line)
    return Reference(line.short_minimum())


def _reference_from_minimum(minimum: float, line: LineModel) -> Reference:
    doubts = _doubts(SHORT, line, checks.plane_faults(minimum, line, unit_known=False))
    return Reference(minimum, line.plane_phase_for(minimum), True, None, doubts)


def _prior(reference: Reference, line: LineModel) -> Prior:
    if reference.fit:
        return reference.fit.as_prior()
    if not reference.measured:
        return model_prior()
    prior = model_prior(plane_sigma=4 * math.pi * POSITION_SIGMA / line.wavelength)
    return replace(prior, mean=prior.mean._replace(plane_phase=reference.plane_phase))


def _last_minimum(fit: Fit, line: LineModel) -> tuple[float, float]:
    """What a student would take from the curve: the minimum nearest the load, and the VSWR about it."""
    half = line.wavelength / 2
    last = min(line.length, max(fit.scan.positions[-1], half))
    positions = line.positions_between(max(0, last - half), last)
    voltages = fit.voltages(line.waves(positions).without_beads_seen())
    lowest = positions[voltages.argmin()]
    step = positions[1] - positions[0]
    close = np.clip(np.linspace(lowest - step, lowest + step, 101), 0, line.length)
    near_minimum = fit.voltages(line.waves(close).without_beads_seen())
    return float(close[near_minimum.argmin()]), min(textbook.MOST_VSWR, voltages.max() / (near_minimum.min() + 1e-12))


def _scan_result(fit: Fit, line: LineModel, reference: Reference) -> Result:
    minimum, ratio = _last_minimum(fit, line)
    doubts = _doubts(fit.scan.load, line, checks.scan_faults(fit, line, reference.fit))
    spread = uncertainty(fit.reflection, fit.covariance[:2, :2], fit.freedom, line.impedance)
    return _result(fit.scan.load, line, reference, fit.reflection, spread, minimum, ratio, doubts)


def _summary_result(summary: Summary, line: LineModel, reference: Reference) -> Result:
    if summary.short_minimum is not None:
        reference = _reference_from_minimum(summary.short_minimum, line)
    reflection, covariance = fit_summary(summary, line, reference.plane_phase)
    doubts = _doubts(summary.load, line, checks.summary_faults(summary, line))
    spread = uncertainty(reflection, covariance, math.inf, line.impedance)
    return _result(
        summary.load, line, reference, reflection, spread, summary.minimum, vswr_as_read(summary, line), doubts
    )


def _result(
    load: str,
    line: LineModel,
    reference: Reference,
    reflection: complex,
    spread: Uncertainty,
    minimum: float,
    ratio: float,
    doubts: tuple[Doubt, ...],
) -> Result:
    return Result(
        load=load,
        frequency=line.frequency,
        reference=line.impedance,
        reflection=complex(reflection),
        uncertainty=spread,
        line_vswr=float(ratio),
        textbook_impedance=textbook.load_impedance(
            ratio, reference.minimum - minimum, line.free_wavelength, line.impedance
        ),
        plane_offset=line.plane_offset(reference.plane_phase) if reference.measured else None,
        doubts=reference.doubts + doubts,
    )


def _plane_notes(results: list[Result]) -> Iterator[str]:
    def listed(chosen: Iterable[Result]) -> str:
        return ", ".join(f"{frequency:g}" for frequency in sorted({result.frequency for result in chosen}))

    if unreferenced := listed(result for result in results if result.plane_offset is None):
        yield (
            f"No short was read at {unreferenced} MHz, so the reference plane is the model's: the back of the far "
            "jack. The jack's own length then counts as part of the load, and nothing shows whether the positions "
            "run from the source's end, as they must."
        )
    if distant := listed(r for r in results if not (r.doubts or checks.is_usual_plane(r.plane_offset or 0))):
        yield (
            f"At {distant} MHz the short puts the reference plane far from the jack. That is right if it was on a "
            "cable. If not, check the frequency, and that positions are in mm from the source's end."
        )


def _uncertainty_notes(plan: Plan, readings: Readings) -> Iterator[str]:
    low, high = plan.figures.z0_range_ohm
    causes = ["the scatter of each scan"] * bool(readings.scans)
    causes += [f"summaries read to {LEVEL_SIGMA_DB} dB and {POSITION_SIGMA} mm"] * bool(readings.summaries)
    yield (
        f"± is at {100 * CONFIDENCE:.0f} % confidence, for {' and '.join(causes)}. The line's tolerances can add up "
        f"to {50 * (high - low) / plan.figures.z0_effective_ohm:.1f} % of the impedance."
    )
