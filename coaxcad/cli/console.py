"""Printing that no console chokes on."""

import codecs
import errno
import io
import json
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TextIO

_PLAIN = {
    "Ω": "ohm",
    "Ø": "dia ",
    "µ": "u",
    "±": "+/-",
    "×": "x",
    "→": "->",
    "°": " deg",
    "Γ": "Gamma",
    "λ": "lambda",
    "−": "-",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_PLAIN.get(c, "?") for c in error.object[error.start : error.end]), error.end


def tolerate_any_encoding() -> None:
    codecs.register_error("coaxcad", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="coaxcad")


@contextmanager
def _unless_closed(stream: TextIO) -> Iterator[None]:
    """A reader that has seen enough, such as `head`, does not stop the work."""
    try:
        yield
        stream.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say(*lines: str) -> None:
    """Results."""
    with _unless_closed(sys.stdout):
        sys.stdout.writelines(f"{line}\n" for line in lines)


def tell(*lines: str) -> None:
    """Progress, warnings and errors."""
    with _unless_closed(sys.stderr):
        sys.stderr.writelines(f"{line}\n" for line in lines)


def say_json(value: Any) -> None:
    say(json.dumps(value, indent=1))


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
