"""The resolved design and the lab's own frame, so that a package needs nothing from outside itself."""

import os
from pathlib import Path

from coaxcad.design.reading import RESOLVED, read_design
from coaxcad.design.schema import Design
from coaxcad.design.writing import design_text
from coaxcad.errors import CoaxcadError, WriteError
from coaxcad.package.build_record import Digests, digest, read_file

_HEADING = "The design of this package, with every value resolved. Building it gives the package again."


def sources(design: Design, frame: Path, folder: Path, entries: Digests) -> tuple[dict[str, bytes], set[str]]:
    """The files; and the names of those that the user's own files already match, and that stay the user's."""
    files, frame_name = {}, ""
    if design.drawing.frame:
        data = read_file(frame) or b""
        frame_name = f"frame-{digest(data)[:6]}.dxf"
        files[frame_name] = data
    text = design_text(design.with_values({"stock.file": "", "drawing.frame": frame_name}), _HEADING).encode()
    for name in ("design.toml", RESOLVED):
        path = folder / name
        users = os.path.lexists(path) and _is_edited(path, entries.get(name))
        built_from = design.source and path.exists() and design.source.exists() and path.samefile(design.source)
        if read_file(path) == text or not (users or built_from):
            return {**files, name: text}, {name} if users else set()
    raise WriteError(f"{folder} holds design.toml and {RESOLVED}, both your own. Rename the second.")


def _is_edited(path: Path, entry: str | None) -> bool:
    """Whether a design file is the user's work, as against ours, whole or damaged."""
    found = read_file(path)
    if entry is None or found is None:
        return True
    if entry in ("", digest(found)):
        return False
    try:
        read_design(path)
    except CoaxcadError:
        return b"[line]" in found  # edited, with a slip
    return True
