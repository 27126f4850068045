"""Design files, as people really save them."""

import tomllib

import pytest
from support import ROOT, figures, load, planned

import coaxcad
from coaxcad.calc.plan import plan
from coaxcad.design.reading import design_name, read_design
from coaxcad.design.writing import design_text, edited_text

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
        f'```toml\n{CLEAN}material = "ｐｔｆｅ."\n```\n',
    ],
    ids=range(16),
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
        ("format = 3\n", 2, ["format = 3", "Upgrade"]),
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
    assert (found["length_mm"], round(found["z0_air_ohm"], 2), len(found["bead_positions_mm"])) == (3000, 52.49, 12)


def test_editing_keeps_comments_and_spelling():
    text = edited_text("# mine\n[Slot]\nWidth = 2.3 # the cutter\n", {"slot.width": 3.0, "beads.count": 15})
    assert text == "# mine\n[Slot]\nWidth = 3 # the cutter\n\n[beads]\ncount = 15\n"


def test_a_format_2_file_opens_whole():
    """format-2.toml is never to be edited either."""
    design = load(ROOT / "tests/data/format-2.toml")
    assert (design.outer.bore, design.signal.source_dbm, design.signal.floor_dbm) == (19.2, 7, -95)
    assert (design.limits.temperature_min, design.limits.temperature_max) == (15, 35)


@pytest.mark.parametrize(("first_line", "auto"), [("", False), ("format = 1", False), ("format = 2", True)])
def test_format_2_leaves_three_more_keys_to_be_chosen(tmp_path, first_line, auto):
    path, keys = (
        saved(tmp_path, f"{first_line}\n[line]\nf_min = 50\n"),
        ("beads.style", "probe.depth", "ends.connector"),
    )
    design = read_design(path)
    assert [design.is_auto(key) for key in keys] == [auto] * 3
    assert auto or [design.value(key) for key in keys] == ["plain", 1, "N"]
    assert all(map(read_design(path, dict.fromkeys(keys, "auto")).is_auto, keys))
    written = saved(tmp_path, design_text(design, ""), "written.toml")
    assert "format = 2" in written.read_text(encoding="utf-8")
    assert [read_design(written).is_auto(key) for key in keys] == [auto] * 3


@pytest.mark.parametrize(
    ("sizes", "changes", "bore", "wall"),
    [
        ("outside_diameter = 22.4\nwall = 1.6", {}, 19.2, 1.6),
        ("outside_diameter = 22.4\nbore = 20", {}, 20, 1.2),
        ("outside_diameter = 22.4\nbore = 19.2\nwall = 1.6", {}, 19.2, 1.6),
        ('outside_diameter = "7/8 in"\nwall = "0.045 in"', {}, 19.939, 1.143),
        ("bore = 19.2\nwall = 1.6", {"outside_diameter": 28.5}, 25.3, 1.6),
        ("bore = 19.2\nwall = 1.6", {"outside_diameter": 28, "wall": 1}, 26, 1),
        ("outside_diameter = 22.4\nwall = 1.6", {"wall": 1}, 20.4, 1),
        ("outside_diameter = 22.4\nwall = 1.6", {"bore": 25.3}, 25.3, 1.6),
        ("outside_diameter = 22.4\nbore = 19.2\nwall = 1.6", {"bore": 19.3}, 19.3, 1.6),
        ("outside_diameter = 22.4", {}, 19.2, 1.6),  # the classic tube of that size
        ("outside_diameter = 22", {}, 18.8, 1.6),  # with the wall of the nearest
    ],
)
def test_two_sizes_of_the_tube_give_the_third(tmp_path, sizes, changes, bore, wall):
    path = saved(tmp_path, f'[stock]\ncatalogues = "classic"\n[outer]\n{sizes}\n')
    changes = {f"outer.{key}": value for key, value in changes.items()}
    for design in read_design(path, changes), read_design(path).with_values(changes):
        outer = plan(design).design.outer
        assert (outer.bore, outer.wall, outer.outside_diameter) == pytest.approx((bore, wall, bore + 2 * wall))


def test_the_bore_of_a_resolved_design_can_be_edited_alone(tmp_path):
    text = design_text(planned(outer__outside_diameter=28.5).design, "")
    assert "auto" not in str(tomllib.loads(text))
    outer = load(saved(tmp_path, text.replace("bore = 25.3", "bore = 25"))).outer
    assert (outer.bore, outer.wall) == (25, 1.6)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[outer]\nbore = 19.2\nwall = 1.6\noutside_diameter = 25", ["line 4", "outer.bore = 19.2", "= 25", "22.4"]),
        ("[outer]\nbore = 19.2\noutside_diameter = 19", ["outer.bore = 19.2", "outer.outside_diameter = 19"]),
        ("[limits]\ntemperature_min = 45", ["limits.temperature_min = 45", "limits.temperature_max = 40"]),
    ],
)
def test_values_that_contradict_each_other_are_refused(tmp_path, text, words):
    error = refusal(saved(tmp_path, text))
    assert error.exit_status == 1
    assert all(word in str(error) for word in words), error


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        *((typed, 2997.2) for typed in ("9 ft 10 in", "9' 10\"", "9'-10\"", "9′ 10″", "9ft10", '"9 ฟุต 10 นิ้ว"')),
        ("9 feet, 10 1/2 inches", 3009.9),
        ("10'", 3048),
        ("3'000", 3000),
        ("2 m 50 cm", 2500),
        ("40 นิ้ว 2 หุน", 1022.35),
        ("2 เมตรครึ่ง", 2500),
    ],
)
def test_lengths_in_two_parts(tmp_path, typed, mm):
    assert read_design(saved(tmp_path, f"[line]\nlength = {typed}\n")).line.length == pytest.approx(mm)


