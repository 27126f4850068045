"""Design files and stock lists, as people really save them."""

import json

import pytest
from support import ROOT, figures, load

import coaxcad
from coaxcad.design.writing import edited_text

CLEAN = """# ฉบับร่าง
[project]
name = "สายวัดคลื่นนิ่ง"
[line]
f_min = 50
length = 3000
[outer]
bore = 19.2
wall = 1.6
[inner]
diameter = 8
[beads]
count = 12
"""
STOCK = """kind,outside_diameter_mm,wall_mm,material
tube,22.4,1.6,copper
tube,28.5,1.6,copper
rod,8,,copper
rod,11.1,,copper
"""


def saved(tmp_path, data, name="design.toml"):
    (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return tmp_path / name


def refusal(path, **keys):
    with pytest.raises(coaxcad.CoaxcadError) as caught:
        load(path, **keys)
    return caught.value


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp874")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" = ", "\xa0=\xa0"),
        CLEAN.replace("3000", "๓๐๐๐").replace("19.2", '"๑๙.๒"'),
        CLEAN.replace("3000", '"3 m"').replace("= 50", '= "0.05 GHz"').replace("19.2", '"1.92cm"'),
        CLEAN.replace("3000", "3 m  # long").replace("= 50", "= 50 MHz"),
        CLEAN.replace("19.2", '"19,2"'),
        CLEAN.replace("[outer]", "[Outer]").replace("bore", "BORE") + 'material = "Teflon"\n',
        CLEAN.replace('"สายวัดคลื่นนิ่ง"', "“สายวัดคลื่นนิ่ง”"),
    ],
    ids=range(15),
)
def test_other_ways_to_save_one_design(tmp_path, data):
    design = load(saved(tmp_path, data))
    found = coaxcad.calculate(design)
    assert design.project.name == "สายวัดคลื่นนิ่ง"
    assert (round(found["z0_air_ohm"], 2), found["length_mm"], len(found["bead_positions_mm"])) == (52.49, 3000, 12)
    assert found["at_f_min"]["frequency_mhz"] == 50


@pytest.mark.parametrize(
    ("typed", "mm"), [("5/16 in", 7.9375), ('5/16"', 7.9375), ("๘", 8), (" 8 mm ", 8), ("0.8 CM", 8)]
)
def test_overrides_take_units(typed, mm):
    assert load(inner__diameter=typed).inner.diameter == pytest.approx(mm)


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("[slot]\n\nwidht = 3\n", 2, ["line 3", "slot.widht", "slot.width?"]),
        ("[line]\nlength = 3\n", 1, ["line.length = 3", '"3 m"']),
        ('[line]\nlength = "3,000"\n', 2, ["line.length", "3000"]),
        ("[line]\nf_min = 50000000\n", 1, ['"50 MHz"']),
        ('[line]\nlength = "3 MHz"\n', 2, ["line.length"]),
        ("[beads]\ncount = 2.5\n", 2, ["beads.count = 2.5", "whole"]),
        ("[slot]\nwidth = 2\nwidth = 3\n", 2, ["line 3"]),
        ('[outer]\nmaterial = "coper"\n', 2, ["copper?"]),
        ("format = 2\n", 2, ["format = 2", "Upgrade"]),
        ("", 2, ["no key"]),
        ("a = " + "[" * 5000, 2, ["limit of 8"]),
        ("#" * 300_000, 2, ["256 kB"]),
        (
            "[line]\nlength = '2 km'\nsections = 500\n[beads]\ncount = 1000000\n",
            None,
            ["line.length", "line.sections", "beads.count"],
        ),
        ("[slot]\nwidht = 1\n[beads]\nstyle = 'round'\n[probe\n", 2, ["widht", "round", "line 5"]),
        (b"[project]\nname = '\x8d\xfc\x81'\n", 2, ["encoding"]),
    ],
    ids=range(15),
)
def test_faults_are_named_all_at_once(tmp_path, text, status, words):
    error = refusal(saved(tmp_path, text))
    assert all(word in str(error) for word in words), error
    assert status in (None, error.exit_status)


def test_a_format_1_file_opens_whole():
    """format-1.toml stands for what the first release writes, and so is never to be edited."""
    found = figures(ROOT / "tests/data/format-1.toml")
    assert (found["length_mm"], round(found["z0_effective_ohm"], 1)) == (3000, 52.2)


def test_editing_keeps_comments_and_spelling():
    text = edited_text("# mine\n[Slot]\nWidth = 2.3 # the cutter\n", {"slot.width": 3.0, "beads.count": 15})
    assert text == "# mine\n[Slot]\nWidth = 3 # the cutter\n\n[beads]\ncount = 15\n"


@pytest.mark.parametrize(
    "data",
    [
        STOCK,
        STOCK.encode("utf-16"),
        STOCK.replace("\n", "\r\n").encode("utf-8-sig"),
        STOCK.replace(",", "\t"),
        STOCK.replace(",", ";").replace(".", ","),
        STOCK.replace(",", " , "),
        "kind,diameter,wall\n,(cm),mm\ntube,2.24,1.6\ntube,2.85,1.6\nrod,0.8,\nrod,1.11,\nTotal,7,3.2\n",
        "Stores list, 2026\n\n" + STOCK + ",,,\n",
        STOCK.replace("kind,outside_diameter_mm,wall_mm,material", "Type,OD (mm),Wall (mm),Metal").replace(
            "tube", "ท่อ"
        ),
        "kind,outside_diameter_cm,wall_mm\ntube,2.24,1.6\ntube,2.85,1.6\nrod,0.8,\nrod,1.11,-\n",
    ],
    ids=range(10),
)
def test_other_ways_to_save_one_stock_list(cli, tmp_path, data):
    pairs = json.loads(cli("suggest", "--stock", saved(tmp_path, data, "stock.csv"), "--json").out)["pairs"]
    assert [(pair["rod_mm"], pair["bore_mm"]) for pair in pairs] == [(11.1, 25.3), (8, 19.2), (11.1, 19.2), (8, 25.3)]


def test_every_bad_row_of_a_stock_list_is_named(cli, tmp_path):
    outcome = cli(
        "suggest", "--stock", saved(tmp_path, STOCK + "sheet,3,,copper\ntube,ten,1,copper\nrod,5,,gold\n", "s.csv")
    )
    assert outcome.status == 2
    assert all(f"line {number}" in outcome.err for number in (6, 7, 8))
