"""The command's standard output and error, on which no write fails.

A full disk, a closed pipe or a narrow encoding must not stop work that is under way, nor undo its
exit status. What was lost is remembered, for the command to judge at its end.
"""

import errno
import io
import os
import sys
from typing import Any, TextIO


class _Tolerant(io.RawIOBase):
    """After a failure it takes everything and writes nothing, so the output has no gap."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream  # Or its file would be closed with it.
        self._file = stream and getattr(stream.buffer, "raw", stream.buffer)
        self.failure: OSError | None = None

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return bool(self._file and self._file.isatty())

    def fileno(self) -> int:
        return self._file.fileno() if self._file else super().fileno()

    def write(self, content: Any) -> int:
        if self.failure is None:
            try:
                if self._file and (written := self._file.write(content)) is not None:
                    return written
                code = errno.EAGAIN if self._file else errno.EBADF
                self.failure = OSError(code, os.strerror(code))
            except OSError as error:
                self.failure = error
        return len(content)


_output: _Tolerant | None = None


def guard() -> None:
    global _output
    _output = _Tolerant(sys.stdout)
    sys.stdout = _as_text(_output, sys.stdout)
    sys.stderr = _as_text(_Tolerant(sys.stderr), sys.stderr)


def lost_output() -> OSError | None:
    """Why some of what was printed on standard output did not arrive."""
    sys.stdout.flush()
    return _output.failure if _output else None


def _as_text(file: _Tolerant, like: Any) -> TextIO:
    """`like` is None where the stream was closed before the command began."""
    return io.TextIOWrapper(
        io.BufferedWriter(file),
        encoding=like.encoding if like else "utf-8",
        errors="backslashreplace",
        line_buffering=bool(like and (like.line_buffering or like.write_through)),
    )
