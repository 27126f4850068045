"""Printing that no console chokes on."""

import codecs
import io
import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

_PLAIN = {"Ω": "ohm", "Ø": "dia ", "µ": "u", "±": "+/-", "×": "x", "→": "->", "°": " deg"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_PLAIN.get(c, "?") for c in error.object[error.start : error.end]), error.end


def tolerate_any_encoding() -> None:
    codecs.register_error("coaxcad", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="coaxcad")


def say(*lines: str) -> None:
    """On a terminal, long lines fold under their own indent."""
    for line in lines:
        if sys.stdout.isatty() and line:
            indent = " " * (len(line) - len(line.lstrip()) + 2)
            line = textwrap.fill(
                line, shutil.get_terminal_size().columns - 1, subsequent_indent=indent, break_on_hyphens=False
            )
        print(line)


def tell(*lines: str) -> None:
    """Progress, warnings and errors."""
    sys.stdout.flush()
    for line in lines:
        print(line, file=sys.stderr, flush=True)


def say_json(value: Any) -> None:
    print(json.dumps(value, indent=1))


def table(rows: Iterable[Sequence[str]]) -> list[str]:
    """A short row's last cell runs on over the columns that it lacks."""
    cells = list(rows)
    widths = [
        max((len(row[i]) for row in cells if i < len(row) - 1), default=0)
        for i in range(max(map(len, cells), default=0))
    ]
    return [
        "  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=False)).rstrip() for row in cells
    ]
