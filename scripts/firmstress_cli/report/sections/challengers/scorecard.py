"""Figures of the weight-of-evidence scorecards."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Chart
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts

HEADING = N_("Scorecards")
MODELS = ["woe_logit", "woe_str"]
INTRODUCTION = N_(
    "A scorecard cuts a few ratios into bands and gives points for each. The two-regime version, "
    "after de Bergeyck and others, lets the points change smoothly with one of the ratios."
)


def figures(marts: Marts) -> list[Chart]:
    return [_information(marts), _size(marts), _bands(marts), *_regimes(marts)]


def _information(marts: Marts) -> Chart:
    rows = marts.rows(
        """
        select feature, information_value from marts.rpt_information_value
        where method = ? and rank <= 10 order by rank
        """,
        marts.settings["woe_method"],
    )
    x = charts.number("information_value", _("Information value"), ".2f")
    return Chart(
        _("The most informative ratios"),
        charts.bars(x, "feature"),
        rows,
        _("Information value is how well a ratio alone tells defaulters from sound firms."),
    )


def _size(marts: Marts) -> Chart:
    rows = marts.rows(
        """
        select model, variables, test_auc, is_selected from marts.rpt_scorecard_curve
        where method = ? and test_auc is not null order by all
        """,
        marts.settings["woe_method"],
    )
    x, y = (
        charts.whole("variables", _("Number of ratios")),
        charts.number("test_auc", _("AUC"), zero=False),
    )
    model = charts.category("model")
    ring = charts.layer({"type": "point", "size": 140}, "datum.is_selected", x=x, y=y, color=model)
    note = _("On the random holdout. Rings mark the sizes chosen, on other rows.")
    spec = charts.chart(charts.line(x, y, color=model), ring, height=190)
    return Chart(_("Accuracy by number of ratios"), spec, rows, note)


def _bands(marts: Marts) -> Chart:
    rows = marts.rows(
        """
        select model, bin, default_rate from marts.rpt_pd_bin where default_rate is not null
        qualify bin_count = min(bin_count) over () order by all
        """
    )
    x = charts.whole("bin", _("Band of the score, from the safest"))
    y = charts.share("default_rate", _("Observed default rate"))
    spec = charts.chart(charts.line(x, y, color=charts.category("model")))
    return Chart(_("Defaults by band of the score"), spec, rows, _("On the random holdout."))


def _regimes(marts: Marts) -> list[Chart]:
    rows = marts.rows(
        """
        select transition_variable as feature, transition_value, regime_2_weight
        from marts.fct_regime_weight where transition_value is not null
        window ranked as (order by transition_value, firm_id, year)
        qualify
            percent_rank() over ranked between 0.02 and 0.98
            and row_number() over ranked % (count(*) over () // 100 + 1) = 0
        order by transition_value
        """
    )
    if not rows:
        return []
    x = charts.number("transition_value", rows[0]["feature"], zero=False)
    y = charts.share("regime_2_weight", _("Weight of the second regime"), domain=[0, 1])
    spec = charts.chart(charts.curve(x, y))
    return [
        Chart(_("The move between regimes"), spec, rows, _("Over the middle 96% of firm-years."))
    ]
