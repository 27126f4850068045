"""The sheets of the whole line."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from coaxcad.calc.plan import Plan
from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.marks.tables import Table, flow, notes
from coaxcad.drafting.sheet import Sheet, View
from coaxcad.geometry.views import ISOMETRIC
from coaxcad.instrument.exploded import exploded
from coaxcad.numerals import mass_words
from coaxcad.parts.part import fingerprint
from coaxcad.sheets.assembly import details, general, schedules
from coaxcad.sheets.assembly.steps import assembly_steps
from coaxcad.sheets.scene import Scene

EXPLODED = {
    "assembly-exploded": ("Exploded view: line", ("End", "Joint", "Rod")),
    "assembly-exploded-stand": ("Exploded view: stand", ("Stand", "Carriage")),
}
MOST_ROWS_BESIDE_VIEWS = 28


def assembly_sheets(plan: Plan, frame: Frame, masses: Mapping[str, float]) -> Iterator[Sheet]:
    whole = fingerprint([(i.part.fingerprint, i.quantity) for i in plan.items], plan.instrument.line.bead_positions)
    total = sum(masses[item.part.id] * item.quantity for item in plan.items)
    fields = {"quantity": "1", "mass": mass_words(total), "fingerprint": whole, "material": "See parts list"}
    numbers = {item.part.id: item.number for item in plan.items}

    def sheet(name: str, title: str, views: list[View], *tables: Table) -> Sheet:
        """It stands for the parts that it shows, and is outdated only with them."""
        shown = {i.part.id: i.part for view in views if isinstance(view.subject, Scene) for i in view.subject.instances}
        own = {"title": title, "fingerprint": fingerprint([part.fingerprint for part in shown.values()])}
        return Sheet(name, own, tuple(views), tables, balloons={p: n for p, n in numbers.items() if p in shown})

    listed, roomy = [schedules.parts_list(plan)], len(frame.columns()) > 1
    beside = roomy and len(plan.items) <= MOST_ROWS_BESIDE_VIEWS
    (along, above, across, overall), glance = general.views(plan), schedules.at_a_glance(plan)
    if roomy:
        first = sheet("assembly", "", [along, above, across, overall], *(listed if beside else []), glance)
    else:
        first = sheet("assembly", "", [replace(along, marked_on=1), replace(across, marked_on=0)], glance)
    yield replace(first, fields={**fields, "title": "General arrangement"}, name_all=roomy)
    if not roomy:
        yield sheet("assembly-plan", "Plan, and whole line", [above, overall])
    if not beside:
        yield from text_sheets("assembly-parts", {**fields, "title": "Parts list"}, listed, frame)
    yield sheet("assembly-joint", "Joint and bead", details.joint_and_bead(plan))
    yield sheet(
        "assembly-end", "End and carriage" if plan.instrument.carriage else "End", details.end_and_carriage(plan)
    )
    groups = exploded(plan.instrument)
    for name, (title, members) in EXPLODED.items():
        if scenes := {member: Scene(groups[member]) for member in members if member in groups}:
            apart = [View(scene, ISOMETRIC, title=key, free=True, ballooned=True) for key, scene in scenes.items()]
            yield sheet(name, title, apart, notes(["Long parts are cut short."], width=60))
    steps = replace(notes(assembly_steps(plan), "Steps of assembly", 160), text_height=3.5, spacing=1)
    tables = [steps, schedules.bead_table(plan), *schedules.electrical(plan)]
    yield from text_sheets("assembly-steps", {**fields, "title": "Steps, beads and figures"}, tables, frame)


def text_sheets(name: str, fields: dict[str, str], tables: list[Table], frame: Frame) -> list[Sheet]:
    pages = flow(tables, frame.columns())
    return [Sheet(name if n == 1 else f"{name}-{n}", fields, page=page) for n, page in enumerate(pages, 1)]
