"""The commands and their options. Each loads only what it needs, which keeps `--help` and `calc` quick."""

import gc
import os
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

from coaxcad.cli.console import say, tell, tolerate_any_encoding
from coaxcad.design.templates import DEFAULT_TEMPLATE, design_templates
from coaxcad.errors import CoaxcadError, UnreadableError
from coaxcad.tuning import tune_this_process
from coaxcad.version import __version__

app = typer.Typer(
    help="Design a coaxial slotted line, and write all that a workshop needs to make it.",
    epilog=f"DESIGN is a TOML file, or a template: {', '.join(design_templates())}.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

_interrupted: list[bool] = []

Source = Annotated[str, typer.Argument(metavar="[DESIGN]", help="A design file, or the name of a template.")]
Sets = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a key; repeatable.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def _overrides(sets: list[str] | None) -> dict[str, str]:
    if bare := [text for text in sets or () if "=" not in text]:
        raise UnreadableError(*(f"--set {text} has no value. Write it like --set slot.width=3." for text in bare))
    pairs = (text.split("=", 1) for text in sets or ())
    return {key.strip(): _unquoted(value.strip()) for key, value in pairs}


def _unquoted(value: str) -> str:
    """Windows' command prompt passes single quotes on."""
    return value[1:-1] if len(value) > 1 and value[0] + value[-1] in ('""', "''", "“”") else value


def _show_version(wanted: bool) -> None:
    if wanted:
        say(f"coaxcad {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Print the version.")] = False,
) -> None:
    pass


@app.command()
def build(
    design: Source = DEFAULT_TEMPLATE,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="[default: output/<design name>]")
    ] = None,
    sets: Sets = None,
    force: Annotated[bool, typer.Option("--force", help="Make every file again.")] = False,
) -> None:
    """Write the package: drawings, solids, bill of materials and page."""
    from coaxcad.cli import making

    making.build(design, _overrides(sets), output, force)


@app.command()
def calc(design: Source = DEFAULT_TEMPLATE, sets: Sets = None, as_json: AsJson = False) -> None:
    """Print the figures and the checks."""
    from coaxcad.cli import reckoning

    reckoning.calc(design, _overrides(sets), as_json)


@app.command()
def init(
    template: Annotated[str, typer.Argument(metavar="[TEMPLATE]")] = DEFAULT_TEMPLATE,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="[default: <template>.toml]")
    ] = None,
    sets: Sets = None,
) -> None:
    """Write a commented design file to edit."""
    from coaxcad.cli import making

    making.init(template, _overrides(sets), output)


@app.command()
def suggest(
    design: Source = DEFAULT_TEMPLATE,
    stock: Annotated[Path | None, typer.Option(metavar="FILE", help="Your own stock list, as CSV.")] = None,
    sets: Sets = None,
    as_json: AsJson = False,
) -> None:
    """Rank stock pairs, and the changes that reach the target impedance."""
    from coaxcad.cli import reckoning

    reckoning.suggest(design, _overrides(sets), stock, as_json)


@app.command()
def sweep(
    vary: Annotated[list[str], typer.Option(metavar="KEY=FROM:TO[:STEP]", help="Such as beads.count=4:24.")],
    design: Source = DEFAULT_TEMPLATE,
    sets: Sets = None,
    as_json: AsJson = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Also plot, to a .png, .svg or .pdf.")] = None,
) -> None:
    """Tabulate and plot the figures against a key."""
    from coaxcad.cli import reckoning

    if len(vary) > 1:
        raise UnreadableError("--vary is given twice, and a sweep varies one key. Hold the other with --set.")
    if as_json and as_csv:
        raise UnreadableError("--json and --csv both print the table. Choose one.")
    reckoning.sweep(design, _overrides(sets), vary[0], "json" if as_json else "csv" if as_csv else "table", plot)


@app.command()
def view(
    design: Source = DEFAULT_TEMPLATE,
    sets: Sets = None,
    port: Annotated[int, typer.Option(min=0, max=65535, show_default=False, help="[default: any free one]")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the design in the browser, to look at and to change."""
    from coaxcad.web.server import serve

    serve(design, _overrides(sets), port, browser=not no_browser)


@app.command()
def diff(
    old: Annotated[str, typer.Argument(help="A design, a template or a package.")],
    new: Annotated[str, typer.Argument(help="The same. --set changes this one.")],
    sets: Sets = None,
    as_json: AsJson = False,
) -> None:
    """Say which figures change, and which parts must be made again."""
    from coaxcad.cli import making

    making.diff(old, new, _overrides(sets), as_json)


def _interrupt(*_: object) -> None:
    _interrupted.append(True)
    raise KeyboardInterrupt


def run(arguments: list[str]) -> int:
    """Returns the exit status."""
    try:
        app(arguments, prog_name="coaxcad")
    except SystemExit as done:
        return int(done.code or 0)
    except CoaxcadError as error:
        if _interrupted:  # the kernel, while it loads, turns Ctrl-C into a failure to import
            return 130
        tell(*(f"error: {problem}" for problem in error.problems))
        return error.exit_status
    except OSError as error:
        tell(f"error: {error.filename or 'standard output'}: {error.strerror}.")
        return 1
    return 0


def main() -> None:
    tolerate_any_encoding()
    signal.signal(signal.SIGINT, _interrupt)
    tune_this_process()
    status = run(sys.argv[1:])
    if "cadquery" in sys.modules:
        os._exit(status)  # all files are closed, and unloading the kernel would take half a second
    gc.freeze()  # or Python would search all that is loaded for garbage, on its way out
    sys.exit(status)
