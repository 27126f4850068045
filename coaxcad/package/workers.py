"""The worker processes, which alone load the CAD kernel. loky starts them without running the caller's script."""

import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from coaxcad import cache
from coaxcad.startup import tune_this_process

MOST_WORKERS = 2  # each holds a kernel of its own, of half a gigabyte
IDLE_SECONDS = 60  # until then, a second build from the same program finds the kernel loaded

_MEMORY = {
    "LOKY_MAX_MEMORY_LEAK_SIZE": "2e9",  # or loky would take the kernel's loading for a leak, and restart the worker
    # The kernel takes and frees large blocks at each operation. With these, glibc keeps them at hand.
    "MALLOC_MMAP_THRESHOLD_": "30000000",
    "MALLOC_TRIM_THRESHOLD_": "200000000",
}
_pools: list[Any] = []


def start_workers(cache_folder: Path) -> Executor:
    if multiprocessing.current_process().daemon:  # such a process may have no children
        return ThreadPoolExecutor(1)
    import loky

    environment = {cache.FOLDER_VARIABLE: str(cache_folder.absolute()), **_MEMORY}
    count = min(MOST_WORKERS, os.cpu_count() or 1)
    pool = loky.get_reusable_executor(
        count, timeout=IDLE_SECONDS, initializer=_prepare_worker, initargs=(os.getpid(),), env=environment
    )
    pool.submit(os.getpid)  # the first job starts the processes
    _pools[:] = [pool]
    return pool


def submit(workers: Executor, function: Callable[..., Any], *arguments: object) -> Future[Any]:
    """Pickles the job now. The pool would do so later, in a thread, while the caller fills cached properties."""
    return workers.submit(_run, pickle.dumps((function, arguments)))


def stop_workers() -> None:
    """At once. Left to themselves they would unload the kernel, which takes half a second."""
    for pool in _pools:
        pool.shutdown(kill_workers=True)


def _run(job: bytes) -> Any:
    function, arguments = pickle.loads(job)
    return function(*arguments)


def _prepare_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    tune_this_process()
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    """A worker that outlived a killed parent would keep the terminal's pipes open."""
    while os.getppid() == parent:
        time.sleep(0.05)
    os._exit(1)
