"""A rebuild gives what a fresh build gives, and no failure loses anything."""

import errno
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import COAXCAD, command, contents, load

import coaxcad
from coaxcad.package import helper, ledger
from coaxcad.package.build import build

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


def test_nothing_changed(package, reference):
    assert build(load(), package).written == []
    assert contents(package) == contents(reference)


def test_another_bead_count_leaves_the_tube_alone_and_equals_a_fresh_build(package, tmp_path, monkeypatch):
    from coaxcad.package import solid_files

    design = load(beads__count=15)
    coaxcad.build(design, tmp_path / "fresh")
    monkeypatch.setattr(solid_files, "part_step", None)  # to call it would fail
    written = build(design, package).written
    assert {"dxf/bead.dxf", "bom.csv", "step/assembly.step"} <= set(written)
    assert not [name for name in written if "outer-section" in name]
    assert contents(package) == contents(tmp_path / "fresh")


def test_only_a_lost_sheet_is_drawn_again(package, reference):
    (package / "dxf/bead.dxf").unlink()
    steps = []
    build(load(), package, progress=steps.append)
    assert "Drawing 1 of 21 sheets" in steps
    assert contents(package) == contents(reference)


HOLES_DRILLED = """
import sys, coaxcad
from coaxcad.kernel import shelf
carve, holes = shelf.carve, []
shelf.carve = lambda carving: holes.extend(carving.holes) or carve(carving)
coaxcad.build(coaxcad.load("line-3m", {"slot.width": 3}), sys.argv[1])
print(len(holes))
"""


def test_another_slot_width_drills_no_hole_again_and_equals_a_fresh_build(package, tmp_path):
    again, fresh = (
        int(subprocess.check_output([sys.executable, "-c", HOLES_DRILLED, folder]))
        for folder in (package, tmp_path / "fresh")
    )
    assert again == 0 < fresh
    assert contents(package) == contents(tmp_path / "fresh")


@pytest.mark.parametrize("kind", ["shapes", "pages"])
def test_damaged_groundwork_in_the_ledger_is_done_again(kind, package, reference):
    record = json.loads((package / ledger.LEDGER).read_text())
    kept = record["groundwork"][kind]
    damages = [lambda text: text[:-8], lambda text: text[:99] + text[99:].swapcase(), lambda _: "ก", lambda _: None]
    for index, key in enumerate(kept):
        kept[key] = damages[index % len(damages)](kept[key])
    (package / ledger.LEDGER).write_text(json.dumps(record))
    for name in ("dxf/assembly.dxf", "step/assembly.step"):
        (package / name).unlink()
    command("build", "-o", package, check=True)
    assert contents(package) == contents(reference)


def test_there_and_back_again_with_a_summary(package, reference):
    outcome = command("build", "-o", package, "--set", "slot.width=3", "--set", "carriage.enabled=no")
    assert "3 × outer-section: slot width 2.3" in outcome.stdout
    assert "Drawing" in outcome.stderr
    assert not list(package.rglob("carriage-*"))
    build(load(), package)
    assert contents(package) == contents(reference)


def test_design_toml_gives_the_package_again(reference, tmp_path):
    coaxcad.build(coaxcad.load(reference / "design.toml"), tmp_path / "again")
    assert contents(tmp_path / "again") == contents(reference)


def test_missing_and_damaged_files_are_mended(package, reference):
    (package / "stl/bead.stl").unlink()
    for name in ("dxf/stand.dxf", "design.toml", "manifest.json"):
        (package / name).write_bytes(b"\0 damaged")
    built = build(load(), package)
    assert set(built.written) == {"stl/bead.stl", "dxf/stand.dxf", "design.toml", "manifest.json"}
    assert "dxf/stand.dxf had been edited or damaged, and is written again." in built.warnings
    assert contents(package) == contents(reference)


def test_a_lost_ledger_and_a_helper_that_will_not_start(package, reference, monkeypatch):
    (package / ".coaxcad.json").write_text("[")
    monkeypatch.setattr(helper.sys, "executable", str(package / "no-python"))
    build(load(), package)
    assert contents(package) == contents(reference)


@pytest.mark.parametrize("reason", ["new program", "force"])
def test_all_is_made_again(package, monkeypatch, reason):
    if reason == "new program":
        monkeypatch.setattr(ledger, "_program", lambda: "another")
    steps = []
    build(load(), package, force=reason == "force", progress=steps.append)
    count = len(list(package.glob("dxf/*.dxf")))
    assert f"Drawing {count} of {count} sheets" in steps


