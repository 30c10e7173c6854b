"""The `import` commands. Each imports what it needs, so that --help is quick."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(
    help="Turn a publisher's files into input tables.", no_args_is_help=True, rich_markup_mode=None
)

Paths = Annotated[
    list[Path], typer.Argument(metavar="PATH...", help="Files or folders, in any order.")
]
Data = Annotated[Path, typer.Option("--out", metavar="DATA", help="Folder of input tables.")]
Replace = Annotated[
    bool, typer.Option("--replace", help="Overwrite CSV files of the same name in DATA.")
]
Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Set decimal_mark, date_order or encoding."),
]


class Accounts(StrEnum):
    INDIVIDUAL = "individual"
    CONSOLIDATED = "consolidated"


class MacroTable(StrEnum):
    MACRO = "macro"
    SCENARIOS = "scenarios"


BaseYear = Annotated[
    int | None, typer.Option(min=1900, max=2150, help="Re-date the scenarios to follow this year.")
]
Only = Annotated[MacroTable | None, typer.Option(help="Write only this table.")]


@app.command()
def siis(
    paths: Paths,
    out: Data,
    accounts: Annotated[
        Accounts | None, typer.Option(help="Which to keep, where the files have both.")
    ] = None,
    full_years_only: Annotated[
        bool,
        typer.Option(
            "--full-years-only", help="Leave out firms that closed their books within the year."
        ),
    ] = False,
    replace: Replace = False,
    assignments: Assignments = None,
) -> None:
    """Exports of Colombia's Superintendencia de Sociedades, as financials."""
    from firmstress_cli.importers.job import run_import
    from firmstress_cli.importers.siis.panel import import_siis

    run_import(
        "siis",
        lambda reader: import_siis(reader, accounts=accounts, full_years_only=full_years_only),
        paths,
        out,
        assignments or [],
        replace=replace,
    )


@app.command()
def fed(
    paths: Paths,
    out: Data,
    base_year: BaseYear = None,
    only: Only = None,
    replace: Replace = False,
    assignments: Assignments = None,
) -> None:
    """The Federal Reserve's quarterly supervisory tables, as macro and scenarios."""
    from firmstress_cli.importers.fed.tables import import_fed
    from firmstress_cli.importers.job import run_import

    run_import(
        "fed",
        lambda reader: import_fed(reader, base_year=base_year, only=only),
        paths,
        out,
        assignments or [],
        replace=replace,
    )


@app.command()
def macro(
    paths: Paths,
    out: Data,
    country: Annotated[
        str | None, typer.Option(help="Code or name, where the files have several countries.")
    ] = None,
    series: Annotated[
        list[str] | None,
        typer.Option(
            metavar="COLUMN=NAME[@FILE][:FORM]",
            help="The series for a column, as in gdp_growth_pct=GDPC1:level. May be repeated.",
        ),
    ] = None,
    last_year: Annotated[
        int | None, typer.Option(min=1900, max=2150, help="End the history in this year.")
    ] = None,
    gdp_multiplier: Annotated[
        float | None, typer.Option(help="Turns nominal_gdp into the unit of your statements.")
    ] = None,
    base_year: BaseYear = None,
    only: Only = None,
    replace: Replace = False,
    assignments: Assignments = None,
) -> None:
    """World Bank, IMF, FRED and supervisors' series, as macro and scenarios."""
    from firmstress_cli.importers.job import run_import
    from firmstress_cli.importers.macro.countries import Country
    from firmstress_cli.importers.macro.request import Request, read_named
    from firmstress_cli.importers.macro.tables import import_macro

    request = Request(
        country=Country(name=country) if country else None,
        named=read_named(series or []),
        last_year=last_year,
        base_year=base_year,
        gdp_multiplier=gdp_multiplier,
        only=only,
    )
    run_import(
        "macro",
        lambda reader: import_macro(reader, request),
        paths,
        out,
        assignments or [],
        replace=replace,
    )


@app.command()
def us_bankruptcy(
    paths: Paths, out: Data, replace: Replace = False, assignments: Assignments = None
) -> None:
    """The bankruptcy data set of listed US firms, as financials and events."""
    from firmstress_cli.importers.job import run_import
    from firmstress_cli.importers.us_bankruptcy import import_us_bankruptcy

    run_import(
        "us_bankruptcy", import_us_bankruptcy, paths, out, assignments or [], replace=replace
    )
