"""Every sheet of the set, in order, with its title block filled in."""

from collections.abc import Mapping
from dataclasses import replace

from coaxcad.calc.plan import Plan
from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.sheet import Sheet
from coaxcad.sheets.acceptance import acceptance
from coaxcad.sheets.assembly_sheets import assembly_sheets, text_sheets
from coaxcad.sheets.inspection import inspection
from coaxcad.sheets.part_sheets import part_sheets


def drawing_set(plan: Plan, frame: Frame, masses: Mapping[str, float]) -> list[Sheet]:
    """`masses` holds the grams in one piece of each part."""
    project = plan.design.project
    common = {**dict(project), "project": project.name, "units": "mm", "tolerances": "ISO 2768-m"}
    sheets = [*assembly_sheets(plan, frame, masses), *part_sheets(plan, frame, masses)]
    sheets += text_sheets(
        "inspection", {**sheets[0].fields, "title": "Inspection and test"}, [*inspection(plan), acceptance(plan)], frame
    )
    filled = []
    for index, sheet in enumerate(sheets, 1):
        own = {"number": f"{project.number}-{sheet.id}".lstrip("-"), "sheet": f"{index} of {len(sheets)}"}
        filled.append(replace(sheet, fields={**common, **sheet.fields, **own}))
    return filled
