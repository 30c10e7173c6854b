"""Flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_OUT = Path("out")

Out = Annotated[Path, typer.Option("--out", help="Folder of the warehouse and the other results.")]
Assignments = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a setting.")
]
Effort = Annotated[str | None, typer.Option(help="quick or full.")]
Models = Annotated[str | None, typer.Option(help="Fit only these models, as a,b.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to fit and simulate on.")
]
Project = Annotated[
    Path | None, typer.Option(metavar="DIR", help="A dbt project of your own, from `init`.")
]
