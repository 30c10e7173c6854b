"""Keep a build from changing its caller's process.

dbt holds its flags, adapter and logging in globals, and changes the working directory. The command
owns its process and builds in it. A Python caller's builds each get a process of their own.
"""

import gc
import logging
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from threading import Lock
from typing import IO, Any, ParamSpec, TypeVar

import firmstress
import firmstress_cli
from firmstress_cli import progress

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_is_ours = _has_published = False
# Two threads that are the first to import libraries with parts in common can see them half made.
importing = Lock()


def take_over() -> None:
    """For a process that does nothing else. Call it before NumPy is imported."""
    global _is_ours
    _is_ours = True
    # Cores go to DuckDB and to whole tasks. Threads inside BLAS would only compete with them.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    gc.set_threshold(50_000)  # dbt's objects live long, so frequent collections find nothing.
    logging.raiseExceptions = False  # Or a full disk prints a traceback for each line of dbt's log.


@contextmanager
def publishing() -> Iterator[None]:
    """Around the step that publishes. Ctrl-C cannot split it, and the command learns of it."""
    global _has_published
    if not _is_ours:
        yield
        return
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
        _has_published = True
    finally:
        signal.signal(signal.SIGINT, usual)


def has_published() -> bool:
    return _has_published


def apart(
    work: Callable[Arguments, Result], *arguments: Arguments.args, **keywords: Arguments.kwargs
) -> Result:
    """`work` is a module's function. Its progress and any exception reach the caller as usual."""
    if _is_ours:
        return work(*arguments, **keywords)
    with _start() as child:
        assert child.stdin and child.stdout
        try:
            child.stdin.write(pickle.dumps((work, arguments, keywords)))
            child.stdin.close()
            return _follow(child.stdout)
        except EOFError:
            raise ChildProcessError(
                f"The build's process ended with status {child.wait()}, perhaps for want of memory."
            ) from None
        except BaseException:
            child.kill()  # Whatever it had begun is built aside, and the next run clears it away.
            raise


def _start() -> subprocess.Popen[bytes]:
    """`serve` in a new Python, with this very copy of the packages."""
    roots = [str(Path(package.__path__[0]).parent) for package in (firmstress_cli, firmstress)]
    search_path = os.pathsep.join(filter(None, [*roots, os.environ.get("PYTHONPATH")]))
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        env=os.environ | {"PYTHONPATH": search_path},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    )


@contextmanager
def importing_aside(*names: str) -> Iterator[None]:
    """While DuckDB works. A failure is left for the import that needs the module to report."""

    def load() -> None:
        with importing:
            for name in names:
                import_module(name)

    with ThreadPoolExecutor(1) as aside:
        aside.submit(load)
        yield


@contextmanager
def environment_kept() -> Iterator[None]:
    """scikit-learn and threadpoolctl each set a variable when they are imported."""
    before = set(os.environ)
    try:
        yield
    finally:
        for name in os.environ.keys() - before:
            if name.startswith("KMP_") and not _is_ours:
                del os.environ[name]


def serve() -> None:
    """The other end of `apart`."""
    take_over()
    with os.fdopen(os.dup(1), "wb") as channel:
        os.dup2(2, 1)  # Or whatever a library prints would be taken for a message.
        progress.logger.handlers = [_Forward(channel)]
        progress.logger.setLevel(logging.DEBUG)
        progress.logger.propagate = False
        try:
            work, arguments, keywords = pickle.load(sys.stdin.buffer)
            answer = pickle.dumps(("result", work(*arguments, **keywords)))
        except BaseException as error:
            answer = pickle.dumps(("error", _sendable(error)))
        channel.write(answer)
    gc.freeze()  # Or Python spends seconds on collecting garbage as it exits.


class _Forward(logging.Handler):
    def __init__(self, channel: IO[bytes]) -> None:
        super().__init__()
        self._channel = channel

    def emit(self, record: logging.LogRecord) -> None:
        try:
            self._channel.write(pickle.dumps(("record", record)))
            self._channel.flush()
        except BrokenPipeError:  # The caller has gone, so no one wants this published.
            os._exit(1)


def _follow(channel: IO[bytes]) -> Any:
    while True:
        kind, content = pickle.load(channel)
        if kind == "result":
            return content
        if kind == "error":
            raise content
        if progress.logger.isEnabledFor(content.levelno):
            progress.logger.handle(content)


def _sendable(error: BaseException) -> BaseException:
    trace = "".join(traceback.format_exception(error))
    try:
        copy: BaseException = pickle.loads(pickle.dumps(error))
    except Exception:  # Some libraries' exceptions cannot be rebuilt.
        return RuntimeError(trace)
    if not type(error).__module__.startswith("firmstress"):
        copy.add_note(trace)
    return copy
