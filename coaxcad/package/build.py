"""From a design to its package on disk."""

import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from coaxcad.calc.plan import Plan, plan
from coaxcad.design.reading import read_design
from coaxcad.design.schema import Design
from coaxcad.design.templates import frame_template
from coaxcad.design.writing import design_text
from coaxcad.errors import CoaxcadError, WriteError
from coaxcad.export.manifest import manifest
from coaxcad.package.ledger import MANIFEST, Entry, Ledger, Output, digest, intact, read_file, read_ledger, recipe

_HEADING = "The design of this package, with every value resolved. Building it gives the package again."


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


def build(
    design: Design, folder: Path, *, force: bool = False, progress: Callable[[str], None] = lambda _: None
) -> Built:
    """All is made in memory, and the folder is touched only once that has worked."""
    planned, drawing, ledger = plan(design), design.drawing, read_ledger(folder)
    frame = design.path_to(drawing.frame) if drawing.frame else frame_template(drawing.paper)
    earlier = intact(folder, ledger.files)
    outputs = _sources(planned, frame, folder, ledger.files)
    whole = recipe(outputs, digest(read_file(frame) or b""))
    remarks = ["design.toml is your own, so the resolved design is design.resolved.toml."] * (
        "design.toml" not in outputs
    )
    if not force and whole == ledger.recipe and len(earlier) == len(ledger.files):
        outputs, written = earlier, list[str]()
    else:
        from coaxcad.package.folder import install
        from coaxcad.package.outputs import make_outputs

        known = set() if force else ledger.still_proved
        made, proved = make_outputs(planned, frame, {} if force else earlier, known, progress)
        outputs |= made
        files = {name: digest(output.data) for name, output in sorted(outputs.items())}
        outputs[MANIFEST] = Output((json.dumps({**manifest(planned), "files": files}, indent=1) + "\n").encode())
        written, edited = install(folder, Ledger.of(whole, outputs, proved), outputs, force=force)
        remarks += [f"{name} is out of date, but has been edited, so it was left. Remove it." for name in edited]
    findings = [finding for _, output in sorted(outputs.items()) for finding in output.findings]
    return Built(planned, sorted(outputs), written, findings, remarks)


def _sources(planned: Plan, frame_file: Path, folder: Path, entries: dict[str, Entry]) -> dict[str, Output]:
    """The resolved design, and the lab's own frame, so that the package needs nothing from outside itself."""
    sources, frame = {}, ""
    if planned.design.drawing.frame:
        data = read_file(frame_file) or b""
        frame = f"frame-{digest(data)[:6]}.dxf"
        sources[frame] = Output(data)
    text = design_text(planned.design.with_values({"stock.file": "", "drawing.frame": frame}), _HEADING).encode()
    for name in ("design.toml", "design.resolved.toml"):
        if not _is_users(folder / name, text, entries.get(name), planned.design.source):
            return {**sources, name: Output(text)}
    raise WriteError(f"{folder} holds design.toml and design.resolved.toml, both your own. Rename the second.")


def _is_users(path: Path, text: bytes, entry: Entry | None, source: Path | None) -> bool:
    """A design file becomes the user's once they edit it, or build something else from it."""
    found = read_file(path)
    if found is None or found == text:
        return found is None and os.path.lexists(path)
    if not entry or (source and source.exists() and path.samefile(source)):
        return True
    if entry.digest in ("", digest(found)):
        return False
    try:
        read_design(path)
    except CoaxcadError:
        return b"[line]" in found  # edited with a slip, as against damaged
    return True
