"""From a file or a template, and overrides, to a valid Design; or to a list of all its faults."""

import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from coaxcad.catalog.materials import DIELECTRICS, METALS, material_name
from coaxcad.design.rules import OutOfRangeError, offer
from coaxcad.design.schema import FORMAT, KEYS, OPEN_TABLES, Design, OwnDielectric, OwnMetal, Prices
from coaxcad.design.syntax import key_name, parse
from coaxcad.design.templates import design_templates
from coaxcad.design.text import read_text
from coaxcad.design.units import plain
from coaxcad.errors import Problem, UnbuildableError, UnreadableError

RESOLVED = "design.resolved.toml"  # a package's design, where its design.toml is the user's own

Source = str | os.PathLike[str]
Values = dict[tuple[str, ...], Any]


def locate(source: Source) -> tuple[Path, bool]:
    """The file behind a path or a template's name, and whether it is the user's own."""
    path, templates = Path(source), design_templates()
    try:
        if not path.is_file() and str(source).lower() in templates:
            return templates[str(source).lower()], False
        if path.exists():
            inside = path / RESOLVED if (path / RESOLVED).exists() else path / "design.toml"
            return (inside if path.is_dir() else path), True
    except (OSError, ValueError):
        pass  # not a possible file name, which the message below covers
    nearby = [*templates, *sorted(file.name for file in Path().glob("*.toml") if file.name != "pyproject.toml")[:10]]
    remedy = "Put --set before each key=value." if "=" in str(source) else offer(str(source), nearby)
    raise UnreadableError(f"There is no file or template named {source}. {remedy}")


def design_name(source: Source) -> str:
    """That of the file; for a package's own design.toml, that of the package."""
    path = locate(source)[0].absolute()
    in_package = path.name in ("design.toml", RESOLVED) and (path.parent / "manifest.json").exists()
    return (path.parent.name if in_package else path.stem) or "design"


def read_design(source: Source, overrides: Mapping[str, Any] | None = None) -> Design:
    path, own = locate(source)
    document = parse(read_text(path), path.name)
    faults = list(document.problems)
    values: Values = {}
    for name, value in _flatten(document.data):
        if name in values:
            faults.append(Problem((), f"{'.'.join(name)} is given twice. Keep one of them.", path.name))
        values[name] = value
    if not document.data and not faults:
        faults.append(Problem((), f"{path.name} holds no key. `coaxcad init` writes a design to edit."))

    changes = dict(_flatten(overrides or {}))
    if any(c.isdigit() for c in str(changes.get(("beads", "spacing"), ""))):
        values.pop(("beads", "count"), None)  # a new list of positions brings its own count
    for name in (("stock", "file"), ("drawing", "frame")):
        if changes.get(name):
            changes[name] = str(Path(str(changes[name])).absolute())
    places = {name: f"{path.name}, line {line}" for name, line in document.lines.items()}
    places |= {".".join(name): "" for name in changes}

    design = _validate(values | changes, places, faults)
    design._source = path.absolute() if own else None
    return design


def _flatten(data: Mapping[str, Any], prefix: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for typed, value in data.items():
        name = prefix + tuple(key_name(part) for part in str(typed).split("."))
        if isinstance(value, Mapping) and (value or name[0] in Design.model_fields):
            yield from _flatten(value, name)
        else:
            yield name, value


def _validate(values: Values, places: dict[str, str], unreadable: list[Problem]) -> Design:
    def problem(name: tuple[str, ...], complaint: str) -> Problem:
        dotted = ".".join(name)
        shown = f" = {_shown(values[name])}" if name in values else ""
        ending = "" if complaint.endswith((".", "?")) else "."
        return Problem((dotted,), f"{dotted}{shown} {complaint}{ending}", places.get(dotted, ""))

    if plain(str(values.get(("format",), FORMAT))) != str(FORMAT):
        complaint = f"is not known: this coaxcad reads format {FORMAT}. Upgrade coaxcad, or correct the number"
        raise UnreadableError(problem(("format",), complaint))

    tree: dict[str, Any] = {}
    for name, value in values.items():
        key = KEYS.get(".".join(name))
        if name == ("format",) or (key and key.auto and plain(str(value)) == "auto"):
            continue
        if complaint := _unknown_key(name) or _unknown_material(name, values):
            unreadable.append(problem(name, complaint))
            if len(unreadable) >= 50:
                break
            continue
        branch = tree
        for part in name[:-1]:
            branch = branch.setdefault(part, {})
        branch[name[-1]] = value

    impossible: list[Problem] = []
    try:
        design = Design.model_validate(tree)
    except ValidationError as failure:
        for error in failure.errors():
            cause = error.get("ctx", {}).get("error", "is missing. Add it")
            found = problem(tuple(map(str, error["loc"])), str(cause))
            (impossible if isinstance(cause, OutOfRangeError) else unreadable).append(found)
    if unreadable:
        raise UnreadableError(*unreadable, *impossible)
    if impossible:
        raise UnbuildableError(*impossible)
    return design


def _unknown_key(name: tuple[str, ...]) -> str:
    table, dotted = name[0], ".".join(name)
    if table in OPEN_TABLES:
        entry = name[-1 if table == "prices" else 1] if len(name) > 1 else "NAME"
        known = {
            "metals": [f"metals.{entry}.{field}" for field in OwnMetal.model_fields],
            "dielectrics": [f"dielectrics.{entry}.{field}" for field in OwnDielectric.model_fields],
            "prices": [f"prices.{f}" + ("" if f == "currency" else f".{entry}") for f in Prices.model_fields],
        }[table]
    else:
        known = (
            [key for key in KEYS if key.endswith(f".{name[-1]}") and table not in Design.model_fields]
            or [key for key in KEYS if key.startswith(f"{table}.")]
            or list(KEYS)
        )
    return "" if dotted in known else f"is not a known key. {offer(dotted, known)}"


def _unknown_material(name: tuple[str, ...], values: Values) -> str:
    if name[-1] != "material" or name[0] in OPEN_TABLES:
        return ""
    table, packaged = ("dielectrics", DIELECTRICS) if name[0] == "beads" else ("metals", METALS)
    known = [*packaged, *(material_name(other[1]) for other in values if other[0] == table and other[1:])]
    typed = material_name(str(values[name]))
    return "" if typed in known else f"is not known. {offer(typed, known)} Or define it in [{table}.NAME]"


def _shown(value: Any) -> str:
    try:
        text = repr(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False, default=str)
    except ValueError:  # an integer of thousands of digits
        text = "..."
    return text if len(text) <= 60 else text[:57] + "..."
