"""bom.xlsx: what to make and buy, the raw stock and cut list, the equipment, and the stack-ups."""

import datetime
import io
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from coaxcad.calc.plan import Plan
from coaxcad.catalog.materials import material_label
from coaxcad.design.schema import Design
from coaxcad.design.syntax import key_name
from coaxcad.export.bom import Row
from coaxcad.export.cutting import RawStock, raw_stock
from coaxcad.instrument.placement import Item
from coaxcad.numerals import number
from coaxcad.parts.outer_section import GAUGE_OFFCUT, TRIAL_OFFCUT

Cells = Sequence[str | float | None]
HEADER_ROW = 3


@dataclass(frozen=True)
class _Tab:
    name: str
    remark: str
    columns: dict[str, float]  # headings, and widths
    rows: list[Cells]
    prices: Sequence[float | None] = ()  # for each row; they multiply the column `amount`
    amount: int = 0


def workbook_bytes(plan: Plan, rows: list[Row]) -> bytes:
    design, items = plan.design, plan.items
    stream = io.BytesIO()
    book = xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})
    book.set_properties({"title": design.project.name, "created": datetime.datetime(2000, 1, 1)})
    stock = raw_stock(items, design.stock.length, design.shop.kerf)
    parts = _make(items, rows), _buy(design, rows), _stock(design, stock), _cuts(design, stock)
    for tab in (*parts, _equipment(plan), _stack_ups(plan)):
        _write(book, tab, design)
    book.close()
    return stream.getvalue()


def _make(items: Sequence[Item], rows: list[Row]) -> _Tab:
    columns = {"Item": 6, "Id": 20, "Part": 22, "Quantity": 9, "Material": 13, "Size, mm": 20, "Mass each, g": 13}
    cells: list[Cells] = [
        (*row[:7], str(item.part.blank()), item.part.fingerprint)
        for item, row in zip(items, rows, strict=True)
        if item.part.made
    ]
    return _Tab(
        "Make", "Each has its drawing, under its id.", {**columns, "Blank, mm": 38, "Part fingerprint": 15}, cells
    )


def _buy(design: Design, rows: list[Row]) -> _Tab:
    bought = [row for row in rows if row.make_or_buy == "buy"]
    cells: list[Cells] = [(row.item, row.id, row.description, row.quantity, row.size) for row in bought]
    cells += [(None, None, name, "as needed", use) for name, use in _consumables(design)]
    prices = [design.prices.each.get(key_name(row.id)) for row in bought]
    columns: dict[str, float] = {"Item": 6, "Id": 24, "Part": 24, "Quantity": 11, "Designation": 52}
    return _Tab("Buy", "Buy the jacks first, and check them against the adapter's drawing.", columns, cells, prices, 3)


def _consumables(design: Design) -> Iterator[tuple[str, str]]:
    yield "Soft solder and flux", f"To join brass flanges to {design.outer.material} tube"
    yield "More of the tube", f"{GAUGE_OFFCUT + 2 * TRIAL_OFFCUT} mm, for a gauge and for trial slits"
    yield "Retaining compound", "Holds each dowel in one of its two holes"
    yield "Isopropyl alcohol", "To clean all that lies inside the line"
    if design.carriage.enabled:
        yield "Rosin-cored solder", "For the probe, its jack and its holder"
        yield "Thin oil", "For the guide rail"


def _stock(design: Design, stock: list[RawStock]) -> _Tab:
    bars = f"Lengths of {number(design.stock.length)}"
    columns: dict[str, float] = {
        "Material": 14,
        "Section, mm": 26,
        "Length needed, mm": 19,
        bars: 16,
        "Mass, kg": 10,
        "For": 44,
    }
    cells: list[Cells] = []
    for raw in stock:
        names = ", ".join(dict.fromkeys(part.name for bar in raw.bars for part in bar.pieces))
        size = raw.blank.section, raw.length, len(raw.bars), round(raw.kilograms, 3)
        cells.append((material_label(raw.material), *size, names))
    prices = [design.prices.per_kg.get(raw.material.name) for raw in stock]
    remark = "With machining allowance, saw cuts and a length for the chuck. Mass and cost are of the length needed."
    return _Tab("Raw stock", remark, columns, cells, prices, 4)


