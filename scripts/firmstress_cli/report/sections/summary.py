"""The result, in a few sentences and one table."""

from firmstress_cli.report.blocks import Column, Section, Table, Text
from firmstress_cli.report.formats import counted, percent, probability, quoted, span
from firmstress_cli.report.marts import Marts, Row
from firmstress_cli.report.sections import capital, risk

# Scenarios are ranked by the first of these that the run has.
_MEASURES = {
    "debt_weighted_pd": "the debt-weighted probability of default (PD)",
    "mean_pd": "the mean probability of default (PD)",
    "debt_share_cover_below_1": "the share of debt owed by firms with interest cover below 1",
    "firm_share_negative_equity": "the share of firms with negative equity",
}

_LARGE_SECTORS = 5

COLUMNS = (
    Column("debt_weighted_pd", "Debt-weighted PD", probability),
    Column("mean_pd", "Mean PD", probability),
    Column("firm_share_at_risk", "Firms at risk", percent),
    Column("debt_share_at_risk", "Debt at risk", percent),
    Column("debt_share_cover_below_1", "Debt with interest cover below 1", percent),
    Column("firm_share_negative_equity", "Firms with negative equity", percent),
)


def section(marts: Marts) -> Section:
    notes = {
        "debt_weighted_pd": "The debt-weighted PD is the share of debt expected to default in the "
        "year.",
        "firm_share_at_risk": f"{risk.meaning_of_at_risk(marts)} Debt at risk is not a loss.",
        "debt_share_cover_below_1": "Interest cover is operating profit over financial costs; "
        "its share is of the debt whose cover is known.",
    }
    worst = worst_point(marts)
    note = " ".join(words for measure, words in notes.items() if worst[measure] is not None)
    note += f" {simulation_noise(_totals(marts))}"
    columns = [Column("scenario", "Scenario"), Column("year", "Year"), *COLUMNS]
    table = Table("Results by scenario", columns, _totals(marts), note, is_grouped=True)
    return Section("Summary", [*map(Text, paragraphs(marts)), table, *risk.paths(marts)])


def simulation_noise(rows: list[Row]) -> str:
    """The largest Monte Carlo error in each column of these rows of rpt_stress_summary."""
    largest = {
        column.heading: max(row[f"{column.field}_mc_error"] or 0 for row in rows)
        for column in COLUMNS
    }
    errors = ", ".join(f"{100 * error:.2g} ({name})" for name, error in largest.items() if error)
    return errors and f"Monte Carlo standard errors, in points, are at most {errors}."


def paragraphs(marts: Marts) -> list[str]:
    worst = worst_point(marts)
    details = (
        _cover(marts, worst),
        _sector(marts, worst),
        _capital(marts),
        capital.shortfall(marts),
    )
    return [
        f"{_scope(marts, worst)} {_peak(marts, _totals(marts), worst)}",
        " ".join(filter(None, details)),
        *([] if marts.champion else [marts.why_no_pds]),
    ]


def _totals(marts: Marts) -> list[Row]:
    return marts.rows(
        """
        from marts.rpt_stress_summary where breakdown = 'all'
        order by list_position(?, scenario), year
        """,
        marts.scenarios,
    )


def _leading_measure(rows: list[Row]) -> str:
    return next(name for name in _MEASURES if all(row[name] is not None for row in rows))


def worst_point(marts: Marts) -> Row:
    rows = _totals(marts)
    measure = _leading_measure(rows)
    return max(rows, key=lambda row: row[measure])


def _scope(marts: Marts, worst: Row) -> str:
    firms = counted(worst["base_firms"], "synthetic firm" if marts.run["is_synthetic"] else "firm")
    return (
        f"The test takes {firms} from their {marts.run['base_year']} statements through "
        f"{counted(len(marts.scenarios), 'scenario')} for {span(marts.years)}."
    )


def _peak(marts: Marts, rows: list[Row], worst: Row) -> str:
    measure = _leading_measure(rows)
    shown = probability if measure.endswith("_pd") else percent
    words = (
        f"Stress is greatest under {quoted(worst['scenario'])} in {worst['year']}, when "
        f"{_MEASURES[measure]} is {shown(worst[measure])}"
    )
    others = [row for row in rows if row["year"] == worst["year"] and row is not worst]
    if others:
        other = min(others, key=lambda row: (row["scenario"].lower() != "baseline", row[measure]))
        words += f", against {shown(other[measure])} under {quoted(other['scenario'])}"
    if not marts.champion:
        return f"{words}."
    if worst.get(f"{measure}_low") is not None:
        low, high = (probability(worst[f"{measure}_{end}"]) for end in ("low", "high"))
        words += f". The 90% interval of the first is {low} to {high}"
    return f"{words}. The default model is {marts.champion}."


def _cover(marts: Marts, worst: Row) -> str:
    if worst["debt_share_cover_below_1"] is None:
        return "Interest cover cannot be measured, for want of debt or financial costs."
    (before,) = marts.values(
        """
        select debt_share_cover_below_1 from marts.rpt_vulnerability
        where breakdown = 'all' and scenario = ? and year = ?
        """,
        worst["scenario"],
        marts.run["base_year"],
    )
    sentences = []
    if marts.champion:
        sentences.append(
            "At that point, firms whose operating profit does not cover their financial costs owe "
            f"{percent(worst['debt_share_cover_below_1'])} of the debt."
        )
    if before is not None:
        sentences.append(f"In {marts.run['base_year']} that share was {percent(before)}.")
    if worst["debt_share_with_cover"] < 0.95:
        unknown = percent(1 - worst["debt_share_with_cover"])
        sentences.append(f"It leaves out the {unknown} of debt whose cover is unknown.")
    return " ".join(sentences)


def _sector(marts: Marts, worst: Row) -> str:
    measure, what, shown = (
        ("debt_weighted_pd", "debt-weighted PD", probability)
        if marts.champion
        else ("debt_share_cover_below_1", "share of debt with cover below 1", percent)
    )
    largest = marts.sectors[:_LARGE_SECTORS]
    rows = marts.rows(
        f"""
        select segment, {measure} as level from marts.rpt_stress_summary
        where
            breakdown = 'sector' and scenario = ? and year = ? and list_contains(?, segment)
            and level is not null
        order by level desc, segment
        """,
        worst["scenario"],
        worst["year"],
        largest,
    )
    if len(rows) < 2:
        return ""
    return (
        f"Of the {len(largest)} most indebted sectors, {rows[0]['segment']} has the highest "
        f"{what}, at {shown(rows[0]['level'])}."
    )


def _capital(marts: Marts) -> str:
    """Capital goes on falling after the PD has peaked, so every scenario and year is searched."""
    lowest = marts.rows(
        """
        select
            scenario, year, lender_id, capital_ratio as reported_ratio, capital_after_ratio as ratio
        from marts.rpt_lender_loss
        where ratio is not null and not exists (from marts.rpt_lender_capital)
        union all
        select scenario, year, lender_id, reported_ratio, capital_ratio
        from marts.rpt_lender_capital where is_projected and capital_ratio is not null
        order by ratio, year, scenario, lender_id limit 1
        """
    )
    return "".join(
        f"Over all scenarios and projected years, the lowest capital ratio is that of "
        f"{row['lender_id']}: {percent(row['ratio'])} under {quoted(row['scenario'])} in "
        f"{row['year']}, against the {percent(row['reported_ratio'])} that it reported for "
        f"{marts.run['base_year']}."
        for row in lowest
    )
