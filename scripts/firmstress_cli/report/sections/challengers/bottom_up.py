"""Figures of bottom-up default analysis."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import BY_SCENARIO, Chart
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts

HEADING = N_("Bottom-up default analysis")
MODELS = ["forward_intensity"]
INTRODUCTION = N_(
    "This approach, of Chan-Lau and others, simulates each firm's risk factors from the scenario, "
    "without accounting rules, and turns them into PDs for one to five years."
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
    pd = charts.share("median_pd", _("PD for the next twelve months"))
    horizon, auc = (
        charts.whole("horizon", _("Years ahead")),
        charts.number("auc", _("AUC"), zero=False),
    )
    return [
        Chart(
            _("The median firm's PD"),
            charts.chart(
                charts.band(charts.year(), pd, "low", "high"), charts.line(charts.year(), pd)
            ),
            path,
            _("The band holds 90% of the simulations."),
            BY_SCENARIO,
        ),
        Chart(
            _("Accuracy by horizon"),
            charts.chart(charts.line(horizon, auc)),
            accuracy,
            _("Mean over the walk-forward years, of which long horizons have fewer."),
        ),
    ]
