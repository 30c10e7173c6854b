"""What became of the input rows."""

from firmstress_cli.report.blocks import Column, Section, Table, Text
from firmstress_cli.report.formats import count, counted
from firmstress_cli.report.marts import Marts


def section(marts: Marts) -> Section:
    tables = marts.rows(
        "select *, table_name as term from marts.rpt_row_reconciliation"
        " where rows_read > 0 order by table_name"
    )
    checks = marts.rows(
        "select *, table_name as term from marts.rpt_check_result order by table_name, check_name"
    )
    warnings = [check for check in checks if not check["is_passed"]]
    reasons = marts.rows(
        """
        select table_name as term, reason as cause, count(*) as rows
        from marts.rpt_rejected_row group by all order by all
        """
    )
    read, set_aside = (sum(row[name] for row in tables) for name in ("rows_read", "rows_set_aside"))
    table = Column("term", "Input")
    return Section(
        "Data quality",
        [
            Text(
                f"The run read {counted(read, 'row')} and set aside "
                f"{count(set_aside) if set_aside else 'none'}. The inputs passed "
                f"{len(checks) - len(warnings)} of {len(checks)} checks."
                + (" Rows that raised a warning were used all the same." if warnings else "")
            ),
            Table(
                "Rows read and used",
                [
                    table,
                    Column("rows_read", "Read", count),
                    Column("rows_used", "Used", count),
                    Column("rows_set_aside", "Set aside", count),
                ],
                tables,
            ),
            Table(
                "Why rows were set aside",
                [table, Column("cause", "Reason"), Column("rows", "Rows", count)],
                reasons,
                "The warehouse has each file and line, in rpt_rejected_row.",
            ),
            Table(
                "Checks that raised a warning",
                [
                    table,
                    Column("detail", "What was expected"),
                    Column("rows_checked", "Checked", count),
                    Column("rows_failed", "Failed", count),
                ],
                warnings,
                "The warehouse has each file and line, in rpt_flagged_row.",
            ),
        ],
    )