@pytest.mark.parametrize(
    ("typed", "offers"), [("1/2", '"1/2 in", or 0.5'), ('"1 1/8"', '"1 1/8 in", or 1.125'), ("½", '"1/2 in", or 0.5')]
)
def test_a_bare_fraction_is_ambiguous(tmp_path, typed, offers):
    assert offers in str(refusal(saved(tmp_path, f"[beads]\nthickness = {typed}\n")))


@pytest.mark.parametrize(
    ("comment", "encoding"),
    [
        ("mesuré à 25 °C", "cp1252"),
        ("Медная труба", "cp1251"),
        ("銅管の表", "shift_jis"),
        ("紫铜管", "gbk"),
        ("Łódź", "cp1250"),
    ],
)
def test_any_code_page_will_do_for_a_comment(tmp_path, comment, encoding):
    words = comment.encode(encoding)
    for name in "Line #2", "สายวัด":
        data = b"# %s\n[project]\nname = '%s' # %s\n[outer]\nbore = 19.2\n" % (words, name.encode(), words)
        design = read_design(saved(tmp_path, data))
        assert (design.project.name, design.outer.bore) == (name, 19.2)
    assert "encoding" in str(refusal(saved(tmp_path, b"[project]\nname = '#1 %s'\n" % words)))


def test_toml_1_1(tmp_path):
    text = 'outer = {\n  bore = 19.2, # measured\n  wall = 1.6,\n}\nproject = {name = "\\x41", revision = 2.50,}\n'
    design = read_design(saved(tmp_path, text))
    assert (design.outer.wall, design.project.name, design.project.revision) == (1.6, "A", "2.50")
    assert read_design(saved(tmp_path, edited_text(text, {"outer.wall": 1.0}))).outer.wall == 1


@pytest.mark.parametrize(
    "typed", ["1.10", "007", "1_000", "1e3", "0x1F", "+2", "true", "inf", "2026-01-02", "10:30", "B#2"]
)
def test_text_stays_as_it_was_typed(tmp_path, typed):
    design = read_design(saved(tmp_path, f"[Project]\nRevision = {typed}  # the mark\n"))
    assert design.project.revision == typed
    assert not design.warnings


def test_a_windows_path_keeps_its_backslashes(tmp_path):
    assert (
        read_design(saved(tmp_path, '[drawing]\nframe = "eng\\template\\new.dxf"')).drawing.frame
        == r"eng\template\new.dxf"
    )


def test_a_hash_that_cuts_text_short_is_pointed_out(tmp_path):
    path = saved(tmp_path, '[project]\nname = Line #2, room 4\ndrawn_by = "Lab #3" #ours\n')
    (warning,) = read_design(path).warnings
    assert all(words in warning for words in ("line 2", '"Line"', "comment", 'quotes: "Line #2, room 4"'))
    assert warning in [check["message"] for check in figures(path)["checks"] if check["level"] == "warning"]
    assert not read_design(path, {"project.name": "Other"}).warnings


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        *((f"outer.{name}", "outer.outside_diameter") for name in ("od", "outer_diameter", "outside_diamter")),
        *((f"outer.{name}", "outer.bore") for name in ("id", "inside_diameter", "inner_diameter", "bor")),
        ("tube.thickness", "outer.wall"),
        ("bead.count", "beads.count"),
        ("f_min", "line.f_min"),
        *((key, None) for key in ("outer.diameter", "tube.diameter", "diameter", "inner.radius", "slot.length")),
        *((key, None) for key in ("slot.depth", "line.f_mid", "beads.diameter", "ends.pin_depth", "inner.bore")),
    ],
)
def test_only_a_key_of_the_same_meaning_is_offered(key, meant):
    remedy = str(refusal("line-3m", **{key: 1})).partition("not a known key. ")[2]
    assert remedy == f"Did you mean {meant}?" if meant else remedy and "Did you mean" not in remedy


def test_designs_with_different_names_get_different_folders(tmp_path):
    names = ("a.toml", "a", "a.txt", "a.txt.toml", "slot-2.3", "slot-2.5", "slot-2.toml", "a..toml", "...toml")
    paths = [saved(tmp_path, CLEAN, name) for name in names]
    folders = [design_name(path) for path in paths]
    assert folders[0] == "a"
    assert len({folder.rstrip(". ") for folder in folders} - {""}) == len(names)
