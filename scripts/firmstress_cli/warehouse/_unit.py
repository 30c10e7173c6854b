"""Models read amounts, such as the log of assets, in the unit that they were fitted on."""

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.sql import fetch_row
from firmstress_cli.inputs.wording import counted

# Multiples, either way, of the panel's assets.
_DOUBTFUL, _WRONG = 20, 100
_FEWEST_TO_JUDGE = 5  # Fewer new firms may just be very large or very small.

_COMPARISON = """
    with panel as (
        select firm_id, arg_max(total_assets, year) as assets, max(year) as last_year
        from {panel} where total_assets > 0 group by all
    ),
    given as (from raw.financials where total_assets > 0),
    known as (select *, total_assets / assets as multiple from given join panel using (firm_id)),
    new as (from given anti join panel using (firm_id))
    select
        (select median(multiple) from known),
        (select list(source_line order by source_line) from known
         where year >= last_year and multiple not between 1 / {limit} and {limit}),
        (select median(total_assets) from new) / median(assets),
        (select median(total_assets) from new) between min(assets) and max(assets),
        (select count(distinct firm_id) from new),
        (select count(distinct firm_id) from known)
    from panel where last_year = (select max(last_year) from panel)
"""


def check_unit(connection: DuckDBPyConnection, panel: str, remedy: str) -> None:
    """Firms that are in the panel are held against themselves, and new ones against all."""
    known, lines, new, is_in_range, new_firms, known_firms = fetch_row(
        connection, _COMPARISON.format(panel=panel, limit=_WRONG)
    )
    remedy = f"Give the statements in the panel's unit. If they are, {remedy}."
    if known is not None and _is_beyond(known, _WRONG):
        raise InputError(
            f"The median firm's assets are {known:.4g} times those of its last statement in the "
            f"panel.\n{remedy}"
        )
    findings = []
    if lines:
        findings.append(
            f"In {counted(len(lines), 'statement')}, the first on line {lines[0]}, assets are over "
            f"{_WRONG} times more or less than in the firm's last statement in the panel."
        )
    if new is not None and _is_beyond(new, _DOUBTFUL):
        findings.append(f"The median new firm's assets are {new:.4g} times the panel's median.")
        is_clear = new_firms >= _FEWEST_TO_JUDGE or not is_in_range
        if _is_beyond(new, _WRONG) and is_clear and new_firms > known_firms:
            raise InputError(f"{findings[-1]}\n{remedy}")
    for finding in findings:
        warning = "If they are in another unit than the panel, their PDs are wrong."
        add_notice(connection, "accounts", "firms_unlike_in_size", f"{finding} {warning}")


def _is_beyond(multiple: float, limit: float) -> bool:
    return not 1 / limit <= multiple <= limit
