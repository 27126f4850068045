"""build, init and diff."""

import time
from contextlib import suppress
from pathlib import Path

from coaxcad.calc.figures import headline_rows
from coaxcad.calc.plan import plan
from coaxcad.cli.console import say, say_json, table, tell
from coaxcad.design.reading import design_name, read_design
from coaxcad.design.writing import design_text, write_new
from coaxcad.errors import UnreadableError
from coaxcad.export.manifest import manifest
from coaxcad.package import build as package
from coaxcad.package.diff import Manifest, compare, diff_lines, read_manifest
from coaxcad.package.ledger import MANIFEST, MARKER


def build(source: str, overrides: dict[str, str], output: Path | None, force: bool) -> None:
    design, started = read_design(source, overrides), time.monotonic()
    folder, before = output or Path("output") / design_name(source), None
    with suppress(UnreadableError):
        before = read_manifest(folder)
    built = package.build(
        design, folder, force=force, progress=lambda step: tell(f"{time.monotonic() - started:4.1f} s  {step}")
    )
    say("", built.plan.design.project.name, *table(headline_rows(built.plan.figures)), "")
    if before and built.written:
        say("Since the last build in this folder", *diff_lines(compare(before, manifest(built.plan))), "")
    tell(*(f"warning: {warning}" for warning in built.warnings))
    done = f"Wrote {len(built.written)} of {len(built.files)} files in" if built.written else "Nothing to do in"
    places = [("For the workshop", str(folder / "drawings.pdf")), ("To look at in 3-D", str(folder / "index.html"))]
    say(f"{done} {folder}", *table([*places, ("To buy and cut", str(folder / "bom.xlsx"))]))


def init(source: str, overrides: dict[str, str], output: Path | None) -> None:
    if source.endswith(".toml") and not output:
        raise UnreadableError(f"init takes a template's name. To name the new file, write: coaxcad init -o {source}")
    design, path = read_design(source, overrides), output or Path(f"{design_name(source)}.toml")
    write_new(
        path, design_text(design, "A coaxial slotted line. Edit it, then run: coaxcad build <this file>").encode()
    )
    say(f"Wrote {path}. Edit it, then run: coaxcad build {_quoted(path)}")


def diff(old: str, new: str, overrides: dict[str, str], as_json: bool) -> None:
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


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
