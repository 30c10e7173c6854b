"""What became of the input rows."""

from firmstress_cli.report.blocks import Column, Section, Table, Text
from firmstress_cli.report.formats import count, counted
from firmstress_cli.report.language import N_, _, sentences, translation
from firmstress_cli.report.marts import Marts


def section(marts: Marts) -> Section:
    tables = marts.rows(
        "select *, table_name as term from marts.rpt_row_reconciliation"
        " where rows_read > 0 order by table_name"
    )
    checks = marts.rows(
        "select *, table_name as term from marts.rpt_check_result order by table_name, check_name"
    )
    warnings = [
        check | {"detail": translation("notices", check["check_name"]) or check["detail"]}
        for check in checks
        if not check["is_passed"]
    ]
    reasons = marts.rows(
        """
        select table_name as term, reason as cause, count(*) as rows
        from marts.rpt_rejected_row group by all order by all
        """
    )
    read, set_aside = (sum(row[name] for row in tables) for name in ("rows_read", "rows_set_aside"))
    table = Column("term", _("Input"))
    return Section(
        N_("Data quality"),
        [
            Text(
                sentences(
                    _(
                        "The run read {rows} and set aside {set_aside}. The inputs passed "
                        "{passed} of {checks} checks.",
                        rows=counted(read, N_("{count} row"), N_("{count} rows")),
                        set_aside=count(set_aside) if set_aside else _("none"),
                        passed=len(checks) - len(warnings),
                        checks=len(checks),
                    ),
                    _("Rows that raised a warning were used all the same.") if warnings else "",
                )
            ),
            Table(
                _("Rows read and used"),
                [
                    table,
                    Column("rows_read", _("Read"), count),
                    Column("rows_used", _("Used"), count),
                    Column("rows_set_aside", _("Set aside"), count),
                ],
                tables,
            ),
            Table(
                _("Why rows were set aside"),
                [table, Column("cause", _("Reason")), Column("rows", _("Rows"), count)],
                reasons,
                _("The warehouse has each file and line, in rpt_rejected_row."),
            ),
            Table(
                _("Checks that raised a warning"),
                [
                    table,
                    Column("detail", _("Check")),
                    Column("rows_checked", _("Checked"), count),
                    Column("rows_failed", _("Failed"), count),
                ],
                warnings,
                _("The warehouse has each file and line, in rpt_flagged_row."),
            ),
        ],
    )
