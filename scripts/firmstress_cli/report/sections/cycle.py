"""The economy's own credit history, and the results with and without its anchor."""

from firmstress_cli.report import charts, fans
from firmstress_cli.report.blocks import Block, Column, Table, Text
from firmstress_cli.report.formats import probability
from firmstress_cli.report.language import N_, _, sentences
from firmstress_cli.report.marts import Marts

_SERIES = {
    "default_rate_pct": N_("The economy's default rate"),
    "loss_rate_pct": N_("The economy's loss rate"),
    "npl_ratio_pct": N_("The economy's ratio of bad loans"),
}
_ANCHORED = {"pds": N_("Mean PD"), "losses": N_("Loss rate")}


def blocks(marts: Marts) -> list[Block]:
    """They stand in the section on lenders."""
    found: list[Block] = [
        Text(words)
        for code in ("crisis_may_be_understated", "scenarios_not_anchored")
        if (words := marts.notice(code, ""))
    ]
    for series in marts.values("select distinct series from marts.rpt_credit_cycle order by all"):
        rows = marts.rows(
            """
            select
                scenario, year, value_pct / 100 as amount,
                coalesce(low_pct, value_pct) / 100 as low,
                coalesce(high_pct, value_pct) / 100 as high
            from marts.rpt_credit_cycle where series = ? order by all
            """,
            series,
        )
        y = charts.share("amount", _("Percent"))
        found.append(fans.after_history(marts, _(_SERIES[series]), y, rows, height=170))
    if rows := marts.rows(
        """
        select scenario, year, anchors, columns('^(.*)_pct$') / 100 as "\\1"
        from marts.rpt_credit_cycle where anchored_pct is not null
        order by list_position(?, scenario), anchors desc, year
        """,
        marts.scenarios,
    ):
        columns = [
            Column("scenario", _("Scenario")),
            Column("figure", _("Measure")),
            Column("year", _("Year")),
            Column("unanchored", _("From the firms alone"), probability),
            Column("target", _("From the economy's history"), probability),
            Column("anchored", _("In these results"), probability),
        ]
        note = _(
            "The results are brought into line with the economy's history. Sector shocks and each "
            "lender's own record of write-offs then act on top."
        )
        if any(row["anchors"] == "losses" for row in rows):
            counted = _(
                "A loss is counted in the year of default, over the balance that the year opens "
                "with. Write-offs follow later, and the other tables divide by the base year's "
                "balance."
            )
            note = sentences(note, counted)
        rows = [row | {"figure": _(_ANCHORED[row["anchors"]])} for row in rows]
        title = _("With and without the credit cycle")
        found.append(Table(title, columns, rows, note, is_grouped=True))
    return found
