"""Probe readings made by scikit-rf, for the tests and for the example that comes with the program.

Only each section's constants come from coaxcad. scikit-rf joins them, and finds the waves.
"""

from dataclasses import replace
from itertools import accumulate

import numpy as np
import skrf
from numpy.typing import ArrayLike, NDArray
from skrf.media import DefinedGammaZ0, DistributedCircuit

from coaxcad.calc.plan import Plan
from coaxcad.physics.cascade import Section


class SimulatedLine:
    """Between a matched generator and a load. `cable` is mm of matched air line ahead of the load."""

    def __init__(self, plan: Plan, mhz: float, positions: ArrayLike, cable: float = 0) -> None:
        self.mhz, self.positions = mhz, np.asarray(positions, float)
        self.port = plan.design.line.impedance
        self.frequency = skrf.Frequency(mhz, mhz, 1, "MHz")
        air = DefinedGammaZ0(self.frequency, z0=self.port, gamma=1j * self.frequency.w / skrf.constants.c)
        end = skrf.network.cascade_list([self._network(section) for section in plan.circuit.end])
        sections = plan.circuit.line
        networks = [self._network(section) for section in sections]
        before = list(accumulate(networks, lambda chain, one: chain**one, initial=end.flipped()))
        after = list(accumulate(networks[::-1], lambda chain, one: one**chain, initial=end ** air.line(cable, "mm")))
        ends = np.cumsum([section.length for section in sections])
        sides = []
        for position in self.positions:
            index = min(int(np.searchsorted(ends, position)), len(sections) - 1)
            section, rest = sections[index], ends[index] - position
            source_side = before[index] ** self._half(replace(section, length=section.length - rest))
            load_side = self._half(replace(section, length=rest)).flipped() ** after[len(sections) - 1 - index]
            sides.append((source_side.s[0], load_side.s[0]))
        self.source_side, self.load_side = np.moveaxis(np.array(sides), 0, -1)

    def _half(self, section: Section) -> skrf.Network:
        """With the step's capacitance at its start only."""
        medium = self._medium(section)
        return medium.shunt_capacitor(section.end_capacitance + 1e-30) ** medium.line(section.length, "mm")

    def _network(self, section: Section) -> skrf.Network:
        half = self._half(replace(section, length=section.length / 2))
        return half ** half.flipped()

    def _medium(self, section: Section) -> DistributedCircuit:
        omega, resistance = self.frequency.w[0], section.resistance * np.sqrt(self.mhz)
        capacitance = section.permittivity / (skrf.constants.c * section.air_impedance)
        inductance = section.air_impedance / skrf.constants.c + resistance / omega
        conductance = omega * capacitance * section.loss_tangent
        return DistributedCircuit(
            self.frequency, z0_port=self.port, C=capacitance, L=inductance, R=resistance, G=conductance
        )

    def voltages(self, load: complex) -> NDArray:
        """At each position, for a wave of 1 V from the generator."""
        (s11, s12), (s21, s22) = self.load_side
        reflection = (load - self.port) / (load + self.port)
        seen = s11 + s12 * s21 * reflection / (1 - s22 * reflection)
        return np.abs(self.source_side[1, 0] * (1 + seen) / (1 - self.source_side[1, 1] * seen))

    def levels(self, load: complex, incident_dbm: float = -60) -> NDArray:
        return incident_dbm + 20 * np.log10(self.voltages(load))


def example_csv(plan: Plan) -> str:
    """A short, a resistor and a small antenna, with 0.1 dB of seeded scatter, behind a jack 15 mm long."""
    random, positions = np.random.default_rng(1), np.arange(50, plan.design.line.length, 100)
    lines = [
        "# Simulated with scikit-rf for line-3m. Nothing here was measured.",
        "# The resistor is 100 ohm. The antenna is 36 ohm in series with 250 nH and 8 pF.",
        "load,frequency_mhz,position_mm,level_dbm",
    ]
    for mhz in (100, 112.5, 125):
        omega, line = 2e6 * np.pi * mhz, SimulatedLine(plan, mhz, positions, cable=15)
        loads = {"short": 0, "resistor": 100, "antenna": 36 + 1j * (omega * 250e-9 - 1 / (omega * 8e-12))}
        for name, load in loads.items():
            levels = line.levels(load) + random.normal(0, 0.1, len(positions))
            lines += [f"{name},{mhz:g},{x:g},{level:.1f}" for x, level in zip(positions, levels, strict=True)]
    return "\n".join(lines) + "\n"
