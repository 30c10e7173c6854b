"""The lenders' capital under previewed scenarios, by the warehouse's own SQL."""

import pandas as pd
import pyarrow as pa

from firmstress_cli.stored.scratch import Scratch

NEEDED = "intermediate.int_system_capital"


def capital_under(
    scratch: Scratch, names: list[str], **fresh: pa.Table
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The system's and each lender's. `fresh` has those scenarios' rows of some models.

    The opening allowance may look along other scenarios, whose rows are the published ones.
    """
    connection, given = scratch.connection, {f"intermediate.{model}" for model in fresh}
    scratch.borrow("lenders", "lender_paths", "exposures")
    for model, rows in fresh.items():
        connection.register("fresh", rows)
        connection.execute(
            f"""
            create table intermediate.{model} as from fresh
            union all by name
            from published.intermediate.{model}
            semi join intermediate.int_opening_weight using (scenario)
            where not list_contains(?, scenario)
            """,
            [names],
        )
    scratch.derive(NEEDED, lambda model: scratch.reads(model.relation, given))
    system, lenders = (
        connection.execute(
            f"from {name} where list_contains(?, scenario) order by all", [names]
        ).df()
        for name in (NEEDED, "intermediate.int_lender_capital")
    )
    return system, lenders
