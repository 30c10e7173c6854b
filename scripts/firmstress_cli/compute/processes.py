"""Run tasks in joblib's worker processes.

On a small panel a task is mostly short array calls, each of which needs Python's lock, and so does
all of dbt. Threads then keep little more than one core busy.
"""

import signal
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self
from uuid import uuid4

import joblib

from firmstress.workers import Work
from firmstress_cli import process

_LOST = "A worker process ended, perhaps for want of memory. Run again, with fewer `threads`."
_IDLE_SECONDS = 60  # Then a worker ends, even if its run was killed.


@dataclass
class Processes:
    folder: Path
    _studies: dict[object, Path] = field(default_factory=dict)
    _has_lost_one: bool = False

    @classmethod
    @contextmanager
    def started(cls, workers: int, scratch: Path) -> Iterator[Self]:
        """They import their libraries meanwhile. What they share is kept in `scratch`."""
        # joblib replaces a worker whose memory has grown, and takes that for a leak.
        warnings.filterwarnings("ignore", "A worker stopped while some jobs")
        with TemporaryDirectory(dir=scratch) as folder, ThreadPoolExecutor(1) as aside:
            aside.submit(lambda: list(_pool(workers)([joblib.delayed(int)()])))
            runner = cls(Path(folder))
            try:
                yield runner
            except Exception:  # dbt's account of it would be a page of traceback.
                if runner._has_lost_one:
                    raise ChildProcessError(_LOST) from None
                raise

    def __call__(
        self, work: Work, shared: Any, tasks: Sequence[Any], cores: int
    ) -> Iterator[tuple[int, Any]]:
        with self._stored(shared) as path:
            calls = [joblib.delayed(_run)(work, path, *task) for task in enumerate(tasks)]
            try:
                yield from _pool(cores)(calls)
            except BrokenExecutor:
                self._has_lost_one = True
                raise ChildProcessError(_LOST) from None

    @contextmanager
    def _stored(self, shared: Any) -> Iterator[Path]:
        """All workers map the one file. The training rows serve many stages, so they stay."""
        from firmstress.validation.study import Study

        is_kept = isinstance(shared, Study)
        if not (path := self._studies.get(shared) if is_kept else None):
            joblib.dump(shared, path := self.folder / uuid4().hex)
        try:
            yield self._studies.setdefault(shared, path) if is_kept else path
        finally:
            if not is_kept:
                path.unlink()


def _pool(workers: int) -> joblib.Parallel:
    """Each is a view of the same processes."""
    return joblib.Parallel(
        workers,
        return_as="generator_unordered",
        batch_size=1,
        max_nbytes=None,
        initializer=_prepare,
        idle_worker_timeout=_IDLE_SECONDS,
    )


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The run answers Ctrl-C for them.
    process.take_over()
    for name in ("firmstress_dbt.route", "firmstress.stress.firm_tables", "sklearn", "xgboost"):
        import_module(name)


def _run(work: Work, path: Path, position: int, task: Any) -> tuple[int, Any]:
    return position, work(_read(path), task)


@lru_cache(maxsize=3)  # Two models' tasks may take turns, beside the training rows.
def _read(path: Path) -> Any:
    return joblib.load(path, mmap_mode="c")
