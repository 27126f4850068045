"""A second process, for work that takes and gives plain data.

multiprocessing would run the caller's script again on Windows and macOS, and feeds its workers from threads,
which starve while the kernel holds the interpreter's lock. So jobs and results pass through files here.
Whoever renames a job's file has that job, and a job that the helper fails at is simply done here.
"""

import os
import pickle
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Self

from coaxcad.tuning import tune_this_process


class Helper:
    def __init__(self) -> None:
        self._jobs: list[tuple[str, tuple[Any, ...]]] = []
        self._folder = Path(tempfile.mkdtemp(prefix="coaxcad-"))
        self._answered = 0
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with suppress(OSError):
            command = [sys.executable, "-P", "-m", __name__, str(self._folder)]
            self._process = subprocess.Popen(command, bufsize=0, env=environment, **pipes)
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
        shutil.rmtree(self._folder, ignore_errors=True)

    def submit(self, function: str, *arguments: Any) -> int:
        """`function` is named as module:function, so that only the process that runs it has to load it."""
        job = len(self._jobs)
        self._jobs.append((function, arguments))
        if self._process and self._process.stdin:
            with suppress(OSError):
                (self._folder / f"{job}.job").write_bytes(pickle.dumps((function, arguments)))
            with suppress(OSError):
                self._process.stdin.write(b".")
        return job

    def results(self, jobs: list[int]) -> list[Any]:
        """Works from the last job back, until it meets the helper."""
        done = {job: self._result(job) for job in sorted(jobs, reverse=True)}
        return [done[job] for job in jobs]

    def _result(self, job: int) -> Any:
        if self._process and self._process.stdout and not _claim(self._folder, job):
            while self._answered <= job and self._process.stdout.read(1):
                self._answered += 1
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                return pickle.loads((self._folder / f"{job}.result").read_bytes())
        return _run(*self._jobs[job])


def _run(function: str, arguments: tuple[Any, ...]) -> Any:
    return resolve_name(f"coaxcad.{function}")(*arguments)


def _claim(folder: Path, job: int) -> Path | None:
    with suppress(OSError):
        return (folder / f"{job}.job").rename(folder / f"{job}.taken")
    return None


def _serve(folder: Path) -> None:
    """Each byte in announces a job, and each byte out ends one. It ends when its parent does, however that ends."""
    answers, sys.stdout, job = sys.stdout.buffer, sys.stderr, 0
    try:
        while sys.stdin.buffer.read(1):
            with suppress(Exception):
                if taken := _claim(folder, job):
                    (folder / f"{job}.result").write_bytes(pickle.dumps(_run(*pickle.loads(taken.read_bytes()))))
            answers.write(b".")
            answers.flush()
            job += 1
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    tune_this_process()
    _serve(Path(sys.argv[1]))
