"""The line as built: a chain of sections, and the probe that reads its voltage."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from coaxcad.calc.notch import notched_permittivity
from coaxcad.calc.probe import ProbeModel, probe_model
from coaxcad.catalog.materials import Metal
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.adapter import Adapter
from coaxcad.parts.tip import Tip
from coaxcad.physics import cascade, coax, transition
from coaxcad.physics.cascade import Chain, Section
from coaxcad.physics.groove import step_capacitance

POINTS_PER_HALF_WAVE = 48
MOST_POSITIONS = 20_000


@dataclass(frozen=True)
class Circuit:
    """Positions are in mm from the datum end of the tube. The source lies at that end, and the load at the other."""

    air: Section  # the slotted line between beads, of no particular length
    line: Chain  # from 0 to the line's length
    end: Chain  # from the tube out to the back of the jack
    probe: ProbeModel
    probe_range: tuple[float, float]

    @cached_property
    def whole(self) -> Chain:
        return [*reversed(self.end), *self.line, *self.end]

    def band(self, low: float, high: float) -> NDArray:
        return cascade.band(low, high, sum(section.length for section in self.whole))

    def scattering(self, frequencies: NDArray, port: float) -> tuple[NDArray, NDArray, NDArray]:
        """S11, S21 (which is S12) and S22."""
        forward = cascade.respond(self.whole, frequencies, port)
        return forward.s11, forward.s21, cascade.respond(self.whole[::-1], frequencies, port).s11

    def abcd_to_load(self, positions: NDArray, frequency: float) -> NDArray:
        """The 2 × 2 matrix from each position to the back of the far jack."""
        return cascade.abcd_to_end(self.whole, frequency, positions + self._end_length)

    def abcd(self, frequency: float) -> NDArray:
        """From the back of the near jack to the back of the far one."""
        return cascade.abcd_to_end(self.whole, frequency, np.zeros(1))[0]

    def voltage(self, positions: NDArray, frequency: float, reflection: complex | NDArray, port: float) -> NDArray:
        """For 1 V incident from a source of `port` ohms. `reflection` is the load's, against the same."""
        matrices = self.abcd_to_load(np.r_[-self._end_length, positions], frequency)
        load_voltage, load_current = 1 + reflection, (1 - reflection) / port
        (a, b), (c, d) = matrices[0]
        incident = ((a + port * c) * load_voltage + (b + port * d) * load_current) / 2
        return (matrices[1:, 0, 0] * load_voltage + matrices[1:, 0, 1] * load_current) / incident

    def reading(self, positions: NDArray, frequency: float, reflection: complex, port: float) -> NDArray:
        """What the probe gives, with its jump at each bead, against what it would give for the incident wave alone."""
        return np.abs(self.voltage(positions, frequency, reflection, port)) * self.probe.gain(positions)

    def scan(self, frequency: float) -> NDArray:
        """Positions over the whole travel, close enough to catch the standing wave and each bead's jump."""
        start, end = self.probe_range
        count = POINTS_PER_HALF_WAVE * max(4, (end - start) / coax.half_wavelength(frequency))
        evenly = np.linspace(start, end, min(MOST_POSITIONS, math.ceil(count)))
        return np.unique(np.r_[evenly, np.clip(self.probe.places_near_beads(), start, end)])

    def loss(self, frequency: float) -> float:
        """Of the line without its adapters, and without mismatch, dB."""
        nepers = 0.0
        for section in self.line:
            index = math.sqrt(section.permittivity)
            conductor = section.resistance * math.sqrt(frequency) * index / (2 * section.air_impedance)
            dielectric = math.pi * frequency * 1e6 * index * section.loss_tangent / coax.C
            nepers += (conductor + dielectric) * section.length / 1000
        return 20 * math.log10(math.e) * nepers

    @property
    def _end_length(self) -> float:
        return sum(section.length for section in self.end)


def circuit(instrument: Instrument) -> Circuit:
    line, probe = instrument.line, probe_model(instrument)
    thickness, rise = probe.bead.thickness, coax.slot_rise(line.bore, line.slot)

    def section(length: float, rod: float, metal: Metal) -> Section:
        outer = coax.resistance(1, line.bore, line.outer_metal.conductivity)
        inner = coax.resistance(1, rod, metal.conductivity)
        return Section(length, coax.impedance(line.bore, rod) + rise, outer + inner)

    air = section(0, line.rod, line.inner_metal)
    core = instrument.stud.material if line.groove else line.inner_metal
    assert isinstance(core, Metal)
    permittivity = notched_permittivity(line.bore, line.rod, probe.bead)
    fringing = step_capacitance(line.bore, line.rod, line.groove, thickness, permittivity) if line.groove else 0
    bead = replace(
        section(thickness, line.groove or line.rod, core),
        permittivity=permittivity,
        loss_tangent=line.dielectric.loss_tangent,
        end_capacitance=fringing,
    )
    chain, position = [], 0.0
    for centre in line.bead_positions:
        chain += [Section(round(centre - thickness / 2 - position, 9), air.air_impedance, air.resistance), bead]
        position = centre + thickness / 2
    chain.append(replace(air, length=round(line.length - position, 9)))
    end = _end(instrument.adapter, instrument.tip, line.jack.pin_diameter)
    return Circuit(air, chain, end, probe, instrument.probe_range)


@lru_cache(maxsize=64)
def _end(adapter: Adapter, tip: Tip, pin: float) -> Chain:
    assert isinstance(adapter.material, Metal)
    bore = (0, adapter.mouth), (adapter.cone_start, adapter.mouth), (adapter.cone_end, adapter.throat)
    rod = (0, tip.diameter), (tip.cone_start, tip.diameter), (tip.cone_end, tip.nose), (tip.length, tip.nose)
    gap = adapter.length - adapter.recess_depth - tip.length
    return tuple(transition.sections(bore, rod, pin, gap, adapter.material.conductivity))
