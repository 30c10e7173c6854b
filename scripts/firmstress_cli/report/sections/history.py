"""How firms moved with the economy in the past (the paper's Figures 1 to 3)."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Block, Chart, Section, Skipped, Text
from firmstress_cli.report.charts import YEAR
from firmstress_cli.report.formats import probability
from firmstress_cli.report.marts import Marts

_FEWEST_YEARS = 3
_SECTORS_SHOWN = 4


def section(marts: Marts) -> Section:
    (years,) = marts.values(
        "select count(mean_sales_growth) from marts.rpt_yearly_mean where breakdown = 'all'"
    )
    blocks: list[Block] = [
        Skipped(f"Comparing firms with the cycle needs {_FEWEST_YEARS} years of sales growth.")
    ]
    if years >= _FEWEST_YEARS:
        introduction = Text(
            "The projections rest on how firms have moved with the economy: their sales with GDP, "
            "and their borrowing with the credit cycle."
        )
        blocks = [introduction, _sales(marts), _leverage(marts)]
    return Section("Firms and the cycle", [*blocks, *_defaults(marts)])


def _sales(marts: Marts) -> Chart:
    rows = marts.rows(
        """
        select
            segment, year, mean_sales_growth as growth,
            regr_slope(mean_sales_growth, gdp_growth_pct / 100) over (partition by segment) as slope
        from marts.rpt_yearly_mean
        where breakdown = 'sector' and list_contains(?, segment) and growth is not null
        order by segment, year
        """,
        marts.sectors[:_SECTORS_SHOWN],
    )
    for row in rows:
        if (slope := row.pop("slope")) is not None:
            row["segment"] += f" ({slope:.1f})"
    rows += marts.raw_rows(
        """
        select 'Real GDP' as segment, year, gdp_growth_pct / 100 as growth
        from marts.rpt_yearly_mean where breakdown = 'all' and mean_sales_growth is not null
        order by year
        """
    )
    *sectors, gdp = dict.fromkeys(row["segment"] for row in rows)
    names = [gdp, *sectors]
    colour = charts.series("segment", names, [charts.INK, *charts.PALETTE])
    return Chart(
        "Sales growth and GDP growth",
        charts.chart(charts.curve(YEAR, charts.share("growth", "Yearly growth"), color=colour)),
        rows,
        "Mean log change in sales in the most indebted sectors. In brackets, its slope on GDP "
        "growth.",
    )


def _leverage(marts: Marts) -> Chart:
    rows = marts.rows(
        """
        select year, mean_leverage, credit_boom from marts.rpt_yearly_mean
        where breakdown = 'all' and mean_leverage is not null order by year
        """
    )
    lines = {"Leverage (left)": charts.share("mean_leverage", "Leverage", zero=False)}
    if any(row["credit_boom"] for row in rows):
        lines["Credit boom (right)"] = charts.number("credit_boom", "Credit boom indicator")
    layers = [charts.curve(YEAR, y, color={"datum": name}) for name, y in lines.items()]
    return Chart(
        "Leverage and the credit cycle",
        charts.chart(*layers) | {"resolve": {"scale": {"y": "independent"}}},
        rows,
        "Mean financial debt over the assets of the year before.",
    )


def _defaults(marts: Marts) -> list[Block]:
    rows = marts.rows(
        """
        select year, default_rate, firms_observed, firms_in_default from marts.rpt_default_rate
        where breakdown = 'all' and default_rate is not null order by year
        """
    )
    if not rows:
        return [Skipped("There are no default rates: they need a credit registry or events.")]
    peak = max(rows, key=lambda row: row["default_rate"])
    mean = sum(r["firms_in_default"] for r in rows) / sum(r["firms_observed"] for r in rows)
    y = charts.share("default_rate", "Share of firms")
    return [
        Text(
            f"On average, {probability(mean)} of firms were in default in a year. The rate was "
            f"highest in {peak['year']}, at {probability(peak['default_rate'])}."
        ),
        Chart(
            "Firms in default",
            charts.chart(charts.line(YEAR, y), charts.rule(y=mean), height=170),
            rows,
            "Of the firms that filed the year before and whose outcome is known. The dashed line "
            "is the average.",
            is_wide=True,
        ),
    ]
