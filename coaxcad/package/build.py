"""From a design to its package on disk."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from coaxcad.calc.plan import Plan, plan
from coaxcad.design.reading import RESOLVED
from coaxcad.design.schema import Design
from coaxcad.design.templates import frame_template
from coaxcad.export.manifest import manifest
from coaxcad.package.ledger import MANIFEST, Groundwork, Ledger, Output, digest, intact, read_file, read_ledger, recipe
from coaxcad.package.sources import sources

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Built:
    plan: Plan
    files: list[str]
    written: list[str]
    findings: list[str]  # of the drawing lint
    remarks: list[str]  # about the user's own files

    @property
    def warnings(self) -> list[str]:
        drawings = [f"Drawing {finding}" for finding in self.findings]
        return [*(check.message for check in self.plan.warnings), *drawings, *self.remarks]


def build(design: Design, folder: Path, *, force: bool = False, progress: Progress = lambda _: None) -> Built:
    """All is made in memory, and the folder is touched only once that has worked."""
    planned, drawing, ledger = plan(design), design.drawing, read_ledger(folder)
    frame = design.path_to(drawing.frame) if drawing.frame else frame_template(drawing.paper)
    earlier = intact(folder, ledger.files)
    outputs, users = sources(planned.design, frame, folder, ledger.files)
    whole, remarks = recipe(outputs, users, digest(read_file(frame) or b"")), []
    if RESOLVED in outputs:
        remarks.append(f"design.toml is your own, so the resolved design is {RESOLVED}.")
    if not force and whole == ledger.recipe and len(earlier) == len(ledger.files):
        outputs, written = outputs | earlier, list[str]()
    else:
        from coaxcad.package.folder import install
        from coaxcad.package.outputs import make_outputs

        known = Groundwork() if force else ledger.sound_groundwork
        made, groundwork = make_outputs(planned, frame, {} if force else earlier, known, progress)
        outputs |= made
        files = {name: digest(output.data) for name, output in sorted(outputs.items())}
        outputs[MANIFEST] = Output((json.dumps({**manifest(planned), "files": files}, indent=1) + "\n").encode())
        ours = {name: output for name, output in outputs.items() if name not in users}
        written, notices = install(folder, Ledger.of(whole, ours, groundwork), ours, force=force)
        remarks += notices
    findings = [finding for _, output in sorted(outputs.items()) for finding in output.findings]
    return Built(planned, sorted(outputs), written, findings, remarks)
