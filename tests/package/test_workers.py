import threading
from concurrent.futures import ThreadPoolExecutor

from coaxcad.package.workers import submit


def test_a_job_takes_its_arguments_as_they_are_when_it_is_submitted():
    with ThreadPoolExecutor(1) as workers:
        busy, sizes = threading.Event(), {"bore": 19.2}
        workers.submit(busy.wait)
        job = submit(workers, sorted, sizes)
        sizes["wall"] = 1.6
        busy.set()
        assert job.result() == ["bore"]
