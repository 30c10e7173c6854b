"""Show progress on standard error: for a person, or as JSON lines for a scheduler."""

import json
import logging
import sys
import time
import warnings
from datetime import UTC, datetime
from enum import StrEnum

from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from firmstress_cli import progress, terminal

_SECONDS_BETWEEN_STEPS = 5


class LogFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


def show_as(style: LogFormat) -> None:
    progress.logger.handlers = [_JsonLines() if style is LogFormat.JSON else _Text()]
    progress.logger.setLevel(logging.DEBUG)
    progress.logger.propagate = False
    warnings.showwarning = _log_warning


def _log_warning(message: object, *_: object, **__: object) -> None:
    progress.say(f"Warning: {message}", "warning", logging.WARNING)


class _JsonLines(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "event": vars(record)["event"],
            "message": record.getMessage(),
        }
        print(json.dumps(line | vars(record)["facts"], default=str), file=sys.stderr, flush=True)


class _Text(logging.Handler):
    """A stage is a live line on a terminal, and a few lines in a file."""

    def __init__(self) -> None:
        super().__init__()
        self._live: Progress | None = None
        self._last_line = 0.0

    def emit(self, record: logging.LogRecord) -> None:
        event, message = vars(record)["event"], record.getMessage()
        if event.startswith("stage_") and self._live:
            self._live.stop()
            self._live = None
        if event == "stage_started":
            self._start(message)
        elif event == "step":
            self._step(message)
        elif event not in ("stage_stopped", "notice", "published"):  # The summary has the last two.
            terminal.messages.print(message)

    def _start(self, title: str) -> None:
        self._last_line = time.monotonic()
        if terminal.messages.is_terminal:
            text = TextColumn("{task.description}", markup=False)
            self._live = Progress(
                SpinnerColumn(),
                text,
                TimeElapsedColumn(),
                console=terminal.messages,
                transient=True,
            )
            self._live.add_task(title)
            self._live.start()

    def _step(self, message: str) -> None:
        if self._live:
            self._live.update(self._live.task_ids[0], description=message)
        elif time.monotonic() - self._last_line > _SECONDS_BETWEEN_STEPS:
            terminal.messages.print(message)
            self._last_line = time.monotonic()
