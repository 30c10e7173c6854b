"""Check the loaded tables: record every result, flag warnings' rows, and stop on errors.

`expectations/<table>.sql` computes a table's measures, and `<table>.json` sets bounds on them.
"""

from pathlib import Path

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs.checks.data_docs import write_data_docs
from firmstress_cli.inputs.checks.findings import MEASURES, record_outcome
from firmstress_cli.inputs.checks.validator import Validator, read_suite
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.inputs.tables import TABLES
from firmstress_cli.project import EXPECTATIONS


def check_inputs(
    connection: DuckDBPyConnection, base_year: int | None, docs_dir: Path | None
) -> None:
    if base_year is None:
        base_year = fetch_value(connection, "select max(year) from raw.financials")
    prepare_measures(connection, base_year)

    validator = Validator()
    errors = {
        table.name: check_table(connection, validator, table.name)
        for table in TABLES
        if fetch_value(connection, f"select count(*) from raw.{table.name}")
    }
    if docs_dir is not None:
        write_data_docs(validator.context, docs_dir)
    # The other tables are measured against financials, so its errors would echo in theirs.
    if messages := errors["financials"] or [text for texts in errors.values() for text in texts]:
        raise InputError("\n\n".join(messages))


def prepare_measures(connection: DuckDBPyConnection, base_year: int) -> None:
    """Define what the measures share: the base year, and an id as a spreadsheet would leave it."""
    connection.execute("set variable base_year = ?", [base_year])
    connection.execute(
        r"create or replace temp macro bare_id(id) as regexp_replace(id, '^0+|\.0+$', '', 'g')"
    )


def check_table(connection: DuckDBPyConnection, validator: Validator, table_name: str) -> list[str]:
    """Run a table's suite, and return a message for each error."""
    suite = read_suite(table_name)
    measures = (EXPECTATIONS / f"{table_name}.sql").read_text(encoding="utf-8")
    connection.execute(
        f"create or replace temp table {MEASURES} as "
        f"select row_number() over () - 1 as position, * from ({measures})"
    )

    # Only numbers go to Great Expectations, whose data docs would show users' text unescaped.
    columns = dict.fromkeys(each["kwargs"]["column"] for each in suite["expectations"])
    numbers = ", ".join(f"{column}::double as {column}" for column in columns)
    frame = connection.execute(f"select {numbers} from {MEASURES} order by position").df()

    messages = [
        record_outcome(connection, table_name, outcome)
        for outcome in validator.validate(suite, frame)
    ]
    connection.execute(f"drop table {MEASURES}")
    return [message for message in messages if message]
