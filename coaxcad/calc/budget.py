"""What the drawings' tolerances and the stock's do to the impedance and to the probe's reading."""

import math
from dataclasses import dataclass

from coaxcad.calc.cross_section import effective_impedance
from coaxcad.design.schema import Design
from coaxcad.instrument.instrument import Instrument
from coaxcad.physics import coax


@dataclass(frozen=True)
class Budget:
    """Worst cases: every size at its least helpful limit at once."""

    impedance_shifts: dict[str, tuple[float, float]]  # Ω, down and up, by cause
    ripples: dict[str, float]  # per cent of the reading, by cause

    def impedance_range(self, nominal: float) -> tuple[float, float]:
        down, up = zip(*self.impedance_shifts.values(), strict=True)
        return nominal + sum(down), nominal + sum(up)

    @property
    def largest_shift(self) -> str:
        return max(self.impedance_shifts, key=lambda c: self.impedance_shifts[c][1] - self.impedance_shifts[c][0])

    @property
    def largest_ripple(self) -> str:
        return max(self.ripples, key=self.ripples.__getitem__)


def budget(design: Design, instrument: Instrument, rod_sag: float, tube_bow: float) -> Budget:
    line, bead = instrument.line, instrument.bead
    offsets = {
        "rod sag": rod_sag,
        "tube sag": tube_bow,
        "bead clearance": -bead.tolerances()["outside"].lower / 2,
        "bead run-out": bead.controls()["rim"].zone / 2,
    }
    if line.sections > 1:
        dowel = instrument.flange.controls()["dowel holes"].zone
        offsets["step at a joint"] = instrument.flange.tolerances()["bore"].upper / 2 + dowel / 2

    nominal = effective_impedance(design)

    def shifts(key: str, lower: float, upper: float) -> tuple[float, float]:
        # From the slope, so that a limit past what can be built still gives a figure.
        slope = (effective_impedance(design.with_values({key: design.value(key) + 1e-4})) - nominal) / 1e-4
        return min(slope * lower, slope * upper), max(slope * lower, slope * upper)

    bore, rod = design.outer.bore_tolerance, design.inner.diameter_tolerance
    slot, thickness = instrument.tube.tolerances()["slot_width"], bead.tolerances()["thickness"]
    off_centre = coax.eccentric_impedance(line.bore, line.rod, sum(offsets.values()))
    return Budget(
        {
            "tube bore": shifts("outer.bore", -bore, bore),
            "rod diameter": shifts("inner.diameter", -rod, rod),
            "slot width": shifts("slot.width", slot.lower, slot.upper),
            "bead thickness": shifts("beads.thickness", thickness.lower, thickness.upper),
            "rod off centre": (off_centre - coax.impedance(line.bore, line.rod), 0),
        },
        {cause: 100 * math.fabs(coax.field_change(line.bore, line.rod, e)) for cause, e in offsets.items()},
    )
