"""A sheet for each made part, and one for the soldered section."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from coaxcad.calc.plan import Plan
from coaxcad.catalog.materials import material_label
from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.marks.tables import notes
from coaxcad.drafting.sheet import Sheet
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import mass_words
from coaxcad.parts.adapter import Adapter
from coaxcad.parts.bars import Base, Rail
from coaxcad.parts.bead import Bead
from coaxcad.parts.flange import Flange
from coaxcad.parts.holder import Holder
from coaxcad.parts.outer_section import OuterSection
from coaxcad.parts.part import Part
from coaxcad.parts.plunger import Plunger
from coaxcad.parts.pointer import Pointer
from coaxcad.parts.probe import Probe
from coaxcad.parts.rod import RodPiece
from coaxcad.parts.shoe import Shoe
from coaxcad.parts.stand import Stand
from coaxcad.parts.stud import Stud
from coaxcad.parts.tip import Tip
from coaxcad.sheets.parts import (
    adapter,
    bars,
    bead,
    flange,
    holder,
    outer_section,
    plunger,
    pointer,
    probe,
    rod,
    shoe,
    soldered_section,
    stand,
    stud,
    tip,
)
from coaxcad.sheets.parts.draft import Content

DRAWINGS: dict[type[Part], Callable[[Any, Instrument], Content]] = {
    OuterSection: outer_section.draw,
    Flange: flange.draw,
    RodPiece: rod.draw,
    Stud: stud.draw,
    Bead: bead.draw,
    Adapter: adapter.draw,
    Tip: tip.draw,
    Stand: stand.draw,
    Base: bars.draw_base,
    Rail: bars.draw_rail,
    Shoe: shoe.draw,
    Pointer: pointer.draw,
    Holder: holder.draw,
    Plunger: plunger.draw,
    Probe: probe.draw,
}
LAST_NOTE = "Remove all burrs; break edges lightly unless they are to stay sharp. Machined faces Ra 3.2 unless marked."
GRADES = {"Brass": "Use free-cutting brass.", "Aluminium": "Use 6063-T6, or harder."}


def part_sheets(plan: Plan, frame: Frame, masses: Mapping[str, float]) -> Iterator[Sheet]:
    instrument = plan.instrument
    # Notes fill the corner beside the title block, or else stand on it.
    beside = frame.area.width - frame.title.width - 10
    width = beside if beside > 120 else frame.title.width - 4

    def sheet(name: str, content: Content, **fields: str) -> Sheet:
        remarks = notes([*content.notes, f"{GRADES.get(fields['material'], '')} {LAST_NOTE}".strip()], width=width)
        return Sheet(name, fields, tuple(content.views), (remarks,), content.sizes)

    for item in plan.items:
        if (part := item.part).made:
            yield sheet(
                part.id,
                DRAWINGS[type(part)](part, instrument),
                title=part.name,
                item=str(item.number),
                material=material_label(part.material),
                stock=str(part.blank()),
                quantity=str(item.quantity),
                mass=mass_words(masses[part.id]),
            )
        if part == instrument.flange:
            yield sheet(
                "soldered-section",
                soldered_section.draw(instrument),
                title="Soldered section",
                material=f"{material_label(instrument.tube.material)}, {material_label(part.material).lower()}",
                stock="One outer section, two coupler flanges",
                quantity=str(instrument.line.sections),
                mass=mass_words(masses[instrument.tube.id] + 2 * masses[part.id]),
            )
