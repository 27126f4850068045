"""The steps of a build. The workers model, project and draw; this process meanwhile writes the paperwork."""

from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from coaxcad.calc.plan import Plan
from coaxcad.drafting.files.pdf import pdf_bytes
from coaxcad.drafting.layout.frame import read_frame
from coaxcad.errors import CoaxcadError
from coaxcad.export import page
from coaxcad.export.bom import bom_csv, bom_rows
from coaxcad.export.model import model
from coaxcad.export.solid_files import assembly_files, part_files
from coaxcad.export.touchstone import touchstone
from coaxcad.export.workbook import workbook_bytes
from coaxcad.instrument.interference import check_interference
from coaxcad.instrument.solids import mass
from coaxcad.sheets.drawing import draw
from coaxcad.sheets.drawing_set import drawing_set

Progress = Callable[[str], None]
Result = TypeVar("Result")


@dataclass(frozen=True)
class Outputs:
    files: dict[str, bytes]
    findings: list[str]  # of the drawing lint


class BuildSteps:
    def __init__(self, plan: Plan, workers: Executor, progress: Progress) -> None:
        self.plan, self._workers, self._progress = plan, workers, progress
        self._jobs: list[Future[Any]] = []

    def run(self, frame_file: Path) -> Outputs:
        """An error in a worker is raised here."""
        try:
            return self._run(frame_file)
        except BrokenExecutor as error:
            raise CoaxcadError(f"A worker process died; memory may have run out. Build again. ({error})") from error
        finally:
            for job in self._jobs:
                job.cancel()

    def _run(self, frame_file: Path) -> Outputs:
        plan, parts = self.plan, [item.part for item in self.plan.items]
        self._progress(f"Modelling {len(parts)} parts")
        weighing = {part.id: self._submit(mass, part) for part in parts}
        interference = self._submit(check_interference, plan.instrument, plan.instances)
        assembly = self._submit(assembly_files, plan.instances)

        drawing = plan.design.drawing
        frame = read_frame(frame_file, drawing.paper, drawing.projection == "first")
        viewer, report = page.viewer(), page.report(plan)
        masses = {name: job.result() for name, job in weighing.items()}
        sheets = drawing_set(plan, frame, masses)
        # The longest jobs go first, so that the workers end together.
        by_size = sorted(sheets, key=lambda sheet: (-len(sheet.balloons), -len(sheet.views)))
        drawings = {sheet.id: self._submit(draw, sheet, frame) for sheet in by_size}
        meshes = self._submit(model, plan)
        exports = [assembly, *(self._submit(part_files, part) for part in parts if part.made)]

        rows = bom_rows(plan.items, masses)
        files = {"bom.csv": bom_csv(rows), "bom.xlsx": workbook_bytes(plan.design, plan.items, rows)}
        files["line.s2p"] = touchstone(plan)
        self._progress(f"Checking {len(plan.instances)} pieces for interference")
        interference.result()

        self._progress(f"Drawing {len(sheets)} sheets")
        drawn = {sheet.id: drawings[sheet.id].result() for sheet in sheets}
        files |= {f"dxf/{name}.dxf": rendered.dxf for name, rendered in drawn.items()}
        pages = [(sheet.fields["title"], drawn[sheet.id].page) for sheet in sheets]
        files["drawings.pdf"] = pdf_bytes(plan.design.project.name, frame.paper, pages)

        self._progress("Exporting the solids and the page")
        findings = [finding for rendered in drawn.values() for finding in rendered.findings]
        numbers = {sheet.id: number for number, sheet in enumerate(sheets, 1)}
        files["index.html"] = page.index_html(
            plan.design.project, viewer, report, rows, numbers, meshes.result(), findings
        )
        for job in exports:
            files |= job.result()
        return Outputs(files, findings)

    def _submit(self, function: Callable[..., Result], *arguments: Any) -> Future[Result]:
        self._jobs.append(job := self._workers.submit(function, *arguments))
        return job
