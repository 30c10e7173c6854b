"""Flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_OUT = Path("out")

Out = Annotated[Path, typer.Option("--out", help="Folder of the warehouse and the other results.")]
Assignments = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a setting.")
]
