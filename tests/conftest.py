import os
import shutil
import tempfile
from typing import NamedTuple

import pytest
from filelock import FileLock
from support import command

from coaxcad.cli.main import run

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_configure(config):
    """The tests share one cache among themselves, and never touch the user's."""
    if not hasattr(config, "workerinput"):
        os.environ["COAXCAD_CACHE"] = folder = tempfile.mkdtemp(prefix="coaxcad-test-cache-")
        config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))


@pytest.fixture
def empty_cache(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("COAXCAD_CACHE", str(folder))
    return folder


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: Outcome(run([str(argument) for argument in arguments]), *capsys.readouterr())


@pytest.fixture(scope="session")
def reference(tmp_path_factory):
    """The package of the reference design, built once by the real command. Tests only read it."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with FileLock(shared / "reference.lock"):
        if not (shared / "output/line-3m/manifest.json").exists():
            command("build", cwd=shared, check=True)
    return shared / "output/line-3m"


@pytest.fixture
def package(reference, tmp_path):
    """A copy of it to change."""
    return shutil.copytree(reference, tmp_path / "package")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not path:
        (pytest.fail if os.environ.get("COAXCAD_NEED_BROWSER") else pytest.skip)("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        )
