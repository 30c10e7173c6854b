"""Figures of the duration model."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Chart, Column, Table
from firmstress_cli.report.formats import decimal, p_value
from firmstress_cli.report.marts import Marts

HEADING = "Time to default"
MODELS = ["cox"]
INTRODUCTION = (
    "The duration model asks how long a firm lasts before its first default, counted from its "
    "first statement. A hazard ratio above 1 means that default comes sooner."
)


def figures(marts: Marts) -> list[Chart | Table]:
    curves = marts.rows(
        """
        select segment, quarter, survival, smoothed_hazard from marts.rpt_survival_curve
        where breakdown = 'size_class'
        order by list_position(['micro', 'small', 'medium', 'large'], segment), quarter
        """
    )
    ratios = marts.rows(
        """
        select
            term as feature, hazard_ratio, hazard_ratio_low, hazard_ratio_high, fitted.p_value,
            tests.p_value as constancy
        from marts.rpt_cox_coefficient as fitted
        left join (from marts.rpt_schoenfeld_test where method = 'exact') as tests
            using (specification, term)
        where specification = 'fixed' order by term
        """
    )
    x, size = (
        charts.whole("quarter", "Quarters since entry"),
        charts.category("segment") | {"legend": {"columns": 4}},
    )
    survival = charts.share("survival", "Firms yet to default", zero=False)
    hazard = charts.share("smoothed_hazard", "Chance of a first default in a quarter")
    steps = {"type": "line", "interpolate": "step-after"}
    columns = [
        Column("feature", "At entry"),
        Column("hazard_ratio", "Hazard ratio", decimal),
        Column("hazard_ratio_low", "95% interval, from", decimal),
        Column("hazard_ratio_high", "To", decimal),
        Column("p_value", "p-value", p_value),
        Column("constancy", "p-value of a constant effect", p_value),
    ]
    return [
        Chart(
            "Survival, by size at entry",
            charts.chart(charts.layer(steps, x=x, y=survival, color=size)),
            curves,
            "Kaplan-Meier estimates.",
        ),
        Chart(
            "Hazard, by size at entry",
            charts.chart(charts.curve(x, hazard, color=size)),
            curves,
            "Smoothed. Few firms are left at long durations.",
        ),
        Table(
            "Cox regression",
            columns,
            ratios,
            "Ratios are for a rise of one unit. A small value in the last column says that the "
            "effect changes with time, against the model's assumption.",
        ),
    ]
