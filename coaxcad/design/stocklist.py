"""A lab's own list of tube and rod, as a spreadsheet exports it."""

import csv
import io
import re
from dataclasses import dataclass, replace
from pathlib import Path

from coaxcad.catalog.materials import material_name
from coaxcad.catalog.stock import Rod, Stock, Tube, packaged_stock
from coaxcad.design.rules import offer
from coaxcad.design.schema import Design
from coaxcad.design.text import read_text
from coaxcad.design.units import LENGTH, parse_quantity, plain, unit_factor
from coaxcad.errors import Problem, UnreadableError

MAX_ROWS = 500

Rows = list[tuple[int, list[str]]]  # each with its line number

_COLUMNS = {
    "kind": ("kind", "type", "shape", "ชนิด", "ประเภท"),
    "outside": ("outsidediameter", "outerdiameter", "outside", "diameter", "od"),
    "bore": ("bore", "insidediameter", "innerdiameter"),
    "wall": ("wall", "wallthickness", "thickness"),
    "material": ("material", "metal", "วัสดุ"),
}
_KINDS = {"tube": "tube", "pipe": "tube", "ท่อ": "tube", "rod": "rod", "bar": "rod", "แท่ง": "rod", "เพลา": "rod"}
_BLANKS = ("", "-", "—", "n/a", "na", "#n/a", "none", "null", "nan")


@dataclass(frozen=True)
class _Column:
    index: int
    heading: str
    factor: float | None  # mm in the heading's unit; None if that is no length


def design_stock(design: Design) -> Stock:
    if design.stock.file:
        return read_stock(design.path_to(design.stock.file), tuple(design.known_metals()))
    return packaged_stock(design.stock.catalogues)


def read_stock(path: Path, metals: tuple[str, ...]) -> Stock:
    columns, rows = _find_table(read_text(path), path.name)
    if len(rows) > MAX_ROWS:
        raise UnreadableError(f"{path.name} has {len(rows)} rows. Keep the {MAX_ROWS} most likely ones.")
    cells = [{name: _cell(row, column) for name, column in columns.items()} for _, row in rows]
    sizes = [row.get(name, "") for row in cells for name in ("outside", "bore", "wall")]
    # One size like 22,4 shows what the comma in 22,225 means.
    decimal_comma = any(re.search(r",(\d{1,2}|\d{4,})(?!\d)|^0,", size) for size in sizes)
    items, problems = [], []
    for (line, _), row in zip(rows, cells, strict=True):
        try:
            items.append(_item(row, columns, decimal_comma, metals, path.name))
        except ValueError as error:
            problems.append(Problem(("stock.file",), str(error), f"{path.name}, line {line}"))
    if problems:
        raise UnreadableError(*problems)
    unique = dict.fromkeys(items)
    stock = Stock(tuple(i for i in unique if isinstance(i, Tube)), tuple(i for i in unique if isinstance(i, Rod)))
    if not (stock.tubes and stock.rods):
        raise UnreadableError(f"{path.name} lists no {'rod' if stock.tubes else 'tube'}. Add at least one.")
    return stock


def _cell(row: list[str], column: _Column) -> str:
    text = plain(row[column.index]).lstrip("'") if column.index < len(row) else ""
    return "" if text in _BLANKS else text


def _find_table(text: str, origin: str) -> tuple[dict[str, _Column], Rows]:
    """The columns and the numbered rows under the first header that any separator reveals."""
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t")
        try:
            rows = [(reader.line_num, row) for row in reader if "".join(row).strip()]
        except csv.Error:
            continue
        for position, (_, header) in enumerate(rows[:50]):
            columns = _columns(header[:100], origin)
            if "kind" in columns and ("outside" in columns or "bore" in columns):
                return _below_header(header, columns, rows[position + 1 :], origin)
    raise UnreadableError(f"{origin} has no header row. Head its columns: kind,outside_diameter_mm,wall_mm,material")


def _below_header(
    header: list[str], columns: dict[str, _Column], rows: Rows, origin: str
) -> tuple[dict[str, _Column], Rows]:
    """Takes in a row of units, and leaves out repeated headings, comments and totals."""
    body = [(n, row) for n, row in rows if row != header and not plain(row[0]).startswith(("#", "total", "รวม"))]
    for line, row in body:
        if "".join(row[len(header) :]).strip():
            raise UnreadableError(f"{origin}, line {line}: more cells than headings. Write decimals with a point.")
    cells = {name: _cell(body[0][1], column).strip("()[]") for name, column in columns.items()} if body else {}
    units = {name: unit_factor(cell, LENGTH) for name, cell in cells.items() if cell}
    if units and all(units.values()):
        return columns | {name: replace(columns[name], factor=factor) for name, factor in units.items()}, body[1:]
    return columns, body


def _columns(header: list[str], origin: str) -> dict[str, _Column]:
    columns: dict[str, _Column] = {}
    for index, heading in enumerate(header):
        spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", heading)
        words = re.findall(r"[^\s_().,\[\]/-]+", plain(spaced))
        for name, spellings in _COLUMNS.items():
            if "".join(words) in spellings:
                factor: float | None = 1
            elif "".join(words[:-1]) in spellings and name not in ("kind", "material"):
                factor = unit_factor(words[-1], LENGTH)
            else:
                continue
            if name in columns and factor and columns[name].factor:
                raise UnreadableError(f"{origin} has two columns for {name}. Remove or rename '{heading}'.")
            if factor or name not in columns:
                columns[name] = _Column(index, heading.strip(), factor)
    return columns


def _item(
    row: dict[str, str], columns: dict[str, _Column], decimal_comma: bool, metals: tuple[str, ...], source: str
) -> Tube | Rod:
    def size(name: str) -> float:
        if not row.get(name):
            return 0
        column = columns[name]
        if column.factor is None:
            raise ValueError(f"the heading '{column.heading}' has no known unit. Use mm or in.")
        try:
            value = parse_quantity(row[name], LENGTH, bare=column.factor, decimal_comma=decimal_comma)
        except ValueError as error:
            raise ValueError(f"{column.heading} '{row[name]}' {error}.") from None
        if not 0 <= value <= 1000:
            raise ValueError(f"{column.heading} '{row[name]}' is no stock size. Give 0 to 1000 mm.")
        return value

    kind = _KINDS.get(row["kind"].removesuffix("s"))
    material = material_name(row.get("material") or "copper")
    if not kind:
        raise ValueError(f"kind '{row['kind']}' is not known. Write tube or rod, or remove the row.")
    if material not in metals:
        raise ValueError(f"material '{row['material']}' is not known. {offer(material, metals)}")
    outside, bore, wall = size("outside"), size("bore"), size("wall")
    if kind == "rod":
        if not outside:
            raise ValueError("this rod has no outside diameter. Give one.")
        return Rod(outside, material, source)
    if outside and bore and wall and abs(outside - bore - 2 * wall) > 0.05:
        raise ValueError(f"outside {outside:g}, bore {bore:g} and wall {wall:g} disagree. Give two of them.")
    wall = wall or (bore and (outside - bore) / 2)
    bore = bore or outside - 2 * wall
    if min(bore, wall) <= 0:
        raise ValueError("this tube needs an outside diameter, and a wall of less than half that.")
    return Tube(round(bore, 6), round(wall, 6), material, source)
