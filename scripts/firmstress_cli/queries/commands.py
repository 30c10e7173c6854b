"""The command's flags."""

from typing import Annotated

import typer

from firmstress_cli.flags import DEFAULT_OUT, Out
from firmstress_cli.queries.printing import Format, print_query

app = typer.Typer()


@app.command()
def sql(
    query: str,
    out: Out = DEFAULT_OUT,
    style: Annotated[Format, typer.Option("--format")] = Format.TABLE,
) -> None:
    """Query the published warehouse, read-only."""
    print_query(out, query, style)
