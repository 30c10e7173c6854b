"""The simulation against what happened (Cuesta-Mora and Gómez, Figure B1)."""

from typing import Any

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Chart, Column, Section, Skipped, Table, Text
from firmstress_cli.report.formats import decimal, percent, span
from firmstress_cli.report.labels import translated_code
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.sections import replay

_TITLE = N_("The backtest")
_INDICATORS = {
    "scaled_operating_profit": (N_("Operating profit"), N_("Share of starting assets")),
    "scaled_financial_costs": (N_("Financial costs"), N_("Share of starting assets")),
    "scaled_financial_debt": (N_("Financial debt"), N_("Share of starting assets")),
    "roa": (N_("Return on assets"), N_("Net profit, share of assets")),
    "leverage": (N_("Leverage"), N_("Financial debt, share of assets")),
}
_ROWS = """
    select if(method = 'observed', ?, ?) as source, year, {columns}
    from marts.rpt_backtest_quantile
    where method in ('observed', ?) and indicator = ? order by method != 'observed', year
"""


def section(marts: Marts) -> Section:
    years = marts.values("select distinct year from marts.rpt_backtest order by year")
    if not years:
        reason = marts.notice("no_backtest", _("The panel is too short for a backtest."))
        return Section(_TITLE, [_rule_sets(), *replay.blocks(marts), Skipped(reason)])
    rules = _rules(marts)
    introduction = Text(
        _(
            "The simulation was started again from {origin} and given the economy's actual path "
            "for {years}. The charts set its results beside what the same firms reported. Dots "
            "are medians, and bars span the middle half of firms. The accounting rules used are: "
            "{rules}.",
            origin=years[0] - 1,
            years=span(years),
            rules=translated_code(rules),
        ),
        _("The last years' statements"),
    )
    panels = [_quartiles(marts, rules, indicator) for indicator in _INDICATORS]
    if rules == "empirical":  # Counting central statements would understate every tail.
        results: list[Text | Chart] = [_central_statements(), *panels]
    else:
        cover = _cover(marts, rules)
        results = [*_finding(cover), *panels, cover]
    return Section(
        _TITLE,
        [
            _rule_sets(),
            *replay.blocks(marts),
            introduction,
            *results,
            _errors(marts, rules),
        ],
    )


def _rule_sets() -> Text:
    return Text(
        _(
            "A backtest runs the method from a past year and compares it with what followed. "
            "Statements can be projected by three sets of accounting rules. The published rules "
            "are those of Cuesta-Mora and Gómez, and the refined rules amend them. The empirical "
            "rules follow what similar firms did in the past."
        )
    )


def _central_statements() -> Text:
    return Text(
        _(
            "Each firm is shown by one statement from the middle of its simulated futures. These "
            "vary less than real ones, so the bars are narrower. The headline shares are taken "
            "over all the futures, and the command backtest judges them."
        )
    )


def _sources() -> list[str]:
    return [_("Observed"), _("Simulated")]


def _rules(marts: Marts) -> str:
    """The panel may have been too short for the empirical rules at the start of the backtest."""
    methods = marts.values("select distinct method from marts.rpt_backtest")
    return marts.rule_set if marts.rule_set in methods else "refined"


def _finding(cover: Chart) -> list[Text]:
    latest = {row["source"]: row for row in cover.rows if row["share_below_1"] is not None}
    if len(latest) < 2:
        return []
    observed, simulated = (latest[source]["share_below_1"] for source in _sources())
    year = latest[_sources()[0]]["year"]
    return [
        Text(
            _(
                "For {year}, the simulation has {simulated} of firms with interest cover below 1, "
                "where {observed} were observed. Bear that error in mind when reading the "
                "projections.",
                year=year,
                simulated=percent(simulated),
                observed=percent(observed),
            )
        )
    ]


def _side_by_side() -> dict[str, Any]:
    year = charts.category("year", _("Year")) | {"axis": {"labelAngle": 0, "format": "d"}}
    year["scale"] = {"paddingInner": 0.5, "paddingOuter": 0.3}
    colour = charts.series("source", _sources(), [charts.INK, "#56b4e9"])
    return {"x": year, "xOffset": charts.category("source"), "color": colour}


def _quartiles(marts: Marts, rules: str, indicator: str) -> Chart:
    title, unit = map(_, _INDICATORS[indicator])
    rows = marts.rows(_ROWS.format(columns="p25, p50, p75"), *_sources(), rules, indicator)
    y = charts.share("p50", unit)
    spread = {"y": y | {"field": "p25"}, "y2": {"field": "p75"}}
    spec = charts.chart(
        charts.layer({"type": "rule", "strokeWidth": 3}, **spread, **_side_by_side()),
        charts.layer({"type": "circle", "size": 110, "opacity": 1}, y=y, **_side_by_side()),
        height=140,
    )
    return Chart(title, spec, rows)


def _cover(marts: Marts, rules: str) -> Chart:
    rows = marts.rows(_ROWS.format(columns="share_below_1"), *_sources(), rules, "interest_cover")
    y = charts.share("share_below_1", _("Share of firms"))
    spec = charts.chart(charts.layer("bar", y=y, **_side_by_side()), height=140)
    return Chart(_("Firms with interest cover below 1"), spec, rows)


def _errors(marts: Marts, rules: str) -> Table:
    rows = marts.rows(
        """
        select
            indicator as term, year,
            max(mean_absolute_error) filter (method = 'empirical') as empirical,
            max(mean_absolute_error) filter (method = 'refined') as refined,
            max(mean_absolute_error) filter (method = 'published') as published,
            max(mean_absolute_error) filter (method = 'no_change') as no_change,
            max(mean_error) filter (method = ?) as bias
        from marts.rpt_backtest group by all order by term, year
        """,
        rules,
    )
    columns = [
        Column("term", _("Indicator")),
        Column("year", _("Year")),
        Column("empirical", _("Empirical rules"), decimal),
        Column("refined", _("Refined rules"), decimal),
        Column("published", _("Published rules"), decimal),
        Column("no_change", _("Assuming no change"), decimal),
        Column("bias", _("Bias of the rules in use"), decimal),
    ]
    pairs = [(row[rules], row["no_change"]) for row in rows]
    wins = sum(None not in pair and pair[0] < pair[1] for pair in pairs)
    note = _(
        "The rules in use beat assuming no change in {wins} of these {rows} rows. Lower is "
        "better. Ratios are fractions, and cover is a multiple. Bias is the mean of simulated "
        "less observed.",
        wins=wins,
        rows=len(rows),
    )
    return Table(_("Mean absolute error for a firm"), columns, rows, note, is_grouped=True)
