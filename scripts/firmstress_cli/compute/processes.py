"""Run tasks in other processes on this machine.

On a small panel a task is mostly short array calls, each of which needs Python's lock, and so does
all of dbt. Threads then keep little more than one core busy.
"""

import mmap
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module
from itertools import count
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from queue import SimpleQueue
from tempfile import TemporaryDirectory
from typing import Any, Self

from firmstress.workers import Work, on_threads
from firmstress_cli import process

# Imported once, before the workers are forked.
_NEEDED = ("firmstress_dbt.route", "firmstress.stress.firm_tables")
_ALIGNMENT = 64

_LOST = "A worker process ended, perhaps for want of memory. Run again, with fewer `threads`."


@dataclass
class Processes:
    folder: Path
    _idle: SimpleQueue[Connection] = field(default_factory=SimpleQueue)
    _studies: dict[object, Path] = field(default_factory=dict)
    _storing: threading.Lock = field(default_factory=threading.Lock)
    _numbers: Iterator[int] = field(default_factory=count)
    _has_lost_one: bool = False

    @classmethod
    @contextmanager
    def started(cls, workers: int, scratch: Path) -> Iterator[Self]:
        """They import their libraries meanwhile. What they share is kept in `scratch`."""
        with ExitStack() as leaving:
            runner = cls(Path(leaving.enter_context(TemporaryDirectory(dir=scratch))))
            ours, theirs = zip(*(Pipe() for _ in range(workers)), strict=True)
            ends = [end.fileno() for end in theirs]
            leader = process.start(serve, ends, pass_fds=ends, process_group=0)
            leaving.enter_context(leader)
            leaving.callback(_kill_group, leader)
            for end, other in zip(ours, theirs, strict=True):
                other.close()
                runner._idle.put(leaving.enter_context(end))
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
            yield from on_threads(self._ask, (pickle.dumps(work), path), tasks, cores)

    @contextmanager
    def _stored(self, shared: Any) -> Iterator[Path]:
        """The training rows serve many stages, so they stay between them."""
        from firmstress.validation.study import Study

        is_kept = isinstance(shared, Study)
        with self._storing:
            path = self._studies.get(shared) if is_kept else None
            if path is None:
                _write(shared, path := self.folder / str(next(self._numbers)))
            if is_kept:
                self._studies[shared] = path
        try:
            yield path
        finally:
            if not is_kept:
                path.unlink()

    def _ask(self, job: tuple[bytes, Path], task: Any) -> Any:
        worker = self._idle.get()
        try:
            worker.send((*job, task))
            is_done, answer = worker.recv()
        except (EOFError, ConnectionError):
            self._has_lost_one = True
            raise ChildProcessError(_LOST) from None
        finally:
            self._idle.put(worker)
        if not is_done:
            raise answer
        return answer


def serve() -> None:
    """The other end of Processes. Each worker ends when the run does, however that ends."""
    process.take_over()
    for name in _NEEDED:
        import_module(name)
    connections = [Connection(int(end)) for end in sys.argv[1:]]
    while len(connections) > 1 and os.fork():
        connections.pop().close()
    for other in connections[:-1]:
        other.close()
    with suppress(EOFError, ConnectionError):
        while True:
            connections[-1].send_bytes(_answer(connections[-1].recv_bytes()))
    os._exit(0)


def _answer(question: bytes) -> bytes:
    try:
        work, path, task = pickle.loads(question)
        return pickle.dumps((True, pickle.loads(work)(_read(path), task)))
    except Exception as error:
        return pickle.dumps((False, process.sendable(error)))


def _write(shared: Any, path: Path) -> None:
    """Arrays go as they are, so that all workers can read the one copy."""
    buffers: list[pickle.PickleBuffer] = []
    outline, spans = pickle.dumps(shared, protocol=5, buffer_callback=buffers.append), []
    with path.open("wb") as file:
        for buffer in buffers:
            start = file.seek(-file.tell() % _ALIGNMENT, os.SEEK_CUR)
            spans.append(slice(start, start + file.write(buffer.raw())))
        end = file.tell()
        file.write(pickle.dumps((outline, spans)) + end.to_bytes(8))


@lru_cache(maxsize=3)  # Two models' tasks may take turns, beside the training rows.
def _read(path: Path) -> Any:
    with path.open("rb") as file:
        content = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY))
    outline, spans = pickle.loads(content[int.from_bytes(content[-8:]) :])
    return pickle.loads(outline, buffers=[content[span] for span in spans])


def _kill_group(leader: subprocess.Popen[bytes]) -> None:
    with suppress(ProcessLookupError):
        os.killpg(leader.pid, signal.SIGKILL)
