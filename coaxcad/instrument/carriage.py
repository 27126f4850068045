"""The parts of the carriage and its guide, with the weakest spring setting that keeps it seated."""

from dataclasses import dataclass

from coaxcad.catalog.fasteners import CARRIAGE_SPRING
from coaxcad.instrument.carriage_loads import CarriageLoads, carriage_loads
from coaxcad.numerals import number
from coaxcad.parts import hardware
from coaxcad.parts.bars import Rail, rail
from coaxcad.parts.bought import Bought
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.refusal import refuse
from coaxcad.parts.common.supports import SCALE_WIDTH, SupportLayout
from coaxcad.parts.holder import Holder, holder
from coaxcad.parts.jacks import probe_jack
from coaxcad.parts.plunger import Plunger, plunger
from coaxcad.parts.pointer import Pointer, pointer
from coaxcad.parts.probe import Probe, probe
from coaxcad.parts.shoe import CARRIAGE_THREAD, CLIP_DROP, POINTER_LIFT, Shoe, shoe, shoe_length

CABLE_PULL = 3.0  # N, that the carriage must take without leaving its seat
SPRING_LENGTHS = (14, 13.5, 13, 12.5, 12, 11.5, 11, 10.5, 10, 9.5, 9)  # squeezed; the weakest first


@dataclass(frozen=True)
class Carriage:
    shoe: Shoe
    pointer: Pointer
    holder: Holder
    probe: Probe
    plunger: Plunger
    spring: Bought
    clip: Bought
    jack: Bought
    screw: Bought  # fixes the pointer, and locks the holder
    clip_screw: Bought
    rail: Rail
    scale: Bought
    top: float  # Z of the shoe's top face
    loads: CarriageLoads

    @property
    def holder_top(self) -> float:
        return self.top + self.pointer.thickness + self.holder.head_length


def size_carriage(line: Line, layout: SupportLayout) -> Carriage:
    if line.length <= (least := shoe_length(line.outside)):
        refuse(
            {"line.length": line.length, "outer.bore": line.bore, "outer.wall": line.wall},
            f"the carriage for this tube is {number(least)} mm long, and could not move. Use a longer line.",
        )
    top, guide, button = layout.rail_top + POINTER_LIFT, rail(line, layout), plunger()
    for spring_length in SPRING_LENGTHS:
        slider = shoe(line, layout, spring_length)
        plate = pointer(slider, layout)
        loads = carriage_loads(slider, plate, button, top, spring_length)
        if loads.side_load >= CABLE_PULL:
            break
    sleeve = holder(line, top + plate.thickness)
    return Carriage(
        shoe=slider,
        pointer=plate,
        holder=sleeve,
        probe=probe(line, top + plate.thickness + sleeve.head_length),
        plunger=button,
        spring=hardware.spring(CARRIAGE_SPRING, spring_length),
        clip=hardware.cable_clip(CLIP_DROP, CARRIAGE_THREAD),
        jack=probe_jack(line.cable.name, line.cable.shield),
        screw=hardware.screw(CARRIAGE_THREAD, 10, "carriage"),
        clip_screw=hardware.screw(CARRIAGE_THREAD, 6, "carriage"),
        rail=guide,
        scale=hardware.scale(line.length, SCALE_WIDTH),
        top=top,
        loads=loads,
    )
