"""The command's flags."""

from pathlib import Path
from typing import Annotated

import typer

from firmstress.errors import InputError
from firmstress_cli.flags import DEFAULT_OUT, Out
from firmstress_cli.queries.answering import answer, show_example
from firmstress_cli.queries.printing import Format

app = typer.Typer()


@app.command()
def sql(
    query: Annotated[
        str | None,
        typer.Argument(
            help="SQL to run, a mart to describe, or an example to run. "
            "If left out, the marts and examples are listed."
        ),
    ] = None,
    out: Out = DEFAULT_OUT,
    style: Annotated[Format, typer.Option("--format", help="How to print it.")] = Format.TABLE,
    show: Annotated[
        bool, typer.Option("--show", help="Print the example's SQL instead of running it.")
    ] = False,
    to: Annotated[
        Path | None, typer.Option(help="A .csv or .xlsx file to write, instead of printing.")
    ] = None,
) -> None:
    """Query the published warehouse, read-only, or list what it holds."""
    if to:
        from firmstress_cli.warehouse.output import require_place  # Here, so that --help is quick.

        require_place(to, (".csv", ".xlsx"), out)
        if show or style not in (Format.TABLE, to.suffix.lower()[1:]):
            raise InputError("--to goes by its file's ending. Leave out --format and --show.")
    if show:
        show_example(query)
    else:
        answer(out, query, to or style)
