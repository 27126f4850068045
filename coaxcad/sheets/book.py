"""Every sheet of the set, in order, with its title block filled in."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from coaxcad.calc.plan import Plan
from coaxcad.catalog.materials import material_label
from coaxcad.drafting.frame import Frame
from coaxcad.drafting.sheet import ISOMETRIC, Sheet, View
from coaxcad.drafting.tables import Table, flow, notes
from coaxcad.numerals import mass_words
from coaxcad.parts.adapter import Adapter
from coaxcad.parts.bars import Bar, Base
from coaxcad.parts.bead import Bead
from coaxcad.parts.exploded import exploded
from coaxcad.parts.flange import Flange
from coaxcad.parts.kit import Kit
from coaxcad.parts.outer_section import OuterSection
from coaxcad.parts.part import Part, fingerprint
from coaxcad.parts.pointer import Pointer
from coaxcad.parts.probe import Holder, Probe
from coaxcad.parts.rod import RodPiece
from coaxcad.parts.shoe import Shoe
from coaxcad.parts.stand import Stand
from coaxcad.parts.stud import Stud
from coaxcad.parts.tip import Tip
from coaxcad.sheets import (
    adapter,
    bars,
    bead,
    details,
    flange,
    general,
    outer_section,
    pointer,
    probe,
    rod,
    schedules,
    shoe,
    soldered_section,
    stand,
    stud,
    tip,
)
from coaxcad.sheets.draft import Content
from coaxcad.sheets.inspection import acceptance, inspection
from coaxcad.sheets.scene import Scene
from coaxcad.sheets.steps import assembly_steps

DRAWINGS: dict[type[Part], Callable[[Any, Kit], Content]] = {
    OuterSection: outer_section.draw,
    Flange: flange.draw,
    RodPiece: rod.draw,
    Stud: stud.draw,
    Bead: bead.draw,
    Adapter: adapter.draw,
    Tip: tip.draw,
    Stand: stand.draw,
    Base: bars.draw,
    Bar: bars.draw,
    Shoe: shoe.draw,
    Pointer: pointer.draw,
    Holder: probe.draw_holder,
    Probe: probe.draw_probe,
}
EXPLODED = {
    "assembly-exploded": ("Exploded view: line", ("End", "Joint", "Rod")),
    "assembly-exploded-stand": ("Exploded view: stand", ("Stand", "Carriage")),
}
LAST_NOTE = "Remove all burrs. Machined faces Ra 3.2 unless marked."
GRADES = {"Brass": "Use free-cutting brass.", "Aluminium": "Use 6063-T6, or harder."}
MOST_ROWS_BESIDE_VIEWS = 28


def book(plan: Plan, frame: Frame, masses: Mapping[str, float]) -> list[Sheet]:
    """`masses` holds the grams in one piece of each part."""
    project = plan.design.project
    common = {**dict(project), "project": project.name, "units": "mm", "tolerances": "ISO 2768-m"}
    sheets = [*_assembly(plan, frame, masses), *_parts(plan, frame, masses)]
    sheets += _text_sheets(
        "inspection", {**sheets[0].fields, "title": "Inspection and test"}, [inspection(plan), acceptance(plan)], frame
    )
    filled = []
    for index, sheet in enumerate(sheets, 1):
        own = {"number": f"{project.number}-{sheet.id}".lstrip("-"), "sheet": f"{index} of {len(sheets)}"}
        filled.append(replace(sheet, fields={**common, **sheet.fields, **own}))
    return filled


def _assembly(plan: Plan, frame: Frame, masses: Mapping[str, float]) -> Iterator[Sheet]:
    whole = fingerprint([(i.part.fingerprint, i.quantity) for i in plan.items], plan.kit.line.bead_positions)
    total = sum(masses[item.part.id] * item.quantity for item in plan.items)
    fields = {"quantity": "1", "mass": mass_words(total), "fingerprint": whole, "material": "See parts list"}
    numbers = {item.part.id: item.number for item in plan.items}

    def sheet(name: str, title: str, views: list[View], *tables: Table) -> Sheet:
        """It stands for the parts that it shows, and is outdated only with them."""
        shown = {i.part.id: i.part for view in views if isinstance(view.subject, Scene) for i in view.subject.instances}
        own = {"title": title, "fingerprint": fingerprint([part.fingerprint for part in shown.values()])}
        return Sheet(name, own, tuple(views), tables, balloons={p: n for p, n in numbers.items() if p in shown})

    listed = [schedules.parts_list(plan)]
    beside = len(plan.items) <= MOST_ROWS_BESIDE_VIEWS and len(frame.columns()) > 1
    first = sheet("assembly", "", general.views(plan), *(listed if beside else []))
    yield replace(first, fields={**fields, "title": "General arrangement"}, name_all=True)
    if not beside:
        yield from _text_sheets("assembly-parts", {**fields, "title": "Parts list"}, listed, frame)
    yield sheet("assembly-joint", "Joint and bead", details.joint_and_bead(plan))
    yield sheet("assembly-end", "End and carriage" if plan.kit.carriage else "End", details.end_and_carriage(plan))
    groups = exploded(plan.kit)
    for name, (title, members) in EXPLODED.items():
        if scenes := {member: Scene(groups[member]) for member in members if member in groups}:
            apart = [View(scene, ISOMETRIC, title=key, free=True, ballooned=True) for key, scene in scenes.items()]
            yield sheet(name, title, apart, notes(["Long parts are cut short."], width=60))
    steps = replace(notes(assembly_steps(plan), "Steps of assembly", 160), text_height=3.5, spacing=1)
    tables = [steps, schedules.bead_table(plan), *schedules.electrical(plan)]
    yield from _text_sheets("assembly-steps", {**fields, "title": "Steps, beads and figures"}, tables, frame)


def _parts(plan: Plan, frame: Frame, masses: Mapping[str, float]) -> Iterator[Sheet]:
    kit = plan.kit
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
                DRAWINGS[type(part)](part, kit),
                title=part.name,
                item=str(item.number),
                material=material_label(part.material),
                stock=str(part.blank()),
                quantity=str(item.quantity),
                mass=mass_words(masses[part.id]),
                fingerprint=part.fingerprint,
            )
        if part == kit.flange:
            yield sheet(
                "soldered-section",
                soldered_section.draw(kit),
                title="Soldered section",
                material=f"{material_label(kit.tube.material)}, {material_label(part.material).lower()}",
                stock="One outer section, two coupler flanges",
                quantity=str(kit.line.sections),
                mass=mass_words(masses[kit.tube.id] + 2 * masses[part.id]),
                fingerprint=fingerprint(kit.tube.fingerprint, part.fingerprint),
            )


def _text_sheets(name: str, fields: dict[str, str], tables: list[Table], frame: Frame) -> list[Sheet]:
    pages = flow(tables, frame.columns())
    return [Sheet(name if n == 1 else f"{name}-{n}", fields, page=page) for n, page in enumerate(pages, 1)]
