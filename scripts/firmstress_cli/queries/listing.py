"""The list of marts and examples, and one mart's description, for a person or a program."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from rich.padding import Padding
from rich.table import Table

from firmstress_cli import terminal
from firmstress_cli.queries.catalogue import OWN, UNRANKED, Example, Mart
from firmstress_cli.queries.printing import Destination, Format, print_rows

_HEADINGS = {
    "headline": "Headline marts: start with these",
    OWN: "Your own marts",
    "detail": "Detail marts: what lies behind the headline",
    "replication": "Replication marts: the source papers' tables, on these data",
    UNRANKED: "Marts",
}
# With a line each, these would push the headline marts off the screen.
_NAMES_ONLY = ("detail", "replication")
_NEXT_STEPS = (
    ("firmstress sql MART", "describes a mart and its columns"),
    ("firmstress sql EXAMPLE", "runs an example, and with --show prints its SQL"),
    ('firmstress sql "QUERY"', "runs your own SQL"),
)


def print_catalogue(marts: Sequence[Mart], examples: Sequence[Example], to: Destination) -> None:
    if to != Format.TABLE:
        rows = [(mart.name, mart.tier, mart.description) for mart in marts]
        rows += [(example.name, "example", example.question) for example in examples]
        print_rows(["name", "kind", "description"], iter(rows), to)
        return
    for tier, members in groupby(marts, key=lambda mart: mart.tier):
        if tier in _NAMES_ONLY:
            lines: list[tuple[str, ...]] = [(", ".join(mart.name for mart in members),)]
        else:
            lines = [(mart.name, _first_sentence(mart.description)) for mart in members]
        _print_section(_HEADINGS[tier], lines)
    _print_section("Examples", ((example.name, example.question) for example in examples))
    _print_section("Next", _NEXT_STEPS)


def print_mart(mart: Mart, columns: Sequence[tuple[str, str, str]], to: Destination) -> None:
    if to != Format.TABLE:
        print_rows(["column", "type", "description"], iter(columns), to)
        return
    title = mart.name if mart.tier == UNRANKED else f"{mart.name} ({mart.tier})"
    _print_section(title, [(mart.description or "It has no description.",)])
    _print_section("Columns", columns)


def _print_section(heading: str, lines: Iterable[Sequence[str]]) -> None:
    """Only the last cell of a line wraps, so that names stay whole."""
    rows = list(lines)
    grid = Table.grid(padding=(0, 2))
    for _ in rows[0][:-1] if rows else ():
        grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for row in rows:
        grid.add_row(*row)
    terminal.results.print(heading, style="bold")
    terminal.results.print(Padding(grid, (0, 0, 1, 2), expand=False))


def _first_sentence(text: str) -> str:
    return re.split(r"(?<=\.) (?=[A-Z])", text, maxsplit=1)[0]
