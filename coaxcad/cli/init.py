"""`coaxcad init`."""

from pathlib import Path
from typing import Annotated

import typer

from coaxcad.cli.console import say, tell
from coaxcad.cli.options import Sets, parse_overrides
from coaxcad.design.reading import design_name, read_design
from coaxcad.design.templates import DEFAULT_TEMPLATE
from coaxcad.design.writing import design_text, write_new
from coaxcad.errors import UnreadableError


def init(
    source: Annotated[str, typer.Argument(metavar="[TEMPLATE]")] = DEFAULT_TEMPLATE,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="[default: <template>.toml]")
    ] = None,
    sets: Sets = None,
) -> None:
    """Write a commented design file to edit."""
    overrides = parse_overrides(sets)
    if source.endswith(".toml") and not output:
        raise UnreadableError(f"init takes a template's name. To name the new file, write: coaxcad init -o {source}")
    design, path = read_design(source, overrides), output or Path(f"{design_name(source)}.toml")
    tell(*(f"warning: {warning}" for warning in design.warnings))
    write_new(
        path, design_text(design, "A coaxial slotted line. Edit it, then run: coaxcad build <this file>").encode()
    )
    say(f"Wrote {path}. Edit it, then run: coaxcad build {_quoted(path)}")


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
