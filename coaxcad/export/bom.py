"""The bill of materials, counted from the assembly."""

import csv
import io
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from coaxcad.catalog.materials import material_label
from coaxcad.geometry.shapes import Turned
from coaxcad.instrument.placement import Item
from coaxcad.numerals import number
from coaxcad.parts.bought import Bought
from coaxcad.parts.part import Part


class Row(NamedTuple):
    """The names are the columns of bom.csv."""

    item: int
    id: str
    description: str
    quantity: int
    material: str
    size: str
    mass_g: float  # of one piece
    make_or_buy: str


def bom_rows(items: Iterable[Item], masses: Mapping[str, float]) -> list[Row]:
    return [
        Row(
            item.number,
            item.part.id,
            item.part.name,
            item.quantity,
            material_label(item.part.material),
            _size(item.part),
            round(masses[item.part.id], 2),
            "make" if item.part.made else "buy",
        )
        for item in items
    ]


def csv_text(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    def inert(cell: object) -> object:
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) else cell

    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([header, *(map(inert, row) for row in rows)])
    return stream.getvalue()


def bom_csv(rows: list[Row]) -> bytes:
    """The byte-order mark tells Excel that Ø and × are UTF-8."""
    return csv_text(Row._fields, rows).encode("utf-8-sig")


def _size(part: Part) -> str:
    if isinstance(part, Bought):
        return part.designation
    spans = [high - low for low, high in zip(part.bounds.low, part.bounds.high, strict=True)]
    if isinstance(part.body().solids[0], Turned):
        return f"Ø{number(spans[1])} × {number(spans[0])}"
    return " × ".join(map(number, sorted(spans, reverse=True)))
