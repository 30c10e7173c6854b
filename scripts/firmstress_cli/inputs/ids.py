"""Firm ids: the ticker NA, and spellings that the user asks to have joined."""

from collections.abc import Collection
from dataclasses import replace

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import TICKERS
from firmstress_cli.inputs.files.sheet import Column, Sheet
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.sql import fetch_row, fetch_value
from firmstress_cli.inputs.tables import InputTable
from firmstress_cli.inputs.wording import quoted

# In the order in which they apply, each to the id `{}`.
ID_RULES = {
    "check_digit": r"regexp_replace({}, '^(\d[\d.,]{{4,}}) ?- ?[\dkK]$', '\1')",
    "zeros": r"regexp_replace(regexp_replace({}, '\.00?$', ''), '^0+(.)', '\1')",
    "punctuation": r"regexp_replace({}, '[^\pL\pN]', '', 'g')",
    "case": "upper({})",
}


# Two ids in one of these are two firms.
_SAME_REPORT = {
    "financials": ("year", "year"),
    "credit_registry": ("lender_id, report_date", "report_date"),
}


def normalised_sql(firm_id: str, rules: Collection[str]) -> str:
    for name, rule in ID_RULES.items():
        if name in rules:
            firm_id = rule.format(firm_id)
    return firm_id


def without_false_tickers(connection: DuckDBPyConnection, sheet: Sheet, column: Column) -> Column:
    """NA is a firm among other tickers. Among numbers it is a missing id."""
    if not column.text:
        return column
    na_rows, share_of_tickers = fetch_row(
        connection,
        f"""
        select
            count(*) filter (id in {TICKERS}),
            avg((id[1] >= 'A' and length(id) <= 6)::integer) filter (id not in {TICKERS})
        from (select {column.shown} as id from {sheet.rows})
        """,
    )
    if not na_rows or share_of_tickers is None or share_of_tickers > 0.5:
        return column
    return replace(column, text=f"if({column.text} in {TICKERS}, null, {column.text})")


def normalise_ids(
    connection: DuckDBPyConnection, table: InputTable, settings: LoadSettings
) -> None:
    """Every changed id is recorded, and two firms of one year are never made one."""
    if "firm_id" not in table.columns or not (settings.normalise_ids or settings.id_length):
        return
    new_id = normalised_sql("firm_id", settings.normalise_ids)
    new_id = f"left({new_id}, {settings.id_length})" if settings.id_length else new_id
    if table.name in _SAME_REPORT:
        _refuse_merges(connection, table.name, new_id)
    changed = fetch_value(
        connection,
        f"""
        insert into raw.flagged_row
        select
            '{table.name}', place.file, place.line, {new_id}, null, 'id_normalised',
            'firm_id "' || firm_id || '" is read as "' || {new_id} || '"'
        from (
            select firm_id, min({{'file': source_file, 'line': source_line}}) as place
            from raw.{table.name} group by firm_id
        )
        where firm_id != {new_id}
        order by all
        """,
    )
    if changed:
        connection.execute(
            f"update raw.{table.name} set firm_id = {new_id} where firm_id != {new_id}"
        )
        message = f"{table.name}: {changed:,} firm ids were normalised; see rpt_flagged_row."
        add_notice(connection, "ids", "ids_normalised", message)


def _refuse_merges(connection: DuckDBPyConnection, table: str, new_id: str) -> None:
    report, period = _SAME_REPORT[table]
    merges = connection.sql(
        f"""
        select
            {period}, min(firm_id), max(firm_id), arg_min(place, firm_id), arg_max(place, firm_id)
        from (select *, source_file || ', line ' || source_line as place from raw.{table})
        group by {report}, {new_id} having min(firm_id) != max(firm_id)
        order by all limit 1
        """
    )
    for when, one, other, one_place, other_place in merges.fetchall():
        raise InputError(
            f"{one_place} and {other_place}: {quoted(one)} and {quoted(other)} both have a "
            f"row for {when}, and normalising would make them one firm.\n"
            "Use fewer rules in normalise_ids or a greater id_length, or remove one of the rows."
        )
