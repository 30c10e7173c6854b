"""What a command is doing, as records of the `firmstress` logger.

The command shows them on the terminal or as JSON. In Python they go to the caller's own handlers.
"""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

logger = logging.getLogger("firmstress")
logger.addHandler(logging.NullHandler())


def say(message: str, event: str = "message", level: int = logging.INFO, **facts: object) -> None:
    """`event` is a stable name for programs to match."""
    logger.log(level, "%s", message, extra={"event": event, "facts": facts})


@contextmanager
def stage(title: str) -> Iterator[Callable[[str], None]]:
    """Yields a function to call at each step."""
    started = time.monotonic()
    say(title, "stage_started", stage=title)
    try:
        yield lambda step: say(f"{title}: {step}", "step", logging.DEBUG, stage=title)
    except BaseException:
        say(f"{title}: stopped", "stage_stopped", stage=title)
        raise
    seconds = round(time.monotonic() - started, 1)
    say(f"{title}: done in {seconds} s", "stage_done", stage=title, seconds=seconds)
