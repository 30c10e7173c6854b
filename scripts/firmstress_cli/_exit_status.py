"""How a command ends: with one message, and a status that says whether it published."""

import logging
import signal
import traceback
from collections.abc import Callable

import duckdb

from firmstress.errors import InputError
from firmstress_cli import _streams, process, progress
from firmstress_cli.warehouse.errors import BuildError, HalfPublishedError, is_full_disk

_UNCHANGED = "Earlier results are as they were."
_FORESEEN = (BuildError, OSError, duckdb.IOException, duckdb.TransactionException)

_is_output_the_product = True


def output_only_reports() -> None:
    """For a command that makes files: it is done even if what it prints of them is lost."""
    global _is_output_the_product
    _is_output_the_product = False


def status_of(command: Callable[[], object]) -> int:
    """0 when published or done, 2 for bad input or usage, 130 after Ctrl-C, 1 for anything else."""
    status, message = _attempt(command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The outcome is settled.
    if status and process.has_published():
        _warn(f"The results were published, but the command then stopped. {message}".rstrip())
        status, message = 0, ""
    if (loss := _streams.lost_output()) and not status:
        words = f"Standard output could not be written ({loss.strerror})."
        if process.has_published() or not _is_output_the_product:
            _warn(f"{words} The command's work is done all the same.")
        elif isinstance(loss, BrokenPipeError):  # Its reader, such as head, chose to leave.
            status = 1
        else:
            status, message = 1, f"Failed: {words} Send it somewhere else."
    if message:
        progress.say(message, "failed", logging.ERROR, exit_status=status)
    return status


def _attempt(command: Callable[[], object]) -> tuple[int, str]:
    try:
        command()
    except SystemExit as end:
        return (1, end.code) if isinstance(end.code, str) else (end.code or 0, "")
    except KeyboardInterrupt:
        return 130, ""
    except Exception as error:
        return _explained(error)
    return 0, ""


def _explained(error: Exception) -> tuple[int, str]:
    if str(error) == "Query interrupted":  # DuckDB's word for Ctrl-C.
        return 130, ""
    if isinstance(error, HalfPublishedError):
        return 1, f"Failed: {error}"
    unchanged = "" if process.has_published() else f"\n{_UNCHANGED}"
    if is_full_disk(error):
        return 1, (
            "Failed: a disk is full, or a limit on its use was reached. Make room where the "
            f"results go and in the temporary folder, and give the command again.{unchanged}"
        )
    if isinstance(error, InputError):
        return 2, f"Error: {error}"
    if isinstance(error, _FORESEEN):
        return 1, f"Failed: {error}{unchanged}"
    return 1, "".join(traceback.format_exception(error))


def _warn(message: str) -> None:
    progress.say(f"Warning: {message}", "warning", logging.WARNING)
