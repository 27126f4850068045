"""All the parts of one instrument, sized."""

import math
from dataclasses import dataclass

from coaxcad.catalog.fasteners import THREADS
from coaxcad.instrument.carriage import Carriage, size_carriage
from coaxcad.numerals import number, round_up
from coaxcad.parts import hardware
from coaxcad.parts.adapter import Adapter, adapter, adapter_screw_length
from coaxcad.parts.bars import Base, base
from coaxcad.parts.bead import Bead, bead
from coaxcad.parts.bought import Bought
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.refusal import refuse
from coaxcad.parts.common.supports import END_CLEARANCE, SHIM, SupportLayout, support_layout
from coaxcad.parts.common.taper import Taper, taper
from coaxcad.parts.flange import Flange, flange, joint_thread
from coaxcad.parts.hardware import screw, screw_length
from coaxcad.parts.jacks import jack
from coaxcad.parts.outer_section import OuterSection, outer_section
from coaxcad.parts.rod import RodPiece, rod_pieces
from coaxcad.parts.stand import Stand, stand
from coaxcad.parts.stud import Stud, stud
from coaxcad.parts.tip import Tip, tip


@dataclass(frozen=True)
class Supports:
    layout: SupportLayout
    stand: Stand
    base: Base
    screw: Bought
    shim: Bought


@dataclass(frozen=True)
class Instrument:
    line: Line
    taper: Taper
    tube: OuterSection
    flange: Flange
    bead: Bead
    rod: tuple[tuple[RodPiece, float], ...]
    stud: Stud
    adapter: Adapter
    tip: Tip
    anchor_pin: Bought
    jack: Bought
    jack_screw: Bought
    adapter_screw: Bought
    joint_screw: Bought
    joint_nut: Bought
    dowel: Bought
    supports: Supports | None
    carriage: Carriage | None

    @property
    def probe_range(self) -> tuple[float, float]:
        """Where the probe's axis can be. With no carriage, the probe is taken to be as wide as the slot."""
        margin = (self.carriage.shoe.length if self.carriage else self.line.slot) / 2
        return margin, self.line.length - margin

    @property
    def travel(self) -> float:
        return self.probe_range[1] - self.probe_range[0]

    @property
    def anchor_foot(self) -> float:
        """Z where the anchor pin stands on the bottom of the bore."""
        return -math.sqrt(self.line.bore**2 - self.tip.anchor_hole.diameter**2) / 2 + 0.01


def size_instrument(line: Line) -> Instrument:
    """Raises UnbuildableError where some part cannot be given a size."""
    coupler, transition, thread = flange(line), taper(line), joint_thread(line.outside)
    end = adapter(line, coupler, transition)
    joint_length = screw_length(2 * coupler.thickness + thread.nut_height + 2 * thread.pitch)
    if line.section_length < (least := 2 * coupler.thickness + joint_length + 3 * thread.diameter):
        refuse(
            {"line.length": line.length, "line.sections": line.sections},
            f"a section needs {number(least)} mm for its flanges and screws. Use fewer sections or a longer line.",
        )
    supports = _supports(line, coupler) if line.stands_per_section else None
    return Instrument(
        line=line,
        taper=transition,
        tube=outer_section(line),
        flange=coupler,
        bead=bead(line),
        rod=rod_pieces(line),
        stud=stud(line),
        adapter=end,
        tip=tip(line, transition),
        anchor_pin=hardware.anchor_pin(transition.anchor, round_up((line.bore + end.height) / 2 + 4)),
        jack=jack(line.connector, line.jack, transition.jack_thread),
        jack_screw=screw(transition.jack_thread, transition.jack_screw_length),
        adapter_screw=screw(thread, adapter_screw_length(line, coupler)),
        joint_screw=screw(thread, joint_length),
        joint_nut=hardware.nut(thread),
        dowel=hardware.dowel(coupler.dowel_hole.diameter),
        supports=supports,
        carriage=size_carriage(line, supports.layout) if supports and line.carriage else None,
    )


def _supports(line: Line, coupler: Flange) -> Supports:
    layout = support_layout(line, coupler)
    cradle = stand(line, coupler, layout)
    shim = hardware.shim(coupler.thickness - 2 * END_CLEARANCE, coupler.width, SHIM)
    return Supports(layout, cradle, base(line, cradle, layout), screw(THREADS[4], 12), shim)
