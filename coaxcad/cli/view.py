"""`coaxcad view`."""

from typing import Annotated

import typer

from coaxcad.cli.options import Sets, Source, parse_overrides
from coaxcad.design.templates import DEFAULT_TEMPLATE


def view(
    design: Source = DEFAULT_TEMPLATE,
    sets: Sets = None,
    port: Annotated[int, typer.Option(min=0, max=65535, show_default=False, help="[default: any free one]")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the design in the browser, to look at and to change."""
    from coaxcad.web.server import serve

    serve(design, parse_overrides(sets), port, browser=not no_browser)
