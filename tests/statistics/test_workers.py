import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from firmstress.workers import run_in_threads
from tests.support import settings

TWO_CORES = settings(threads=2)


def test_callers_on_several_threads_share_the_cores_and_get_their_own_results():
    pair = threading.Barrier(2, timeout=30)

    def work(task):
        pair.wait()
        return task, threading.current_thread()

    batches = [range(4), range(4, 8), range(8, 12)]
    with ThreadPoolExecutor(3) as callers:
        results = list(callers.map(lambda tasks: run_in_threads(work, tasks, TWO_CORES), batches))
    assert [[task for task, _ in batch] for batch in results] == list(map(list, batches))
    assert len({thread for batch in results for _, thread in batch}) == 2


def test_a_failed_task_is_raised_and_leaves_the_cores_usable():
    with pytest.raises(ZeroDivisionError):
        run_in_threads(lambda task: 1 / task, [0, 1, 2], TWO_CORES)
    assert run_in_threads(lambda task: 1 / task, [1, 2], TWO_CORES) == [1, 0.5]
