"""Run independent tasks: on this machine's cores, or on whatever the caller has put in place."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed, wait
from contextlib import contextmanager
from functools import cache
from threading import Lock
from typing import Any, Protocol, TypeVar

from threadpoolctl import threadpool_limits

from firmstress.settings import Settings

Shared = TypeVar("Shared")
Task = TypeVar("Task")
Result = TypeVar("Result")
Work = Callable[[Any, Any], Any]
Staged = TypeVar("Staged", bound=Work)


class Runner(Protocol):
    def __call__(
        self, work: Work, shared: Any, tasks: Sequence[Any], cores: int
    ) -> Iterator[tuple[int, Any]]:
        """Each task's position and `work(shared, task)`, as they finish."""


def on_threads(
    work: Work, shared: Any, tasks: Sequence[Any], cores: int
) -> Iterator[tuple[int, Any]]:
    """Each task gets one thread, so its result does not depend on how many cores there are.

    Callers on several threads share the cores, and their tasks run caller by caller.
    A task must not start tasks of its own: it would wait for the thread that it holds.
    """
    with threadpool_limits(1):
        with _queueing:
            pool = _pool(cores)
            positions = {
                pool.submit(work, shared, task): position for position, task in enumerate(tasks)
            }
        try:
            for future in as_completed(positions):
                yield positions[future], future.result()
        finally:
            wait([future for future in positions if not future.cancel()])


@cache
def _pool(cores: int) -> ThreadPoolExecutor:
    # OpenMP's limit is per thread, so each worker sets its own.
    return ThreadPoolExecutor(cores, initializer=threadpool_limits, initargs=(1, "openmp"))


_queueing = Lock()
_runners: list[Runner] = [on_threads]


@contextmanager
def using(runner: Runner) -> Iterator[None]:
    _runners.append(runner)
    try:
        yield
    finally:
        _runners.pop()


def resumable(stage: str) -> Callable[[Staged], Staged]:
    """Mark work whose tasks each return an Arrow table, which a runner may save under `stage`."""

    def mark(work: Staged) -> Staged:
        vars(work)["stage"] = stage
        return work

    return mark


def resumable_stage(work: Work) -> str | None:
    return getattr(work, "stage", None)


def run_tasks(
    work: Callable[[Shared, Task], Result],
    shared: Shared,
    tasks: Sequence[Task],
    settings: Settings,
) -> list[Result]:
    """`work(shared, task)` for each task, in order. All three may be sent to other machines."""
    return _in_order(_runners[-1](work, shared, tasks, settings.cores)) if len(tasks) else []


def run_in_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], settings: Settings
) -> list[Result]:
    """For work that must stay on this machine, such as work that queries the warehouse."""
    return _in_order(on_threads(lambda _, task: work(task), None, tasks, settings.cores))


def _in_order(results: Iterator[tuple[int, Any]]) -> list[Any]:
    return [result for _, result in sorted(results, key=lambda pair: pair[0])]
