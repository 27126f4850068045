"""Design files out: a fresh commented one, or the user's own with some values changed."""

from collections.abc import Mapping
from itertools import groupby
from pathlib import Path
from typing import Any

import tomlkit

from coaxcad.design.history import History
from coaxcad.design.rules import Choice, Spacing
from coaxcad.design.schema import DESIGN_FORMAT, KEYS, OPEN_TABLES, Design, Key
from coaxcad.design.syntax import key_name, parse
from coaxcad.design.tube import OUTSIDE
from coaxcad.errors import WriteError


def toml_value(value: Any) -> str:
    return tomlkit.item(_simple(value)).as_string()


def design_text(design: Design, heading: str) -> str:
    """Every key with its meaning. Those that are not worked out yet are written as "auto"."""
    lines = [f"# {heading}", '# A bare number is in mm, MHz or ohms. Text may carry a unit: "1 m", "5/16 in".']
    lines.append(f"format = {DESIGN_FORMAT}")
    resolved = not any(map(design.is_auto, KEYS))
    for table, keys in groupby(KEYS.values(), lambda key: key.name.split(".")[0]):
        lines += ["", f"[{table}]"]
        for key in keys:
            value = design.value(key.name) if resolved or not design.is_left_out(key.name) else "auto"
            assignment = f"{key.name.split('.')[1]} = {toml_value(value)}"
            if resolved and key.name == OUTSIDE:
                assignment = f"# {assignment}"  # so that the bore or the wall can be edited alone
            lines.append(f"{assignment:<28} # {_comment(key)}")
    own = design.model_dump(include=set(OPEN_TABLES), exclude_defaults=True)
    blocks = "\n".join(lines), tomlkit.dumps(own), _history_text(design.history)
    return "\n\n".join(block.rstrip() for block in blocks if block) + "\n"


def edited_text(text: str, changes: Mapping[str, Any]) -> str:
    """The text of a design file with new values for some keys, and its comments kept."""
    document = tomlkit.parse(parse(text, "the design").text)
    for name, value in changes.items():
        table, field = name.split(".")
        holder: Any = document.setdefault(_spelling(document, table), tomlkit.table())
        holder[_spelling(holder, field)] = _simple(value)
    return tomlkit.dumps(document)


def write_new(path: Path, data: bytes) -> None:
    """Never over a file that is there."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(data)
    except OSError as error:
        raise WriteError(f"Cannot write {path}: {error.strerror}. Choose another name.") from error


def _history_text(history: History) -> str:
    if not history.revisions:
        return ""
    data = history.model_dump(exclude_defaults=True)
    for table in (*data.get("sheets", {}).values(), *data.get("notice", ())):
        if "rows" in table:
            table["rows"] = tomlkit.item(table["rows"]).multiline(True)
    return f"# `coaxcad revise` wrote the rest of this file. Do not edit it.\n{tomlkit.dumps({'history': data})}"


def _spelling(holder: Mapping[str, Any], name: str) -> str:
    return next((typed for typed in holder if key_name(typed) == name), name)


def _simple(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_simple(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _comment(key: Key) -> str:
    choices = f" ({key.rule})" if isinstance(key.rule, Choice | Spacing) else ""
    return key.meaning + choices + (f'. "auto": {key.auto}' if key.auto else "")
