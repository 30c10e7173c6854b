"""What the dbt project declares for the reader: the columns of `raw`, and seeds."""

import csv
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import yaml

from firmstress_cli import project

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class SourceColumn(NamedTuple):
    data_type: str
    meta: dict[str, Any]


@cache
def source_columns() -> dict[str, dict[str, SourceColumn]]:
    """By table and column."""
    tables = []
    for name in ("inputs.yml", "records.yml"):
        text = (project.DBT_PROJECT / "models/staging" / name).read_bytes()
        tables += yaml.load(text, _LOADER)["sources"][0]["tables"]
    return {
        table["name"]: {
            column["name"]: SourceColumn(
                column["data_type"], column.get("config", {}).get("meta", {})
            )
            for column in table.get("columns", [])
        }
        for table in tables
    }


def macro_variables() -> dict[str, dict[str, Any]]:
    """Each one's `meta`: how it moves, and any label and unit. The credit history has none."""
    columns = source_columns()["macro"].items()
    return {name: column.meta for name, column in columns if "moves" in column.meta}


def require_drivers(names: Iterable[str]) -> None:
    known = [name for name, meta in macro_variables().items() if "label" in meta]
    if set(names).difference(known):
        raise ValueError(f"a driver must be one of {', '.join(known)}")


@cache
def seed_rows(name: str) -> list[dict[str, str]]:
    with (project.SEEDS / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
