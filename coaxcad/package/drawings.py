"""The package's drawings: each sheet, then the index that lists them, then the PDFs."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import replace
from typing import Any

from coaxcad.design.history import SheetIssue
from coaxcad.design.schema import Design
from coaxcad.drafting.files.pdf import pdf_bytes
from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.sheet import Sheet
from coaxcad.sheets.drawing import DRAFT, Drawn, draw, issue_fields
from coaxcad.sheets.drawing_set import sheet_issues
from coaxcad.sheets.index import filled_index, index_fingerprint, is_index
from coaxcad.sheets.notice import notice_page

CHANGES = "changes.pdf"
_NEVER_ISSUED = SheetIssue.model_construct(sheet=0, of=0, revision="", fingerprint="")

Submit = Callable[..., Future[Any]]


def longest_first(sheets: Sequence[Sheet]) -> list[Sheet]:
    """So that the workers end together. Sections of the assembly wait, to find their cuts made for the longest."""
    first, *others = sorted(sheets, key=lambda sheet: (-len(sheet.balloons), -len(sheet.views)))
    return [first, *sorted(others, key=lambda sheet: any(view.ballooned and view.letter for view in sheet.views))]


class Drawings:
    """The workers start on the sheets at once; `collect` waits for them."""

    def __init__(self, design: Design, sheets: Sequence[Sheet], frame: Frame, submit: Submit) -> None:
        self.design, self.sheets, self.frame, self._submit = design, sheets, frame, submit
        self._issues = sheet_issues(design)
        self._jobs = {sheet.id: self._draw(sheet) for sheet in longest_first(sheets) if not is_index(sheet)}

    def collect(self) -> dict[str, Drawn]:
        others = {sheet.id: self._jobs[sheet.id].result().fields for sheet in self.sheets if not is_index(sheet)}
        blanks = [self._with_fingerprint(sheet, [*others.values()]) for sheet in self.sheets if is_index(sheet)]
        listed = others | {sheet.id: self._as_marked(sheet) for sheet in blanks}
        for sheet in filled_index(blanks, [listed[sheet.id] for sheet in self.sheets], self.frame):
            self._jobs[sheet.id] = self._draw(sheet)
        return {sheet.id: self._jobs[sheet.id].result() for sheet in self.sheets}

    def files(self, drawn: Mapping[str, Drawn]) -> dict[str, bytes]:
        project, paper = self.design.project, self.frame.paper
        files = {f"dxf/{name}.dxf": sheet.dxf for name, sheet in drawn.items()}
        files["drawings.pdf"] = pdf_bytes(project.name, paper, [(s.fields["title"], s.page) for s in drawn.values()])
        if self._issues and not self.drafts(drawn):
            date = self.design.history.revisions[-1].date
            heading = f"Change notice: {project.name}, revision {project.revision}, {date}"
            notice = ("Change notice", notice_page(heading, self.design.history.notice, paper))
            again = [(s.fields["title"], s.page) for s in drawn.values() if s.fields["revision"] == project.revision]
            files[CHANGES] = pdf_bytes(heading, paper, [notice, *again])
        return files

    def drafts(self, drawn: Mapping[str, Drawn]) -> list[str]:
        """The sheets that are no longer as the design's last revision issued them."""
        mark = self.design.project.revision + DRAFT
        return [name for name, sheet in drawn.items() if self._issues and sheet.fields["revision"] == mark]

    def _issue(self, sheet: Sheet) -> SheetIssue | None:
        return self._issues.get(sheet.id, _NEVER_ISSUED) if self._issues else None

    def _draw(self, sheet: Sheet) -> Future[Drawn]:
        return self._submit(draw, sheet, self.frame, self._issue(sheet))

    def _with_fingerprint(self, sheet: Sheet, others: Sequence[Mapping[str, str]]) -> Sheet:
        return replace(sheet, fields={**sheet.fields, "fingerprint": index_fingerprint(sheet, others, self.frame)})

    def _as_marked(self, sheet: Sheet) -> dict[str, str]:
        return sheet.fields | issue_fields(self._issue(sheet), sheet.fields["fingerprint"], sheet.fields["revision"])