def _cuts(design: Design, stock: list[RawStock]) -> _Tab:
    cells: list[Cells] = []
    for raw in stock:
        for index, bar in enumerate(raw.bars, 1):
            cuts = "; ".join(f"{n} × {number(p.blank().length)} ({p.name})" for p, n in Counter(bar.pieces).items())
            cuts += f"; part off from one bar, with {number(raw.blank.grip)} to hold" if raw.blank.grip else ""
            left = design.stock.length - bar.used
            rest = left if left >= 0 else "needs longer stock"
            cells.append((material_label(raw.material), raw.blank.section, index, cuts, bar.used, rest))
    columns: dict[str, float] = {
        "Material": 14,
        "Section, mm": 26,
        "Length no.": 11,
        "Cut, mm": 56,
        "Used, mm": 11,
        "Left, mm": 17,
    }
    remark = f"From lengths of {number(design.stock.length)} mm. Each cut takes {number(design.shop.kerf)} mm."
    return _Tab("Cut list", remark, columns, cells)


def _equipment(plan: Plan) -> _Tab:
    cells: list[Cells] = [(thing.name, thing.quantity, thing.description) for thing in plan.equipment]
    return _Tab(
        "To use the line",
        "Needed for measuring. None is a part of the line.",
        {"What": 22, "Quantity": 9, "Kind": 90},
        cells,
    )


def _stack_ups(plan: Plan) -> _Tab:
    cells: list[Cells] = []
    for chain in plan.stack_ups:
        cells.append((chain.code, chain.margin, None, round(chain.nominal, 3), None, round(chain.worst, 3)))
        cells += [(None, term.size, term.part, None, round(term.mm, 3), None) for term in chain.terms]
    columns: dict[str, float] = {
        "Stack-up": 18,
        "Margin, then its terms": 66,
        "Part": 20,
        "Nominal, mm": 13,
        "Takes, mm": 11,
        "Worst, mm": 11,
    }
    low, high = plan.instrument.line.temperatures
    return _Tab(
        "Stack-ups", f"Every size at its least helpful limit at once, from {low:g} to {high:g} °C.", columns, cells
    )


def _write(book: Any, tab: _Tab, design: Design) -> None:
    sheet, columns = book.add_worksheet(tab.name), tab.columns
    ruled = {"border": 1, "border_color": "#999999", "valign": "top", "text_wrap": True}
    words, figures = book.add_format({**ruled, "indent": 1}), book.add_format({**ruled, "align": "center"})
    money = book.add_format({**ruled, "num_format": "#,##0.00"})
    heading = book.add_format({**ruled, "bold": True, "align": "center", "bg_color": "#E4E9EE"})
    priced, currency = any(price is not None for price in tab.prices), design.prices.currency
    if priced:
        columns = {**columns, f"Unit price {currency}".strip(): 15, f"Cost {currency}".strip(): 14}
    title = f"{design.project.name}: {tab.name.lower()}, revision {design.project.revision}"
    sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
    sheet.write_string(1, 0, tab.remark)
    for column, (name, width) in enumerate(columns.items()):
        sheet.set_column(column, column, width + 2)
        sheet.write_string(HEADER_ROW, column, name, heading)
    for line, cells in enumerate(tab.rows, HEADER_ROW + 1):
        for column, cell in enumerate([*cells, None, None][: len(columns)]):
            if isinstance(cell, str):
                sheet.write_string(line, column, cell, words)
            else:
                sheet.write(line, column, cell, figures)
    if priced:
        _costs(sheet, tab, money, heading)
    sheet.freeze_panes(HEADER_ROW + 1, 0)
    sheet.repeat_rows(HEADER_ROW)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&C&A, page &P of &N")


def _costs(sheet: Any, tab: _Tab, money: Any, heading: Any) -> None:
    """Each formula carries its value, or some programs would show 0."""
    column, total, end = len(tab.columns), 0.0, HEADER_ROW + 1 + len(tab.rows)
    for line, (cells, price) in enumerate(zip(tab.rows, tab.prices, strict=False), HEADER_ROW + 1):
        if price is not None:
            total += (cost := price * float(cells[tab.amount] or 0))
            sheet.write_number(line, column, price, money)
            product = f"={xl_rowcol_to_cell(line, tab.amount)}*{xl_rowcol_to_cell(line, column)}"
            sheet.write_formula(line, column + 1, product, money, cost)
    span = f"{xl_rowcol_to_cell(HEADER_ROW + 1, column + 1)}:{xl_rowcol_to_cell(end - 1, column + 1)}"
    sheet.write_string(end, column, "Priced rows", heading)
    sheet.write_formula(end, column + 1, f"=SUM({span})", money, total)
