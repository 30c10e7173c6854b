"""The simulation against what happened (the paper's Figure B1)."""

from typing import Any

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Chart, Column, Section, Skipped, Table, Text
from firmstress_cli.report.formats import decimal, percent, span
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.sections import replay

_TITLE = "The backtest"
_INDICATORS = {
    "scaled_operating_profit": ("Operating profit", "Share of starting assets"),
    "scaled_financial_costs": ("Financial costs", "Share of starting assets"),
    "scaled_financial_debt": ("Financial debt", "Share of starting assets"),
    "roa": ("Return on assets", "Net profit, share of assets"),
    "leverage": ("Leverage", "Financial debt, share of assets"),
}
_SOURCE = charts.series("source", ["Observed", "Simulated"], [charts.INK, "#56b4e9"])
_ROWS = """
    select if(method = 'observed', 'Observed', 'Simulated') as source, year, {columns}
    from marts.rpt_backtest_quantile
    where method in ('observed', ?) and indicator = ? order by all
"""


def section(marts: Marts) -> Section:
    years = marts.values("select distinct year from marts.rpt_backtest order by year")
    if not years:
        reason = marts.notice("no_backtest", "The panel is too short for a backtest.")
        return Section(_TITLE, [*replay.blocks(marts), Skipped(reason)])
    rules = _rules(marts)
    introduction = Text(
        f"The simulation was started again from {years[0] - 1} and given the economy's actual "
        f"path for {span(years)}. The charts set its results, under the {rules} accounting rules, "
        "beside what the same firms reported. Dots are medians, and bars span the middle half of "
        "firms.",
        "The last years' statements",
    )
    cover = _cover(marts, rules)
    panels = [_quartiles(marts, rules, indicator) for indicator in _INDICATORS]
    return Section(
        _TITLE,
        [
            *replay.blocks(marts),
            introduction,
            *_finding(cover),
            *panels,
            cover,
            _errors(marts, rules),
        ],
    )


def _rules(marts: Marts) -> str:
    """The panel may have been too short for the empirical rules at the start of the backtest."""
    methods = marts.values("select distinct method from marts.rpt_backtest")
    return marts.rule_set if marts.rule_set in methods else "refined"


def _finding(cover: Chart) -> list[Text]:
    latest = {row["source"]: row for row in cover.rows if row["share_below_1"] is not None}
    if len(latest) < 2:
        return []
    simulated, observed = (latest[source]["share_below_1"] for source in ("Simulated", "Observed"))
    return [
        Text(
            f"For {latest['Observed']['year']}, the simulation has {percent(simulated)} of firms "
            f"with interest cover below 1, where {percent(observed)} were observed. Bear that "
            "error in mind when reading the projections."
        )
    ]


def _side_by_side() -> dict[str, Any]:
    year = charts.category("year", "Year") | {"axis": {"labelAngle": 0, "format": "d"}}
    year["scale"] = {"paddingInner": 0.5, "paddingOuter": 0.3}
    return {"x": year, "xOffset": charts.category("source"), "color": _SOURCE}


def _quartiles(marts: Marts, rules: str, indicator: str) -> Chart:
    title, unit = _INDICATORS[indicator]
    rows = marts.rows(_ROWS.format(columns="p25, p50, p75"), rules, indicator)
    y = charts.share("p50", unit)
    spread = {"y": y | {"field": "p25"}, "y2": {"field": "p75"}}
    spec = charts.chart(
        charts.layer({"type": "rule", "strokeWidth": 3}, **spread, **_side_by_side()),
        charts.layer({"type": "circle", "size": 110, "opacity": 1}, y=y, **_side_by_side()),
        height=140,
    )
    return Chart(title, spec, rows)


def _cover(marts: Marts, rules: str) -> Chart:
    rows = marts.rows(_ROWS.format(columns="share_below_1"), rules, "interest_cover")
    y = charts.share("share_below_1", "Share of firms")
    spec = charts.chart(charts.layer("bar", y=y, **_side_by_side()), height=140)
    return Chart("Firms with interest cover below 1", spec, rows)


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
        Column("term", "Indicator"),
        Column("year", "Year"),
        Column("empirical", "Empirical rules", decimal),
        Column("refined", "Refined rules", decimal),
        Column("published", "Published rules", decimal),
        Column("no_change", "Assuming no change", decimal),
        Column("bias", "Bias of the rules in use", decimal),
    ]
    pairs = [(row[rules], row["no_change"]) for row in rows]
    wins = sum(None not in pair and pair[0] < pair[1] for pair in pairs)
    note = f"The rules in use beat assuming no change in {wins} of these {len(rows)} rows. "
    note += "Lower is better. Ratios are fractions, and cover is a multiple. Bias is the mean of "
    note += "simulated less observed."
    return Table("Mean absolute error for a firm", columns, rows, note, is_grouped=True)
