"""What the command's argument asks for: the list, a mart, an example, or a query of one's own."""

import shlex
from difflib import get_close_matches
from pathlib import Path

import duckdb

from firmstress.errors import InputError
from firmstress_cli import terminal
from firmstress_cli.queries import catalogue, listing
from firmstress_cli.queries.printing import Destination, print_result
from firmstress_cli.warehouse.database import open_published


def answer(out: Path, asked: str | None, to: Destination) -> None:
    with open_published(out) as connection:
        marts, examples = catalogue.marts(connection), catalogue.examples()
        advice = _advice_on_age(out, marts)
        if asked is None:
            listing.print_catalogue(marts, examples, to)
            if advice:
                terminal.messages.print(advice)
            return

        name = asked.strip().lower().removeprefix("marts.")
        if mart := next((mart for mart in marts if mart.name.lower() == name), None):
            listing.print_mart(mart, catalogue.columns(connection, mart), to)
            return

        queries = {example.name: example.query for example in examples}
        try:
            print_result(connection.execute(queries.get(name, asked)), to)
        except duckdb.Error as error:
            if isinstance(error, duckdb.ParserException) and name.isidentifier():
                names = [*(mart.name for mart in marts), *queries]
                problem = _unknown("mart or example", asked, names)
            elif isinstance(error, duckdb.CatalogException):
                problem = str(error)
            else:
                raise InputError(str(error)) from None
            raise InputError(f"{problem}\n{advice}".rstrip()) from None


def show_example(name: str | None) -> None:
    queries = {example.name: example.query for example in catalogue.examples()}
    if name is None:
        raise InputError(f"--show needs an example's name: {', '.join(queries)}.")
    if (query := queries.get(name.strip().lower())) is None:
        raise InputError(_unknown("example", name, list(queries)))
    print(query, end="")


def _unknown(kind: str, name: str, names: list[str]) -> str:
    close = get_close_matches(name.lower(), names, n=3)
    hint = f" Did you mean {' or '.join(close)}?" if close else ""
    return f'There is no {kind} called "{name}".{hint} `firmstress sql` lists them.'


def _advice_on_age(out: Path, marts: list[catalogue.Mart]) -> str:
    if all(mart.tier != catalogue.UNRANKED for mart in marts):
        return ""
    return (
        "An earlier release built this warehouse, so it lacks the newer marts that some examples "
        "read. To add them, with no refit, run "
        f"`firmstress dbt build -s dim_mart --out {shlex.quote(str(out))}`."
    )
