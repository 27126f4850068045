"""The line as built, as a chain of sections."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from coaxcad.calc.cross_section import bead_permittivity
from coaxcad.catalog.materials import Metal
from coaxcad.design.schema import Design
from coaxcad.instrument.instrument import Instrument
from coaxcad.physics import cascade, coax
from coaxcad.physics.cascade import Chain, Section
from coaxcad.physics.groove import step_capacitance

CONE_SLICES = 4


@dataclass(frozen=True)
class Circuit:
    air: Section  # the slotted line between beads, of no particular length
    line: Chain  # from 0 to the line's length
    end: Chain  # from the tube out to the back of the jack

    @property
    def whole(self) -> Chain:
        return [*reversed(self.end), *self.line, *self.end]

    def band(self, low: float, high: float) -> NDArray:
        return cascade.band(low, high, sum(section.length for section in self.whole))

    def scattering(self, frequencies: NDArray, port: float) -> tuple[NDArray, NDArray, NDArray]:
        """S11, S21 (which is S12) and S22."""
        forward = cascade.respond(self.whole, frequencies, port)
        return forward.s11, forward.s21, cascade.respond(self.whole[::-1], frequencies, port).s11

    def loss(self, frequency: float) -> float:
        """Of the line without its adapters, and without mismatch, dB."""
        nepers = 0.0
        for section in self.line:
            index = math.sqrt(section.permittivity)
            conductor = section.resistance * math.sqrt(frequency) * index / (2 * section.air_impedance)
            dielectric = math.pi * frequency * 1e6 * index * section.loss_tangent / coax.C
            nepers += (conductor + dielectric) * section.length / 1000
        return 20 * math.log10(math.e) * nepers


def circuit(design: Design, instrument: Instrument) -> Circuit:
    line, thickness = instrument.line, instrument.line.bead_thickness
    rise = coax.slot_rise(line.bore, line.slot)
    air = _section(0, line.bore, line.rod, line.outer_metal, line.inner_metal, rise)
    core = instrument.stud.material if line.groove else line.inner_metal
    assert isinstance(core, Metal)
    permittivity = bead_permittivity(design, line.groove)
    fringing = step_capacitance(line.bore, line.rod, line.groove, thickness, permittivity) if line.groove else 0
    bead = replace(
        _section(thickness, line.bore, line.groove or line.rod, line.outer_metal, core, rise),
        permittivity=permittivity,
        loss_tangent=line.dielectric.loss_tangent,
        end_capacitance=fringing,
    )
    chain, position = [], 0.0
    for centre in line.bead_positions:
        chain += [replace(air, length=round(centre - thickness / 2 - position, 9)), bead]
        position = centre + thickness / 2
    chain.append(replace(air, length=round(line.length - position, 9)))
    return Circuit(air, chain, _end(instrument))


def _end(instrument: Instrument) -> Chain:
    adapter, tip, metal = instrument.adapter, instrument.tip, instrument.adapter.material
    assert isinstance(metal, Metal)
    cone = tip.cone_end - tip.cone_start
    correction = coax.cone_correction((adapter.mouth - adapter.throat) / 2 / cone, (tip.diameter - tip.nose) / 2 / cone)
    middles = (np.arange(CONE_SLICES) + 0.5) / CONE_SLICES
    bores = np.interp(middles, (0, 1), (adapter.mouth, adapter.throat))
    rods = np.interp(middles, (0, 1), (tip.diameter, tip.nose))
    return [
        _section(tip.cone_start, adapter.mouth, tip.diameter, metal, metal),
        *(_section(cone / CONE_SLICES, b, r, metal, metal, correction) for b, r in zip(bores, rods, strict=True)),
        _section(tip.length - tip.cone_end, adapter.throat, tip.nose, metal, metal),
        _section(instrument.taper.end_gap, adapter.throat, instrument.line.jack.pin_diameter, metal, metal),
    ]


def _section(length: float, bore: float, rod: float, outer: Metal, inner: Metal, extra: float = 0) -> Section:
    resistance = coax.resistance(1, bore, outer.conductivity) + coax.resistance(1, rod, inner.conductivity)
    return Section(length, coax.impedance(bore, rod) + extra, resistance)
