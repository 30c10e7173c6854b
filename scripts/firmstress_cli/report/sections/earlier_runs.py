"""This run beside the earlier ones in the same folder."""

from firmstress_cli.report.blocks import BY_SCENARIO, Column, Section, Skipped, Table, Text
from firmstress_cli.report.formats import count
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.sections.summary import result_columns

_TITLE = N_("Earlier runs")
_RUNS_SHOWN = 4


def section(marts: Marts) -> Section:
    rows = marts.rows(
        """
        select *, coalesce(base_firms, firms) as firms_stressed
        from marts.fct_run_history where breakdown = 'all'
        qualify dense_rank() over (order by run_number desc) <= ?
        order by scenario, run_number desc, year
        """,
        _RUNS_SHOWN,
    )
    if len({row["run_number"] for row in rows}) < 2:
        return Section(_TITLE, [Skipped(_("This is the first run in its folder."))])
    for row in rows:
        name = row["run_label"] or _("Run {number}", number=row["run_number"])
        marks = [_("synthetic")] if row["is_synthetic"] else []
        row["run"] = ", ".join([name, row["started_at"][:10], *marks])
    introduction = Text(
        _(
            "The latest runs are matched by the name of the scenario, this one first. The firms, "
            "the model and the scenario's path may all have changed between them."
        )
    )
    columns = [
        Column("run", _("Run")),
        Column("year", _("Year")),
        Column("model", _("Model")),
        Column("rule_set", _("Rules")),
        Column("firms_stressed", _("Firms"), count),
        *result_columns(),
    ]
    table = Table(_("Results by run"), columns, rows, filters=BY_SCENARIO, is_grouped=True)
    return Section(_TITLE, [introduction, table])
