"""Figures of the underwriting models."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Chart
from firmstress_cli.report.language import N_, _, sentences
from firmstress_cli.report.marts import Marts

HEADING = N_("Underwriting models")
MODELS = ["underwriting_logit", "underwriting_boost"]
INTRODUCTION = N_(
    "These follow Kolli, Enriquez, Patel and Slavin, and take a lender's view: they predict a "
    "default in the twelve months after a statement becomes available. That is a different "
    "outcome, so their figures here do not compare with those of the other models."
)


def figures(marts: Marts) -> list[Chart]:
    accuracy = marts.rows(
        """
        select variant, auc, year from marts.rpt_underwriting_auc where auc is not null
        qualify year = max(year) over () order by auc desc, variant
        """
    )
    calibration = marts.rows(
        """
        select variant, test_mean_pd, test_default_rate from marts.rpt_underwriting_calibration
        where variant in ('logit_all', 'boost_all') and test_firms > 0 order by variant, bucket
        """
    )
    x = charts.small_share("test_mean_pd", _("Mean PD"))
    y = charts.small_share("test_default_rate", _("Observed default rate"))
    dots = charts.layer({"type": "circle", "size": 45}, x=x, y=y, color=charts.category("variant"))
    note = _("Tested on {year}.", year=accuracy[0]["year"]) if accuracy else ""
    return [
        Chart(
            _("Accuracy by set of inputs"),
            charts.bars(charts.number("auc", _("AUC"), ".3f"), "variant"),
            accuracy,
            note,
        ),
        Chart(
            _("Calibration by twentieth of the score"),
            charts.chart(charts.diagonal(x, y), dots, height=170),
            calibration,
            sentences(note, _("Square-root scales.")),
        ),
    ]
