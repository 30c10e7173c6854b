"""Text and tables on the terminal. Users' text is never read as markup."""

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

_AS_WRITTEN: dict[str, Any] = {"markup": False, "highlight": False, "emoji": False}

results = Console(**_AS_WRITTEN)
messages = Console(stderr=True, soft_wrap=True, **_AS_WRITTEN)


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


def print_notices(messages: Iterable[str]) -> None:
    for message in messages:
        results.print(f"Notice: {message}", soft_wrap=True)
