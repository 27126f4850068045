"""From a design to its package on disk."""

import json
import tempfile
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path

from coaxcad import cache
from coaxcad.calc.plan import Plan, plan
from coaxcad.design.reading import RESOLVED
from coaxcad.design.schema import Design
from coaxcad.design.templates import frame_template
from coaxcad.errors import WriteError
from coaxcad.export.manifest import manifest
from coaxcad.package.build_record import MANIFEST, digest, digests, holds, read_file, read_record
from coaxcad.package.sources import sources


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
    planned, drawing = plan(design), design.drawing
    frame = design.path_to(drawing.frame) if drawing.frame else frame_template(drawing.paper)
    inputs, users = sources(planned.design, frame, folder, read_record(folder))
    remarks = [f"design.toml is your own, so the resolved design is {RESOLVED}."] if RESOLVED in inputs else []
    package_key = cache.key("package", inputs, users, digest(read_file(frame) or b""))
    with suppress(KeyError):
        expected, findings = cache.read(package_key)
        if not force and holds(folder, expected):
            return Built(planned, sorted({*expected, *inputs}), [], findings, remarks)

    from coaxcad.package.folder import install

    made, findings = _make(planned, frame, force, progress)
    files = inputs | made
    files[MANIFEST] = (json.dumps({**manifest(planned), "files": digests(files)}, indent=1) + "\n").encode()
    ours = {name: data for name, data in files.items() if name not in users}
    written, notices = install(folder, ours, force=force)
    cache.write(package_key, (digests(ours), findings))
    return Built(planned, sorted(files), written, findings, remarks + notices)


def _make(
    planned: Plan, frame: Path, force: bool, progress: Callable[[str], None]
) -> tuple[dict[str, bytes], list[str]]:
    """A forced build works in an empty cache of its own."""
    from coaxcad.package.workers import start_workers

    try:
        with tempfile.TemporaryDirectory(prefix="coaxcad-") if force else nullcontext(cache.folder()) as place:
            workers = start_workers(Path(place))
            from coaxcad.package.build_steps import BuildSteps  # loads while the workers start

            outputs = BuildSteps(planned, workers, progress).run(frame)
    except OSError as error:
        raise WriteError(f"Cannot start the worker processes, or use the temporary folder: {error}.") from error
    return outputs.files, outputs.findings