def test_the_users_files_stay(package):
    mine = {"notes.txt": b"mine", "dxf/jig.dxf": b"mine", "dxf/probe.dxf": b"ours, then edited"}
    for name, data in mine.items():
        (package / name).write_bytes(data)
    mine["design.toml"] = (package / "design.toml").read_bytes()
    warnings = coaxcad.build(load(package / "design.toml", carriage__enabled=False), package)
    assert mine.items() <= contents(package).items()
    assert not coaxcad.load(package / "design.resolved.toml").carriage.enabled
    assert any("dxf/probe.dxf is out of date" in warning for warning in warnings)


def test_an_edited_design_toml_stays_the_users_after_it_is_built(tmp_path):
    bare = load("line-uhf", stands__enabled=False)
    coaxcad.build(bare, tmp_path)
    edited = (tmp_path / "design.toml").read_bytes().replace(b"width = 2.3", b"width = 2.5")
    (tmp_path / "design.toml").write_bytes(edited)
    coaxcad.build(coaxcad.load(tmp_path), tmp_path)
    coaxcad.build(bare, tmp_path)
    assert (tmp_path / "design.toml").read_bytes() == edited
    assert coaxcad.load(tmp_path).slot.width == 2.3  # the folder stands for what was built


@posix_only
def test_a_closed_pipe_does_not_stop_a_build(tmp_path):
    with subprocess.Popen(
        [*COAXCAD, "build", "line-uhf", "-o", tmp_path], stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        process.stdout.close()
    assert (process.returncode, (tmp_path / "drawings.pdf").exists()) == (0, True)


@posix_only
def test_ctrl_c_while_the_kernel_loads(tmp_path):
    stand_in = "import signal\ntry:\n signal.raise_signal(2)\nfinally:\n raise ImportError('failed') from None"
    (tmp_path / "cadquery.py").write_text(stand_in)
    outcome = command("build", cwd=tmp_path)
    assert (outcome.returncode, "error" in outcome.stderr) == (130, False)


def test_a_foreign_file_in_the_way_stops_the_build(tmp_path):
    (tmp_path / "bom.csv").write_text("mine")
    with pytest.raises(coaxcad.CoaxcadError, match=r"bom\.csv, which coaxcad did not write"):
        coaxcad.build(load("line-uhf", stands__enabled=False), tmp_path, force=True)
    assert {name: data for name, data in contents(tmp_path).items() if data} == {"bom.csv": b"mine"}


def test_the_ledger_cannot_claim_what_is_not_a_packages(tmp_path):
    (tmp_path / ledger.MARKER).write_text("../thesis.dxf\nnotes.txt\ndxf/bead.dxf\n")
    assert list(ledger.read_ledger(tmp_path).files) == ["dxf/bead.dxf"]


def test_a_locked_pdf_changes_nothing(package, reference, monkeypatch):
    """Windows refuses to open for writing a file that a viewer holds."""
    real = Path.open

    def locked(path, mode="r", *arguments, **options):
        if path.name == "drawings.pdf" and mode != "rb":
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return real(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(coaxcad.CoaxcadError, match=r"drawings\.pdf.*nothing has changed"):
        build(load(project__revision="B"), package)
    assert contents(package) == contents(reference)


@posix_only
def test_no_room_to_write_changes_nothing(package, reference):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))

    outcome = command("build", "-o", package, "--set", "beads.count=15", preexec_fn=limit)
    assert (outcome.returncode, "nothing has changed" in outcome.stderr) == (1, True)
    assert contents(package) == contents(reference)


KILLED = """
import os, pathlib, sys, coaxcad
real = pathlib.Path.replace
def replace(path, target):
    if target.name == "drawings.pdf":
        os.kill(os.getpid(), 9)
    return real(path, target)
pathlib.Path.replace = replace
coaxcad.build(coaxcad.load("line-3m", {"inner.pieces": 2}), sys.argv[1])
"""


@posix_only
@pytest.mark.parametrize("first_build", [False, True])
def test_a_killed_build_says_so_and_the_next_recovers(package, reference, first_build):
    if first_build:
        shutil.rmtree(package)
    assert subprocess.run([sys.executable, "-c", KILLED, package]).returncode == -9
    assert "Do not use these drawings" in (package / "BUILD-INCOMPLETE.txt").read_text()
    assert (package / "dxf/rod-stud.dxf").exists()
    build(load(), package)
    assert contents(package) == contents(reference)


def test_two_builds_at_once_into_a_thai_folder(tmp_path):
    folder = tmp_path / "งาน ของฉัน"
    builds = [
        subprocess.Popen([*COAXCAD, "build", "line-uhf", "-o", folder, "--set", f"beads.count={n}"]) for n in (2, 3)
    ]
    assert [process.wait() for process in builds] == [0, 0]
    coaxcad.build(coaxcad.load(folder / "design.toml"), tmp_path / "fresh")
    assert contents(folder) == contents(tmp_path / "fresh")
