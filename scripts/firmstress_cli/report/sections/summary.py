"""The result, in a few sentences and one table."""

from firmstress_cli.report.blocks import Column, Section, Table, Text
from firmstress_cli.report.formats import counted, percent, probability, quoted, span
from firmstress_cli.report.marts import Marts, Row

# Scenarios are ranked by the first of these that the run has.
MEASURES = {
    "debt_weighted_pd": "the debt-weighted probability of default (PD)",
    "mean_pd": "the mean probability of default (PD)",
    "debt_share_cover_below_1": "the share of debt owed by firms with interest cover below 1",
    "firm_share_negative_equity": "the share of firms with negative equity",
}

COLUMNS = (
    Column("mean_pd", "Mean PD", probability),
    Column("debt_weighted_pd", "Debt-weighted PD", probability),
    Column("firm_share_at_risk", "Firms at risk", percent),
    Column("debt_share_at_risk", "Debt at risk", percent),
    Column("debt_share_cover_below_1", "Debt with interest cover below 1", percent),
    Column("firm_share_negative_equity", "Firms with negative equity", percent),
)


def section(marts: Marts) -> Section:
    note = "Interest cover is operating profit over financial costs; its share is of the debt "
    note += "whose cover is known."
    if marts.champion:
        note += " A firm is at risk when the model flags it, at a threshold tuned to miss few "
        note += "defaults. Debt at risk is therefore not an expected loss."
    columns = [Column("scenario", "Scenario"), Column("year", "Year"), *COLUMNS]
    table = Table("Results by scenario", columns, totals(marts), note, is_grouped=True)
    return Section("Summary", [*map(Text, paragraphs(marts)), table])


def paragraphs(marts: Marts) -> list[str]:
    worst = worst_point(marts)
    details = (_cover(marts, worst), _sector(marts, worst), _capital(marts, worst))
    return [
        f"{_scope(marts, worst)} {_peak(marts, totals(marts), worst)}",
        " ".join(filter(None, details)),
    ]


def totals(marts: Marts) -> list[Row]:
    return marts.rows(
        """
        from marts.rpt_stress_summary where breakdown = 'all'
        order by list_position(?, scenario), year
        """,
        marts.scenarios,
    )


def leading_measure(rows: list[Row]) -> str:
    return next(name for name in MEASURES if all(row[name] is not None for row in rows))


def worst_point(marts: Marts) -> Row:
    rows = totals(marts)
    measure = leading_measure(rows)
    return max(rows, key=lambda row: row[measure])


def _scope(marts: Marts, worst: Row) -> str:
    firms = counted(worst["firms"], "synthetic firm" if marts.run["is_synthetic"] else "firm")
    return (
        f"The test takes {firms} from their {marts.run['base_year']} statements through "
        f"{counted(len(marts.scenarios), 'scenario')} for {span(marts.years)}."
    )


def _peak(marts: Marts, rows: list[Row], worst: Row) -> str:
    measure = leading_measure(rows)
    shown = probability if measure.endswith("_pd") else percent
    words = (
        f"Stress is greatest under {quoted(worst['scenario'])} in {worst['year']}, when "
        f"{MEASURES[measure]} is {shown(worst[measure])}"
    )
    others = [row for row in rows if row["year"] == worst["year"] and row is not worst]
    if others:
        other = min(others, key=lambda row: (row["scenario"].lower() != "baseline", row[measure]))
        words += f", against {shown(other[measure])} under {quoted(other['scenario'])}"
    if not marts.champion:
        return f"{words}. {marts.why_no_pds}"
    words += f". The default model, {marts.champion}, then puts "
    words += f"{percent(worst['firm_share_at_risk'])} of firms at risk"
    if worst["debt_share_at_risk"] is not None:
        words += f", and they owe {percent(worst['debt_share_at_risk'])} of the debt"
    return f"{words}."


def _cover(marts: Marts, worst: Row) -> str:
    if worst["debt_share_cover_below_1"] is None:
        return "Interest cover cannot be measured, for want of debt or financial costs."
    (before,) = marts.values(
        """
        select debt_cover_below_1 / nullif(debt_with_cover, 0) from marts.rpt_vulnerability
        where breakdown = 'all' and scenario = ? and year = ?
        """,
        worst["scenario"],
        marts.run["base_year"],
    )
    words = "At that point, firms whose operating profit does not cover their financial costs owe "
    words += f"{percent(worst['debt_share_cover_below_1'])} of the debt"
    if worst["debt_share_with_cover"] < 0.95:
        words += f" whose cover is known ({percent(worst['debt_share_with_cover'])} of all debt)"
    if before is not None:
        words += f", compared with {percent(before)} in {marts.run['base_year']}"
    return f"{words}."


def _sector(marts: Marts, worst: Row) -> str:
    exposed, what = (
        ("debt_share_at_risk", "the debt at risk")
        if marts.champion
        else ("debt_share_cover_below_1 * debt_share_with_cover", "that debt")
    )
    rows = marts.rows(
        f"""
        select
            segment,
            debt * {exposed} / nullif(sum(debt * {exposed}) over (), 0) as part,
            debt / nullif(sum(debt) over (), 0) as weight
        from marts.rpt_stress_summary where breakdown = 'sector' and scenario = ? and year = ?
        order by part desc nulls last, segment
        """,
        worst["scenario"],
        worst["year"],
    )
    if len(rows) < 2 or rows[0]["part"] is None:
        return ""
    return (
        f"{rows[0]['segment']} is the sector with the largest part of {what}: "
        f"{percent(rows[0]['part'])}, against {percent(rows[0]['weight'])} of all debt."
    )


def _capital(marts: Marts, worst: Row) -> str:
    rows = marts.rows(
        """
        from marts.rpt_lender_loss
        where scenario = ? and year = ? and capital_after_ratio is not null
        order by capital_after_ratio, lender_id limit 1
        """,
        worst["scenario"],
        worst["year"],
    )
    return "".join(
        f"After expected losses, the lowest capital ratio among lenders is that of "
        f"{row['lender_id']}, at {percent(row['capital_after_ratio'])} "
        f"({percent(row['capital_ratio'])} in {marts.run['base_year']})."
        for row in rows
    )
