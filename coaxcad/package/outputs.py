"""Making every file that an earlier build has not already made. The kernel works here, the helper on the rest."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from coaxcad.calc.plan import Plan
from coaxcad.drafting.frame import Frame, read_frame
from coaxcad.drafting.pdf import pdf_bytes
from coaxcad.drafting.profiles import profile_dxf
from coaxcad.drafting.render import Rendered, render, reread
from coaxcad.drafting.sheet import Sheet
from coaxcad.export import model, page
from coaxcad.export.bom import bom_csv, bom_rows
from coaxcad.export.meshes import stl_bytes
from coaxcad.export.touchstone import touchstone
from coaxcad.export.workbook import workbook_bytes
from coaxcad.package.helper import Helper
from coaxcad.package.ledger import Output, recipe
from coaxcad.sheets.book import book


class Workshop:
    def __init__(self, plan: Plan, earlier: dict[str, Output], helper: Helper, progress: Callable[[str], None]) -> None:
        self.plan, self.earlier, self.helper, self.progress = plan, earlier, helper, progress
        self.outputs: dict[str, Output] = {}

    def make_all(self, frame_file: Path) -> dict[str, Output]:
        plan, drawing = self.plan, self.plan.design.drawing
        # The helper has nothing better to do while the kernel loads than to read the earlier sheets.
        self.helper.submit(_warm_up)
        old = {n: self.helper.submit(reread, o.data, o.findings) for n, o in self.earlier.items() if _is_sheet(n)}
        frame = read_frame(frame_file, drawing.paper, first_angle=drawing.projection == "first")
        self.progress("Loading CadQuery")
        from coaxcad.kernel.proof import prove
        from coaxcad.kernel.solids import mass

        self.progress(f"Modelling {len(plan.items)} parts")
        masses = {item.part.id: mass(item.part) for item in plan.items}
        sheets, rows = book(plan, frame, masses), bom_rows(plan.items, masses)
        jobs = self._draw(sheets, frame, old)
        self.progress(f"Proving that {len(plan.instances)} pieces go together")
        prove(plan.kit, plan.instances)
        self.progress("Exporting the solids")
        self._export_solids()
        self._make("bom.csv", bom_csv, rows)
        self._make("bom.xlsx", workbook_bytes, plan.design, plan.items, rows)
        self.outputs["line.s2p"] = Output(touchstone(plan))
        scene = viewer_model(plan)
        self.progress("Binding the drawings and the page")
        rendered = self.helper.results([job for job, _ in jobs])
        findings = self._bind(sheets, frame, rendered, [key for _, key in jobs])
        pages = {sheet.id: number for number, sheet in enumerate(sheets, 1)}
        self.outputs["index.html"] = Output(page.index_html(plan, rows, pages, scene, findings))
        return self.outputs

    def _make(self, name: str, function: Callable[..., bytes], *inputs: Any) -> None:
        key, old = recipe(name, inputs), self.earlier.get(name)
        self.outputs[name] = old if old and old.recipe == key else Output(function(*inputs), key)

    def _draw(self, sheets: list[Sheet], frame: Frame, old: dict[str, int]) -> list[tuple[int, str]]:
        from coaxcad.kernel.projection import project

        keys = [recipe(sheet, frame) for sheet in sheets]
        names = [_dxf_name(sheet) for sheet in sheets]
        kept = {name for name, key in zip(names, keys, strict=True) if name in old and self.earlier[name].recipe == key}
        self.progress(f"Drawing {len(sheets) - len(kept)} of {len(sheets)} sheets")
        return [
            (old[name] if name in kept else self.helper.submit(render, sheet, [*map(project, sheet.views)], frame), key)
            for sheet, name, key in zip(sheets, names, keys, strict=True)
        ]

    def _export_solids(self) -> None:
        from coaxcad.kernel.exchange import assembly_glb, assembly_step, part_step
        from coaxcad.kernel.mesh import mesh
        from coaxcad.kernel.profile import profile

        for part in (item.part for item in self.plan.items if item.part.made):
            self._make(f"step/{part.id}.step", part_step, part)
            self._make(f"stl/{part.id}.stl", lambda part: stl_bytes(part.id, mesh(part)), part)
            if part.flat_axis:
                self._make(f"dxf/profiles/{part.id}.dxf", lambda part: profile_dxf(profile(part)), part)
        self._make("step/assembly.step", assembly_step, self.plan.instances)
        self._make("assembly.glb", assembly_glb, self.plan.instances)

    def _bind(self, sheets: list[Sheet], frame: Frame, rendered: list[Rendered], keys: list[str]) -> list[str]:
        for sheet, drawn, key in zip(sheets, rendered, keys, strict=True):
            self.outputs[_dxf_name(sheet)] = Output(drawn.dxf, key, drawn.findings)
        pages = [(sheet.fields["title"], drawn.page) for sheet, drawn in zip(sheets, rendered, strict=True)]
        self.outputs["drawings.pdf"] = Output(pdf_bytes(self.plan.design.project.name, frame.paper, pages))
        return [finding for drawn in rendered for finding in drawn.findings]


def viewer_model(plan: Plan) -> dict[str, Any]:
    from coaxcad.kernel.mesh import buffers

    scenes = model.scenes(plan)
    return model.model(plan.kit, scenes, {part: buffers(part) for part in model.parts_of(scenes)})


def _dxf_name(sheet: Sheet) -> str:
    return f"dxf/{sheet.id}.dxf"


def _is_sheet(name: str) -> bool:
    return name.startswith("dxf/") and name.count("/") == 1


def _warm_up() -> None:
    """Unpickling this loads all that the helper's later jobs need."""
