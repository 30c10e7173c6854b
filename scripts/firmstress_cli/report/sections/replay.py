"""Predicted against actual, from `firmstress backtest`. It opens the backtest's section."""

from collections.abc import Callable
from typing import Any

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Block, Chart, Column, Table, Text
from firmstress_cli.report.formats import decimal, figure
from firmstress_cli.report.labels import translated_code
from firmstress_cli.report.language import N_, _, sentences
from firmstress_cli.report.marts import Marts, Row

_METHODS = {
    "empirical": N_("Empirical"),
    "refined": N_("Refined"),
    "published": N_("Published"),
    "no_change": N_("No change"),
}
_LEVELS = {
    "firm_share_negative_equity": N_("Firms with negative equity"),
    "operating_profit_index": N_("Operating profit, over the origin's"),
    "debt_share_cover_below_1": N_("Debt with cover below 1"),
    "default_rate": N_("Default rate"),
    "debt_weighted_default_rate": N_("Default rate by debt"),
    "flow_into_90_days": N_("Flow into 90 days late"),
    "balance_flow_into_90_days": N_("Flow into 90 days late, by balance"),
    "loss_rate": N_("Loss rate"),
    "economy_default_rate": N_("The economy's default rate"),
    "npl_ratio": N_("The economy's ratio of bad loans"),
    "firm_share_at_risk": N_("Firms at risk"),
    "debt_share_at_risk": N_("Debt at risk"),
    "firm_share_cover_below_1": N_("Firms with cover below 1"),
    "debt_share_cover_below_2": N_("Debt with cover below 2"),
    "debt_share_negative_equity": N_("Debt with negative equity"),
    "net_profit_index": N_("Net profit, over the origin's"),
    "debt_index": N_("Debt, over the origin's"),
    "borrowing_need_index": N_("Gross new debt, over the origin's debt"),
    "firm_share_gone": N_("Firms gone"),
}
_CHARTED = tuple(_LEVELS)[:4]
_SCORES = {
    "leverage_absolute_error": (N_("Leverage error, over no change's"), "score_over_no_change"),
    "roa_absolute_error": (N_("ROA error, over no change's"), "score_over_no_change"),
    "leverage_crps": (N_("Leverage CRPS, over no change's"), "score_over_no_change"),
    "roa_crps": (N_("ROA CRPS, over no change's"), "score_over_no_change"),
    "leverage_band_coverage": (N_("Leverage inside the 80% band"), "mean_score"),
    "roa_band_coverage": (N_("ROA inside the 80% band"), "mean_score"),
    "default_rate": (N_("Default rate, absolute log error"), "mean_absolute_log_error"),
    "loss_rate": (N_("Loss rate, absolute log error"), "mean_absolute_log_error"),
    "lender_loss_rate_error": (N_("Lenders' loss rates, over no change's"), "score_over_no_change"),
    "auc": (N_("AUC"), "mean_score"),
}


def blocks(marts: Marts) -> list[Block]:
    if not _origins(marts):
        return [
            Text(
                _(
                    "The whole stress test has not been replayed from past years on these data "
                    "and settings. The command “firmstress backtest” does that."
                )
            )
        ]
    words = _(
        "In the charts, each solid line is one origin's forecast, and the dashed line of the same "
        "colour is what happened to that origin's firms. The accounting rules used are: {rules}.",
        rules=translated_code(marts.rule_set),
    )
    return [
        Text(sentences(introduction(marts), words), _("Predicted against actual")),
        *(_chart(marts, measure) for measure in _CHARTED),
        *tables(marts),
    ]


def introduction(marts: Marts) -> str:
    origins = ", ".join(map(str, _origins(marts)))
    if marts.run["is_synthetic"]:
        return _(
            "From {origins}, everything was fitted again on what was known then, and the "
            "synthetic firms were stressed along the economy's actual path.",
            origins=origins,
        )
    return _(
        "From {origins}, everything was fitted again on what was known then, and the firms were "
        "stressed along the economy's actual path.",
        origins=origins,
    )


def tables(marts: Marts) -> list[Table]:
    summary = marts.raw_rows("from marts.rpt_stress_backtest_summary order by horizon nulls first")

    def row(label: str, measure: str, field: str, horizon: int | None = None) -> Row:
        found = (row for row in summary if (row["measure"], row["horizon"]) == (measure, horizon))
        return (
            {"label": label}
            | dict.fromkeys(_METHODS)
            | {row["method"]: row[field] for row in found}
        )

    horizons = sorted({row["horizon"] for row in summary} - {None})
    errors = [row(_(label), measure, "mean_absolute_error") for measure, label in _LEVELS.items()]
    scores = [row(_(label), measure, field) for measure, (label, field) in _SCORES.items()]
    scores += [
        row(
            _("{figure}: inside the 90% interval", figure=_(_LEVELS[name])),
            name,
            "interval_coverage",
        )
        for name in _CHARTED
    ]
    scores += [
        row(_("AUC in year {year}", year=year), "auc", "mean_score", year) for year in horizons
    ]
    return [
        _table(
            _("Mean absolute error of the headline figures, in points"),
            errors,
            lambda error: figure(100 * error, ".2f"),
            _("Over all origins and horizons. Lower is better."),
        ),
        _table(
            _("Accuracy for single firms, and of the default rate"),
            scores,
            decimal,
            _(
                "Over the firms that went on filing. ROA is return on assets. The CRPS "
                "(continuous ranked probability score) is the error of a whole distribution. "
                "Errors are better when lower, an AUC when higher, and a band when it holds its "
                "stated share."
            ),
        ),
    ]


def _table(title: str, rows: list[Row], shown: Callable[[Any], str], note: str) -> Table:
    columns = [
        Column("label", _("Measure")),
        *(Column(method, _(name), shown) for method, name in _METHODS.items()),
    ]
    known = [row for row in rows if any(row[method] is not None for method in _METHODS)]
    return Table(title, columns, known, note)


def _origins(marts: Marts) -> list[int]:
    return marts.values("select distinct origin_year from marts.rpt_stress_backtest order by all")


def _chart(marts: Marts, measure: str) -> Chart:
    sources = [_("Predicted"), _("Actual")]
    rows = marts.raw_rows(
        """
        select origin_year, year, if(part = 'predicted', ?, ?) as source, share
        from (
            select origin_year, year, predicted, actual
            from marts.rpt_stress_backtest where method = ? and measure = ?
        ) unpivot (share for part in (predicted, actual))
        order by origin_year, year, part desc
        """,
        *sources,
        marts.rule_set,
        measure,
    )
    for row in rows:
        row["origin"] = _("From {year}", year=row.pop("origin_year"))
    line = charts.line(
        charts.year(),
        charts.share("share", _(_LEVELS[measure])),
        color=charts.category("origin"),
        strokeDash=charts.series("source", sources, [[1, 0], [4, 3]])
        | {"legend": {"symbolType": "stroke", "symbolSize": 400}},
    )
    return Chart(_(_LEVELS[measure]), charts.chart(line), rows)
