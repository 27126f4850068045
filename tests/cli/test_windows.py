"""What Windows does differently, imitated here."""

import errno
import sys
from pathlib import Path

import pytest

from coaxcad.cli.console import say
from coaxcad.package.folder import install


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_still_written(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(errno.EACCES, "Access is denied")] * 2

    def held(path, target):
        if refusals and target.name == "bom.csv":
            raise refusals.pop()
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", held)
    install(tmp_path, {"bom.csv": b"parts"}, force=False)
    assert (tmp_path / "bom.csv").read_bytes() == b"parts"
    assert not refusals


@pytest.mark.parametrize(("code", "goes_on"), [(errno.EPIPE, True), (errno.EINVAL, True), (errno.ENOSPC, False)])
def test_only_a_closed_pipe_is_passed_over(tmp_path, monkeypatch, code, goes_on):
    def fail(_):
        raise OSError(code, "cannot write")

    with (tmp_path / "out").open("w") as stream:
        stream.writelines = fail
        monkeypatch.setattr(sys, "stdout", stream)
        try:
            say("figures")
        except OSError:
            assert not goes_on
        else:
            assert goes_on
