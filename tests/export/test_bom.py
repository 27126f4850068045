import io
import json

import openpyxl
from pytest import approx
from support import bom, planned

from coaxcad.export.bom import bom_rows, csv_text
from coaxcad.export.cutting import raw_stock
from coaxcad.export.workbook import workbook_bytes


def workbook(*, cached=True, **keys):
    plan = planned(**keys)
    rows = bom_rows(plan.items, {item.part.id: 1 for item in plan.items})
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(plan, rows)), data_only=cached)


def table(sheet):
    header, *rows = sheet.iter_rows(min_row=4, values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_bom_csv(reference):
    rows = bom(reference)
    assert [rows[name]["quantity"] for name in ("outer-section", "coupler-flange", "bead", "nut-m4")] == [
        "3",
        "6",
        "12",
        "8",
    ]
    assert float(rows["outer-section"]["mass_g"]) == approx(902, abs=0.5)
    assert float(rows["inner-conductor"]["mass_g"]) == approx(1348 - 3.3, abs=0.5)  # less its two sockets, of 185 mm³
    assert (rows["nut-m4"]["size"], rows["nut-m4"]["make_or_buy"]) == ("ISO 4032 M4 A2", "buy")


def test_the_manifest_lists_the_boms_parts_and_each_has_its_files(reference):
    manifest = json.loads((reference / "manifest.json").read_text())
    assert manifest["format"] == 1
    assert {p["id"]: str(p["quantity"]) for p in manifest["parts"]} == {
        n: row["quantity"] for n, row in bom(reference).items()
    }
    for part in manifest["parts"]:
        assert [(reference / f"{kind}/{part['id']}.{kind}").exists() for kind in ("dxf", "step", "stl")] == [
            part["made"]
        ] * 3


def tubes_needed(stock_length, kerf=3):
    return len(raw_stock(planned().items, stock_length, kerf)[0].bars)


def test_the_cut_list_allows_for_the_kerf():
    """Three blanks of 1002, and two cuts between them."""
    assert [tubes_needed(length) for length in (3000, 3011, 3012)] == [2, 2, 1]
    assert tubes_needed(3006, kerf=0) == 1


def test_the_workbook_invents_no_price(reference):
    book = openpyxl.load_workbook(reference / "bom.xlsx")
    assert book.sheetnames == ["Make", "Buy", "Raw stock", "Cut list", "To use the line", "Stack-ups"]
    assert not any("Cost" in heading for sheet in book for heading in table(sheet)[0])
    assert any("solder" in row["Part"] for row in table(book["Buy"]))
    assert table(book["Cut list"])[0]["Cut, mm"] == "3 × 1002 (Outer section)"


def test_the_workbook_lists_the_equipment_and_the_chains():
    book = workbook()
    listed = " ".join(row["What"].lower() for row in table(book["To use the line"]))
    assert all(thing in listed for thing in ("short", "load", "pad", "cable", "source", "detector"))
    rows = table(book["Stack-ups"])
    start = next(index for index, row in enumerate(rows) if row["Stack-up"] == "tip-seat")
    chain, *terms = rows[start : start + 3]
    assert (chain["Nominal, mm"], [term["Takes, mm"] for term in terms], chain["Worst, mm"]) == (1, [0.2, 0.2], 0.6)


def test_costs():
    book = workbook(prices__currency="THB", prices__each__jack_n=120, prices__per_kg__copper=500)
    bought, tube = table(book["Buy"]), table(book["Raw stock"])[0]
    assert [row["Cost THB"] for row in bought if row["Cost THB"]] == [240, 240]  # the jacks, and the total
    assert tube["Cost THB"] == approx(500 * 3.015 * 3.1416 * 20.8 * 1.6 * 8.94 / 1000, rel=1e-3)


def test_users_text_is_never_a_formula():
    cell = workbook(cached=False, project__name="=1+1")["Make"]["A1"]
    assert (cell.data_type, cell.value[:5]) == ("s", "=1+1:")
    assert csv_text(["a"], [["=1+1"], [-1]]) == "a\n'=1+1\n-1\n"
