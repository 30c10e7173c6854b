"""The commands and their flags. Each imports what it needs, so that --help is quick."""

import gc
import os
import sys
import tempfile
from pathlib import Path
from typing import Annotated

import duckdb
import typer

from firmstress.errors import InputError
from firmstress_cli import terminal
from firmstress_cli.flags import DEFAULT_OUT, Assignments, Effort, Models, Out, Scheduler
from firmstress_cli.importers import commands as importers
from firmstress_cli.queries import commands as queries
from firmstress_cli.scenarios import commands as scenarios
from firmstress_cli.stored import commands as stored
from firmstress_cli.warehouse.errors import BuildError

DEMO_FIRMS, DEMO_SEED = 3000, 1

app = typer.Typer(
    help="A corporate credit stress test that lives in a DuckDB warehouse.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.add_typer(importers.app, name="import")
app.add_typer(stored.app)
app.add_typer(queries.app)
app.add_typer(scenarios.app, name="scenario")


@app.command()
def run(
    data: Annotated[
        Path | None, typer.Argument(help="Folder of inputs; the demo if left out.")
    ] = None,
    out: Out = DEFAULT_OUT,
    assignments: Assignments = None,
    effort: Effort = None,
    models: Models = None,
    scheduler: Scheduler = None,
) -> None:
    """Load, check, build and publish."""
    from firmstress_cli import pipeline
    from firmstress_cli.configuration import command_layer, file_layer, resolve_settings
    from firmstress_cli.summary import print_summary

    overrides = command_layer(assignments or [], effort=effort, models=models)
    with tempfile.TemporaryDirectory() as scratch:
        if data is None:
            resolve_settings(overrides)  # Refuse a bad setting before any work.
            data = Path(scratch)
            demo_data(data)
        pipeline.run(data, out, resolve_settings(file_layer(data), overrides), scheduler)
    print_summary(out)


@app.command()
def backtest(
    data: Annotated[Path, typer.Argument(help="Folder of inputs.")],
    origins: Annotated[
        str | None,
        typer.Option(help="Years to start from, as 2007,2011; three recent ones if left out."),
    ] = None,
    horizon: Annotated[int, typer.Option(min=1, max=30, help="Years to follow each.")] = 3,
    out: Out = DEFAULT_OUT,
    assignments: Assignments = None,
    effort: Effort = None,
    models: Models = None,
    scheduler: Scheduler = None,
) -> None:
    """Run, then replay the whole stress test from past years against what followed."""
    from firmstress_cli import pipeline
    from firmstress_cli.backtest.origins import parse_origins
    from firmstress_cli.backtest.summary import print_backtest
    from firmstress_cli.configuration import command_layer, file_layer, resolve_settings

    overrides = command_layer(assignments or [], effort=effort, models=models)
    settings = resolve_settings(file_layer(data), overrides)
    pipeline.backtest(data, out, settings, scheduler, parse_origins(origins), horizon)
    print_backtest(out)


@app.command()
def check(
    data: Path,
    out: Annotated[Path | None, typer.Option(help="Folder for the data docs.")] = None,
    assignments: Assignments = None,
) -> None:
    """Load and check the inputs, and build nothing."""
    from firmstress_cli import pipeline
    from firmstress_cli.configuration import command_layer, file_layer, resolve_settings

    pipeline.check(data, out, resolve_settings(file_layer(data), command_layer(assignments or [])))


@app.command()
def demo_data(
    directory: Path,
    firms: Annotated[int, typer.Option(min=20, help="66166 is the paper's size.")] = DEMO_FIRMS,
    seed: Annotated[int, typer.Option(min=0)] = DEMO_SEED,
) -> None:
    """Write a synthetic economy as input files."""
    from firmstress_cli.demo.files import write_economy

    with terminal.stage(f"Generate {firms:,} synthetic firms"):
        write_economy(directory, firms, seed)


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def dbt(context: typer.Context, out: Out = DEFAULT_OUT) -> None:
    """Run plain dbt on this project and warehouse, as in `firmstress dbt build -s fct_pd+`."""
    from firmstress_cli import pipeline

    if not pipeline.run_dbt(context.args, out):
        raise typer.Exit(1)


def main() -> None:
    """Exit 0 when done, 2 for bad input or usage, 130 after Ctrl-C, and 1 for anything else."""
    # Cores go to DuckDB and to whole tasks. Threads inside BLAS would only compete with them.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    gc.set_threshold(50_000)  # dbt's objects live long, so frequent collections find nothing.
    # A fit's many short array calls would each wait out this interval while dbt holds the lock.
    sys.setswitchinterval(0.0005)
    try:
        app()
    except InputError as error:
        terminal.messages.print(f"Error: {error}")
        sys.exit(2)
    except (BuildError, OSError, duckdb.IOException, duckdb.TransactionException) as error:
        terminal.messages.print(f"Failed: {error}\nEarlier results are as they were.")
        sys.exit(1)
    except RuntimeError as error:
        if str(error) != "Query interrupted":  # DuckDB's word for Ctrl-C.
            raise
        sys.exit(130)
    finally:
        gc.freeze()  # Or Python spends seconds on collecting garbage as it exits.
