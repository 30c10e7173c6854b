"""Figures of bottom-up default analysis."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import BY_SCENARIO, Chart
from firmstress_cli.report.charts import YEAR
from firmstress_cli.report.marts import Marts

HEADING = "Bottom-up default analysis"
MODELS = ["forward_intensity"]
INTRODUCTION = (
    "This approach simulates each firm's risk factors from the scenario, without accounting "
    "rules, and turns them into PDs for one to five years."
)


def figures(marts: Marts) -> list[Chart]:
    path = marts.rows(
        """
        select scenario, year, median_pd, low, high from marts.rpt_bottom_up_pd
        union
        select scenario, ?, base_median_pd, base_median_pd, base_median_pd
        from marts.rpt_bottom_up_pd
        order by all
        """,
        marts.run["base_year"],
    )
    accuracy = marts.rows(
        """
        select horizon, avg(auc order by year) as auc from marts.rpt_horizon_accuracy
        where auc is not null group by horizon order by horizon
        """
    )
    pd = charts.share("median_pd", "PD for the next twelve months")
    horizon, auc = charts.whole("horizon", "Years ahead"), charts.number("auc", "AUC", zero=False)
    return [
        Chart(
            "The median firm's PD",
            charts.chart(charts.band(YEAR, pd, "low", "high"), charts.line(YEAR, pd)),
            path,
            "The band holds 90% of the simulations.",
            BY_SCENARIO,
        ),
        Chart(
            "Accuracy by horizon",
            charts.chart(charts.line(horizon, auc)),
            accuracy,
            "Mean over the walk-forward years, of which long horizons have fewer.",
        ),
    ]
