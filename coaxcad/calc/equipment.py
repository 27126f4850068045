"""What is needed to use the line, apart from its parts."""

from collections.abc import Sequence
from dataclasses import dataclass

from coaxcad.calc.acceptance import AcceptanceTest
from coaxcad.calc.checks import SIGNAL_MARGIN
from coaxcad.calc.figures import Figures
from coaxcad.design.schema import Design

PAD = 6  # dB
DIODE_FLOOR = -50  # dBm; typical of a diode with a meter, unverified


@dataclass(frozen=True)
class Equipment:
    name: str
    quantity: int
    description: str


def equipment(design: Design, figures: Figures, tests: Sequence[AcceptanceTest]) -> tuple[Equipment, ...]:
    line, signal = design.line, design.signal
    plug = f"{design.ends.connector} plug"
    tested = [test.frequency_mhz for test in tests]
    band = f"{line.f_min:g} to {line.f_max:g} MHz"
    band += "".join(
        f", and {f:g} MHz for a test" for f in (min(tested), max(tested)) if not line.f_min <= f <= line.f_max
    )
    rated = f"{line.impedance:g} ohm, to {line.f_max:g} MHz"
    source = f"{signal.source_dbm + PAD:+g} dBm, for {signal.source_dbm:+g} dBm after the pad"
    return (
        Equipment("Short circuit", 1, f"{plug}; it marks the reference plane"),
        Equipment("Matched load", 1, f"{plug}, {rated}, VSWR 1.02 or better"),
        Equipment("Pad", 1, f"Attenuator, {PAD} dB, {plug} to jack, {rated}; at the datum end, to match the source"),
        Equipment("Source cable", 1, f"From the source to the pad: {plug}, {rated}"),
        Equipment("Probe cable", 1, "From the probe to the detector: SMA plug, 50 ohm, thin and flexible"),
        Equipment("Source", 1, f"Signal generator, {band}, steady and low in harmonics; {source}"),
        Equipment("Detector", 1, _detector(design, figures, band)),
    )


def _detector(design: Design, figures: Figures, band: str) -> str:
    floor = design.signal.floor_dbm + figures.signal_margin_db - SIGNAL_MARGIN
    needs = f"{band}, noise floor {floor:.0f} dBm or lower"
    if floor >= DIODE_FLOOR:
        return f"Diode detector, power meter, receiver or spectrum analyser, {needs}"
    return f"Receiver or spectrum analyser, {needs}; a bare diode is not sensitive enough"
