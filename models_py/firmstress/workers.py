"""Run independent tasks on several cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from threadpoolctl import threadpool_limits

from firmstress.settings import Settings

Shared = TypeVar("Shared")
Task = TypeVar("Task")
Result = TypeVar("Result")


def run_tasks(
    work: Callable[[Shared, Task], Result],
    shared: Shared,
    tasks: Sequence[Task],
    settings: Settings,
) -> list[Result]:
    """`work(shared, task)` for each task, in order."""
    return run_in_threads(partial(work, shared), tasks, settings)


def run_in_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], settings: Settings
) -> list[Result]:
    """Each task gets one thread, so its result does not depend on how many cores there are."""
    with (
        threadpool_limits(1),
        # OpenMP's limit is per thread, so each worker sets its own.
        ThreadPoolExecutor(
            settings.cores, initializer=threadpool_limits, initargs=(1, "openmp")
        ) as pool,
    ):
        return list(pool.map(work, tasks))
