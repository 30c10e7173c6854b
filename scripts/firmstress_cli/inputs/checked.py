"""What a load found in inputs that can be used."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd
from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.profile import YearProfile, profile
from firmstress_cli.inputs.sources import seed_rows

_TABLES = """
    select
        table_name,
        sum(rows_read)::bigint as rows_read,
        (select count(*) from raw.rejected_row r where r.table_name = f.table_name) as set_aside,
        (
            select count(distinct (file, line)) from raw.flagged_row r
            where r.table_name = f.table_name
        ) as flagged
    from raw.input_file f group by table_name order by table_name
"""


@dataclass(frozen=True)
class Checked:
    """What `check` found. Rejected rows are left out of a run, and flagged ones are used."""

    notices: pd.DataFrame  # topic, code, message and severity, the gravest first.
    tables: pd.DataFrame  # How many rows of each were read, set aside and flagged.
    years: pd.DataFrame  # A profile, to hold against what you know.
    rejected_rows: pd.DataFrame
    flagged_rows: pd.DataFrame
    data_docs: Path | None

    @classmethod
    def of(cls, connection: DuckDBPyConnection, default_days: int, data_docs: Path | None) -> Self:
        severities = {row["code"]: int(row["severity"]) for row in seed_rows("notice_severities")}
        notices = connection.sql("select topic, code, message from raw.notice").df()
        notices["severity"] = [severities.get(code, 2) for code in notices["code"]]
        return cls(
            notices.sort_values(["severity", "topic", "message"], ignore_index=True),
            connection.sql(_TABLES).df(),
            pd.DataFrame(profile(connection, default_days), columns=YearProfile._fields),
            connection.sql("from raw.rejected_row order by all").df(),
            connection.sql("from raw.flagged_row order by all").df(),
            data_docs,
        )
