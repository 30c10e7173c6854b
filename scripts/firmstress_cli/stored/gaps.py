"""The accounts that statements to be scored lack, and that the panel's usually have."""

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.sql import fetch_row
from firmstress_cli.inputs.tables import FINANCIALS, Kind
from firmstress_cli.inputs.wording import counted

# A blank is unusual where it is more than this many times as common as in the panel.
_USUAL_MULTIPLE = 2


def gap_notices(connection: DuckDBPyConnection, new: str, panel: str) -> list[str]:
    """Both are statements as the panel completes them, so what can be derived is no gap."""
    accounts = [n for n, kind in FINANCIALS.columns.items() if kind in (Kind.AMOUNT, Kind.RATIO)]
    rows, blanks = _blanks(connection, new, accounts)
    stored_rows, usual = _blanks(connection, panel, list(blanks))
    gaps = [
        f"{name} in {count:,}"
        for name, count in blanks.items()
        if count / rows > _USUAL_MULTIPLE * usual.get(name, 0) / stored_rows
    ]
    message = (
        f"Of {counted(rows, 'statement')}, accounts that the panel usually has are blank: "
        f"{', '.join(gaps)}. A PD that rests on them may be far too low or too high."
    )
    return [message] if gaps else []


def _blanks(
    connection: DuckDBPyConnection, statements: str, accounts: list[str]
) -> tuple[int, dict[str, int]]:
    """The rows, and the blanks of each account that has any."""
    present = [name for name in connection.sql(f"from {statements}").columns if name in accounts]
    counts = ", ".join(f"count({name})" for name in ("*", *present))
    rows, *filled = fetch_row(connection, f"select {counts} from {statements}")
    return rows, {name: rows - n for name, n in zip(present, filled, strict=True) if n < rows}
