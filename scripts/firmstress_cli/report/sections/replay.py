"""Predicted against actual, from `firmstress backtest`. It opens the backtest's section."""

from collections.abc import Callable
from typing import Any

from firmstress_cli.inputs.wording import listed
from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Block, Chart, Column, Table, Text
from firmstress_cli.report.marts import Marts, Row

_METHODS = {
    "empirical": "Empirical",
    "refined": "Refined",
    "published": "Published",
    "no_change": "No change",
}
_LEVELS = {
    "firm_share_negative_equity": "Firms with negative equity",
    "operating_profit_index": "Operating profit, over the origin's",
    "debt_share_cover_below_1": "Debt with cover below 1",
    "default_rate": "Default rate",
    "debt_weighted_default_rate": "Default rate by debt",
    "flow_into_90_days": "Flow into 90 days late",
    "balance_flow_into_90_days": "Flow into 90 days late, by balance",
    "firm_share_at_risk": "Firms at risk",
    "debt_share_at_risk": "Debt at risk",
    "firm_share_cover_below_1": "Firms with cover below 1",
    "debt_share_cover_below_2": "Debt with cover below 2",
    "debt_share_negative_equity": "Debt with negative equity",
    "net_profit_index": "Net profit, over the origin's",
    "debt_index": "Debt, over the origin's",
    "borrowing_need_index": "New debt, over the origin's debt",
    "firm_share_gone": "Firms gone",
}
_CHARTED = tuple(_LEVELS)[:4]
_SCORES = {
    "leverage_absolute_error": ("Leverage error, over no change's", "score_over_no_change"),
    "roa_absolute_error": ("ROA error, over no change's", "score_over_no_change"),
    "leverage_crps": ("Leverage CRPS, over no change's", "score_over_no_change"),
    "roa_crps": ("ROA CRPS, over no change's", "score_over_no_change"),
    "leverage_band_coverage": ("Leverage inside the 80% band", "mean_score"),
    "roa_band_coverage": ("ROA inside the 80% band", "mean_score"),
    "default_rate": ("Default rate, absolute log error", "mean_absolute_log_error"),
    "auc": ("AUC", "mean_score"),
}


def blocks(marts: Marts) -> list[Block]:
    if not _origins(marts):
        return [
            Text(
                "The whole stress test has not been replayed from past years on these data and "
                "settings. The command “firmstress backtest” does that."
            )
        ]
    rules = _METHODS[marts.rule_set].lower()
    words = f" In the charts, each solid line is one origin's forecast under the {rules} rules, "
    words += "and the dashed line of the same colour is what happened to that origin's firms."
    return [
        Text(introduction(marts) + words, "Predicted against actual"),
        *(_chart(marts, measure) for measure in _CHARTED),
        *tables(marts),
    ]


def introduction(marts: Marts) -> str:
    firms = "synthetic firms" if marts.run["is_synthetic"] else "firms"
    return (
        f"From {listed([str(year) for year in _origins(marts)])}, everything was fitted again on "
        f"what was known then, and the {firms} were stressed along the economy's actual path."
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
    errors = [row(label, measure, "mean_absolute_error") for measure, label in _LEVELS.items()]
    scores = [row(label, measure, field) for measure, (label, field) in _SCORES.items()]
    scores += [row("Default rate inside the 90% interval", "default_rate", "interval_coverage")]
    scores += [row(f"AUC in year {year}", "auc", "mean_score", year) for year in horizons]
    return [
        _table(
            "Mean absolute error of the headline figures, in points",
            errors,
            lambda error: f"{100 * error:.2f}",
            "Over all origins and horizons. Lower is better.",
        ),
        _table(
            "Accuracy for single firms, and of the default rate",
            scores,
            "{:.3f}".format,
            "Over the firms that went on filing. The CRPS is the error of a whole distribution. "
            "Errors are better when lower, an AUC when higher, and a band when it holds its "
            "stated share.",
        ),
    ]


def _table(title: str, rows: list[Row], shown: Callable[[Any], str], note: str) -> Table:
    columns = [Column("label", "Measure"), *(Column(*method, shown) for method in _METHODS.items())]
    known = [row for row in rows if any(row[method] is not None for method in _METHODS)]
    return Table(title, columns, known, note)


def _origins(marts: Marts) -> list[int]:
    return marts.values("select distinct origin_year from marts.rpt_stress_backtest order by all")


def _chart(marts: Marts, measure: str) -> Chart:
    rows = marts.raw_rows(
        """
        select 'From ' || origin_year as origin, year, source, share
        from (
            select origin_year, year, predicted as "Predicted", actual as "Actual"
            from marts.rpt_stress_backtest where method = ? and measure = ?
        ) unpivot (share for source in ("Predicted", "Actual"))
        order by origin, year, source desc
        """,
        marts.rule_set,
        measure,
    )
    line = charts.line(
        charts.YEAR,
        charts.share("share", _LEVELS[measure]),
        color=charts.category("origin"),
        strokeDash=charts.series("source", ["Predicted", "Actual"], [[1, 0], [4, 3]])
        | {"legend": {"symbolType": "stroke", "symbolSize": 400}},
    )
    return Chart(_LEVELS[measure], charts.chart(line), rows)
