"""`coaxcad diff`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from coaxcad.calc.plan import plan
from coaxcad.cli.console import say, say_json, tell
from coaxcad.cli.options import AsJson, Sets, parse_overrides
from coaxcad.design.reading import read_design
from coaxcad.export.manifest import manifest
from coaxcad.package.build_record import MANIFEST, MARKER
from coaxcad.package.diff import Manifest, compare, diff_lines, read_manifest


def diff(
    old: Annotated[str, typer.Argument(help="A design, a template or a package.")],
    new: Annotated[str, typer.Argument(help="The same. --set changes this one.")],
    sets: Sets = None,
    as_json: AsJson = False,
) -> None:
    """Say which figures change, and which parts must be made again."""
    overrides = parse_overrides(sets)
    difference = compare(_manifest_of(old, {}), _manifest_of(new, overrides))
    say_json(difference) if as_json else say(*diff_lines(difference))


def _manifest_of(source: str, overrides: dict[str, str]) -> Manifest:
    path = Path(source)
    with suppress(OSError, ValueError):
        if (path / MARKER).exists():
            tell(f"warning: the last build into {path} did not finish. Build it again.")
        if not overrides and (path.suffix == ".json" or (path / MANIFEST).exists()):
            return read_manifest(path)
    return manifest(plan(read_design(source, overrides)))
