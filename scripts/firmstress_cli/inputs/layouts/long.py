"""One row for each firm, year and account. The accounts become columns."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.files.sheet import Column, Sheet
from firmstress_cli.inputs.sql import fetch_row, literal
from firmstress_cli.inputs.wording import Notice, quoted

AMOUNT = "amount"
_ACCOUNTS = {
    "account", "accountname", "item", "lineitem", "variable", "concept", "cuenta", "concepto",
    "rubro",
}  # fmt: skip
_AMOUNTS = {AMOUNT, "value", "valor", "monto", "importe"}


def is_part_of_layout(heading: str) -> bool:
    return fold(heading) in _ACCOUNTS | _AMOUNTS


def accounts_as_columns(
    connection: DuckDBPyConnection,
    sheet: Sheet,
    keys: Sequence[Column],
    is_known: Callable[[str], bool],
) -> Sheet:
    """Rows with the same `keys` are one statement. A sheet in another layout passes unchanged."""
    accounts, amounts = (
        [column for column in sheet.columns if fold(column.heading) in names]
        for names in (_ACCOUNTS, _AMOUNTS)
    )
    if len(accounts) != 1 or len(amounts) != 1 or not keys:
        return sheet
    (account,), (amount,) = accounts, amounts
    # A row whose cells may have shifted stays alone, to be set aside with its own line.
    statement = ", ".join([*(key.shown for key in keys), "fault", "if(fault is null, 0, line)"])
    found = connection.sql(f"select distinct {account.shown} from {sheet.rows} order by all")
    names = [name for (name,) in found.fetchall() if name]
    known = [name for name in names if is_known(name)]
    _refuse_conflicts(connection, sheet, statement, account, amount, known)

    shared = [column for column in sheet.columns if column not in (account, amount)]
    sources = [(column, column.is_filled) for column in shared]
    sources += [
        (replace(amount, heading=name), f"{account.shown} = {literal(name)}") for name in known
    ]
    select, columns = ["min(line) as line", "fault"], []
    for number, (column, where) in enumerate(sources):
        parts = {role: getattr(column, role) for role in ("text", "number", "date")}
        aliases = {role: f"{role}_{number}" for role, cells in parts.items() if cells}
        select += [
            f"arg_min({parts[role]}, line) filter ({where}) as {alias}"
            for role, alias in aliases.items()
        ]
        columns.append(replace(column, percent=None, **aliases))
    connection.execute(
        f"create or replace temp table long_layout as select {', '.join(select)} "
        f"from {sheet.rows} group by {statement} order by 1"
    )
    message = f"{sheet.name} has a row for each account. A statement goes by its first line."
    return replace(
        sheet,
        header=[heading for heading in sheet.header if not is_part_of_layout(heading)] + names,
        columns=columns,
        rows="long_layout",
        notices=[*sheet.notices, Notice("accounts_in_rows", message)],
    )


def _refuse_conflicts(
    connection: DuckDBPyConnection,
    sheet: Sheet,
    statement: str,
    account: Column,
    amount: Column,
    known: Sequence[str],
) -> None:
    (conflict,) = fetch_row(
        connection,
        f"""
        select min(conflict) from (
            select (
                arg_min(line, {amount.shown}), arg_max(line, {amount.shown}), {account.shown}
            ) as conflict
            from {sheet.rows} where {account.shown} in ({", ".join(map(literal, ["", *known]))})
            group by {statement}, {account.shown} having min({amount.shown}) != max({amount.shown})
        )
        """,
    )
    if conflict:
        *lines, name = conflict
        raise InputError(
            f"{sheet.name}, lines {min(lines)} and {max(lines)} give different amounts of "
            f"{quoted(name)} for one firm and year.\nKeep one row for each firm, year and account."
        )
