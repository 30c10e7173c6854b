"""Models read amounts, such as the log of assets, in the unit that they were fitted on."""

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.sql import fetch_row

# Multiples, either way, of the panel's assets.
_DOUBTFUL, _WRONG = 20, 100
_FEWEST_TO_JUDGE = 5  # Fewer new firms may just be very large or very small.

_COMPARISON = """
    with panel as (
        select firm_id, arg_max(total_assets, year) as assets, max(year) as year
        from {panel} where total_assets > 0 group by all
    ),
    new as (from raw.financials anti join panel using (firm_id) where total_assets > 0)
    select
        (select median(total_assets / assets) from raw.financials join panel using (firm_id)),
        (select median(total_assets) from new) / median(assets),
        (select median(total_assets) from new) between min(assets) and max(assets),
        (select count(distinct firm_id) from new)
    from panel where year = (select max(year) from panel)
"""


def check_unit(connection: DuckDBPyConnection, panel: str, remedy: str) -> None:
    """Firms that are in the panel are held against themselves, and new ones against all."""
    known, new, is_in_range, firms = fetch_row(connection, _COMPARISON.format(panel=panel))
    remedy = f"Give the statements in the panel's unit. If they are, {remedy}."
    if known is not None and _is_beyond(known, _WRONG):
        raise InputError(
            f"The median firm's assets are {known:.4g} times those of its last statement in the "
            f"panel.\n{remedy}"
        )
    if new is None or not _is_beyond(new, _DOUBTFUL):
        return
    finding = f"The median new firm's assets are {new:.4g} times those of the panel's median firm."
    if known is None and _is_beyond(new, _WRONG) and (firms >= _FEWEST_TO_JUDGE or not is_in_range):
        raise InputError(f"{finding}\n{remedy}")
    warning = "If they are in another unit than the panel, their PDs are wrong."
    add_notice(connection, "accounts", "new_firms_unlike_in_size", f"{finding} {warning}")


def _is_beyond(multiple: float, limit: float) -> bool:
    return not 1 / limit <= multiple <= limit
