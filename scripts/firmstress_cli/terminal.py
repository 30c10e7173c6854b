"""Progress and tables on the terminal. Users' text is never read as markup."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.table import Table

_AS_WRITTEN: dict[str, Any] = {"markup": False, "highlight": False, "emoji": False}

results = Console(**_AS_WRITTEN)
messages = Console(stderr=True, soft_wrap=True, **_AS_WRITTEN)

_SECONDS_BETWEEN_LOG_LINES = 5


@contextmanager
def stage(title: str) -> Iterator[Callable[[str], None]]:
    """Yields a function to call at each step: a live line on a terminal, a few lines in a log."""
    started = last_line = time.monotonic()
    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(
        *columns, console=messages, transient=True, disable=not messages.is_terminal
    ) as live:
        task = live.add_task(title)

        def on_step(step: str) -> None:
            nonlocal last_line
            live.update(task, description=f"{title}: {step}")
            if (
                not messages.is_terminal
                and time.monotonic() - last_line > _SECONDS_BETWEEN_LOG_LINES
            ):
                messages.print(f"{title}: {step}")
                last_line = time.monotonic()

        yield on_step
    messages.print(f"{title}: done in {time.monotonic() - started:.1f} s")


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1
) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for position, header in enumerate(headers):
        table.add_column(
            header, justify="left" if position < text_columns else "right", overflow="fold"
        )
    for row in rows:
        table.add_row(*row)
    # A pipe has no width to fit, and folding would split the numbers in it.
    console = results if results.is_terminal else Console(width=10_000, **_AS_WRITTEN)
    console.print(table)
