"""The design's line at one frequency, as the probe sees it."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from coaxcad.calc.plan import Plan
from coaxcad.physics.coax import half_wavelength


@dataclass(frozen=True)
class Waves:
    """At each of some positions: the line's voltage for 1 V going into the load, and for 1 V coming back."""

    forward: NDArray
    reflected: NDArray
    phase_to_load: NDArray
    probe_gain: NDArray  # 1 in air
    bead_shape: NDArray  # 0 in air, and 1 at a bead's centre

    def stretched(self, stretch: float) -> tuple[NDArray, NDArray]:
        """Both waves, were the phase constant greater by this share."""
        turn = np.exp(1j * stretch * self.phase_to_load)
        return self.forward * turn, self.reflected / turn

    def without_beads_seen(self) -> "Waves":
        """As a probe would read them that had no jump at a bead."""
        return replace(self, probe_gain=np.ones_like(self.probe_gain), bead_shape=np.zeros_like(self.bead_shape))


@dataclass(frozen=True)
class LineModel:
    """Reflections are at the back of the far jack, against the design's target impedance."""

    plan: Plan
    frequency: float

    @property
    def impedance(self) -> float:
        return self.plan.design.line.impedance

    @property
    def length(self) -> float:
        return self.plan.design.line.length

    @property
    def free_wavelength(self) -> float:
        return 2 * half_wavelength(self.frequency)

    @property
    def wavelength(self) -> float:
        return self.free_wavelength * self.plan.figures.velocity_factor

    def waves(self, positions: NDArray) -> Waves:
        circuit = self.plan.circuit
        a, b = circuit.abcd_to_load(positions, self.frequency)[:, 0].T
        return Waves(
            forward=a + b / self.impedance,
            reflected=a - b / self.impedance,
            phase_to_load=2 * math.pi * (self.length - positions) / self.wavelength,
            probe_gain=circuit.probe.gain(positions),
            bead_shape=circuit.probe.bead_shape(positions),
        )

    def reflection_for(self, minimum: float, ratio: float) -> complex:
        """That which makes a minimum here, with this VSWR between the two nearest beads."""
        (a, b), (c, d) = self.plan.circuit.abcd_to_load(np.array([minimum]), self.frequency)[0]
        at_probe = self.plan.circuit.air.air_impedance / ratio
        load = (d * at_probe - b) / (a - c * at_probe)
        return complex((load - self.impedance) / (load + self.impedance))

    def plane_phase_for(self, short_minimum: float) -> float:
        """The turn of a reflection on its way to the reference plane and back, from where a short has a minimum."""
        return cmath.phase(-self.reflection_for(short_minimum, math.inf))

    def short_minimum(self) -> float:
        """The minimum nearest the load, with a short at the back of the jack. It may lie off the line."""
        mm_per_radian = self.wavelength / (4 * math.pi)
        rough = self.length - (-self.plane_phase_for(self.length) % (2 * math.pi)) * mm_per_radian
        return rough + self.plane_phase_for(rough) * mm_per_radian if rough >= 0 else rough

    def plane_offset(self, plane_phase: float) -> float:
        """How far beyond the back of the jack a reference plane lies, in mm of air, to within half a wavelength."""
        return -math.remainder(plane_phase, 2 * math.pi) * self.free_wavelength / (4 * math.pi)

    def positions_between(self, first: float, last: float) -> NDArray:
        """Close enough to find a minimum to a thousandth of a wavelength."""
        return np.linspace(first, last, min(20_000, 200 + int(1000 * (last - first) / self.wavelength)))
