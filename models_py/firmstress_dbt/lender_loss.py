"""One lender's loss on PDs that no table holds, through the warehouse's own stage views."""

from collections.abc import Mapping

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.what_if.reverse import YearlyLoss
from firmstress_dbt.formulas import empty_database, view_definitions

_VIEWS = (
    "int_credit_cycle",
    "int_stage_step",
    "int_firm_step",
    "int_state_path",
    "int_default_loss",
)
_BORROWED = (
    "staging.stg_settings", "intermediate.int_champion", "intermediate.int_stage_response",
    "intermediate.int_stage_transition", "intermediate.int_state_lateness",
)  # fmt: skip
_RISKS = "intermediate.int_stressed_pd"


def staged_loss(
    warehouse: DuckDBPyConnection, positions: DuckDBPyRelation, target: DuckDBPyRelation
) -> YearlyLoss | None:
    """None where the target is not a lender with loans in stages."""
    book = positions.join(target, "lender_id", how="semi").to_arrow_table()
    if not len(book):
        return None
    catalog = warehouse.sql("select current_database()").fetchall()[0][0]
    views = view_definitions(warehouse, _VIEWS).values()
    tables = {name: warehouse.table(name).to_arrow_table() for name in _BORROWED}
    idle: list[DuckDBPyConnection] = []  # To make the views takes longer than to read them.

    def yearly_loss(firms: pd.DataFrame) -> pd.Series:
        try:
            scratch = idle.pop()
            _fill(scratch, {_RISKS: firms})
        except IndexError:
            scratch = empty_database(catalog)
            _fill(scratch, tables | {"intermediate.int_position": book, _RISKS: firms})
            scratch.execute("".join(views))
        by_year = scratch.execute(
            "select year, sum(expected_loss) as loss from intermediate.int_default_loss "
            "group by year order by year"
        ).df()
        idle.append(scratch)
        return by_year.set_index("year")["loss"]

    return yearly_loss


def _fill(scratch: DuckDBPyConnection, tables: Mapping[str, object]) -> None:
    for name, rows in tables.items():
        scratch.register("given", rows)
        scratch.execute(f"create or replace table {name} as from given")
