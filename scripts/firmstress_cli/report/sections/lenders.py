"""Each year's losses on new defaults, and their tail."""

from collections.abc import Callable

from firmstress_cli.report import charts, fans
from firmstress_cli.report.blocks import (
    BY_SCENARIO_AND_YEAR,
    Chart,
    Column,
    Section,
    Skipped,
    Table,
    Text,
)
from firmstress_cli.report.formats import in_round_units, percent, probability
from firmstress_cli.report.marts import MOST_LENDERS, Marts, Row

_TITLE = "Lenders"
_STAGES = {
    "capital_ratio": "Base year",
    "capital_after_ratio": "At the year's end",
    "capital_after_tail_ratio": "After a tail loss too",
}


def section(marts: Marts) -> Section:
    if not marts.champion:
        return Section(_TITLE, [Skipped(marts.why_no_pds)])
    system = marts.rows(
        """
        from marts.rpt_portfolio_loss where portfolio = 'real'
        order by list_position(?, scenario), year
        """,
        marts.scenarios,
    )
    if not system:
        reason = "No firm with a PD has loans or debt in the base year."
        return Section(_TITLE, [Skipped(reason)])
    terms = system[0]
    amount, unit = in_round_units(terms["provisions"])
    has_lenders = bool(marts.values("select 1 from marts.rpt_lender_loss limit 1"))
    introduction = Text(_terms(marts, terms, has_lenders))
    columns = [
        Column("scenario", "Scenario"),
        Column("year", "Year"),
        Column("exposure", "Exposure", amount),
        Column("provisions", "Expected loss", amount),
        Column("value_at_risk", "Value at risk", amount),
        Column("expected_shortfall", "Expected shortfall", amount),
        Column("value_at_risk_to_gdp", "Value at risk, share of GDP", probability),
    ]
    table = Table("Losses of all lenders together", columns, system, unit, is_grouped=True)
    if not has_lenders:
        reason = "Results by lender need a credit registry with balances in the base year."
        return Section(_TITLE, [introduction, table, fans.expected_loss(marts), Skipped(reason)])
    return Section(
        _TITLE, [introduction, table, fans.expected_loss(marts), *_by_lender(marts, amount, unit)]
    )


def _terms(marts: Marts, terms: Row, has_lenders: bool) -> str:
    tail = (
        f"Value at risk is the year's loss at {terms['confidence'] * 100:g}% confidence, and "
        "expected shortfall is the mean loss beyond it."
    )
    if marts.has_stages:
        return (
            f"Losses are on all the bank loans of {marts.run['base_year']}, as they newly "
            "reach 90 days late or have a default event. The chance of that depends on the "
            f"borrower's arrears, and the loss on collateral and the scenario. {tail}"
        )
    return (
        f"Losses are on the {marts.run['base_year']} "
        f"{'bank loans' if has_lenders else 'financial debt'} of the firms that have a PD. Of "
        f"defaults ({terms['default_definition']}), {terms['loss_share']:.0%} are taken to cause "
        f"a loss, and each loses {terms['loss_given_default']:.0%} of the exposure. {tail}"
    )


def _by_lender(marts: Marts, amount: Callable[[float], str], unit: str) -> list[Table | Chart]:
    rows = marts.rows(
        """
        select *, count(*) over (partition by scenario, year) as lenders
        from marts.rpt_lender_loss
        window largest as (partition by scenario, year order by exposure desc, lender_id)
        qualify row_number() over largest <= ?
        order by scenario, year, exposure desc, lender_id
        """,
        MOST_LENDERS,
    )
    note = "Capital absorbs the expected losses since the base year that provisions do not cover. "
    note += f"Lenders earn nothing meanwhile, and risk-weighted assets are held. {unit}"
    if marts.has_stages:
        note = f"Losses are on new defaults. The next section has the whole charge. {unit}"
    if rows and rows[0]["lenders"] > MOST_LENDERS:
        note += f" The {MOST_LENDERS} largest of {rows[0]['lenders']} lenders are shown."
    columns = [
        Column("lender_id", "Lender"),
        Column("exposure", "Exposure", amount),
        Column("top_10_share", "Ten largest borrowers", percent),
        Column("cumulative_expected_loss", "Expected loss since the base year", amount),
        Column("value_at_risk", "Value at risk", amount),
        Column("capital_ratio", "Capital ratio, base year", percent),
        Column("capital_after_ratio", "At the year's end", percent),
    ]
    ratios = [
        {"scenario": r["scenario"], "year": r["year"], "lender": r["lender_id"]}
        | {"stage": stage, "ratio": r[column]}
        for r in rows
        for column, stage in _STAGES.items()
        if r[column] is not None
    ]
    stage = charts.series("stage", list(_STAGES.values()))
    x = charts.share("ratio", "Capital, share of risk-weighted assets")
    y = charts.category("lender")
    spec = charts.chart(
        charts.layer(
            {"type": "line", "color": charts.GREY},
            x=x,
            y=y,
            detail=charts.one_line_for_each("lender"),
        ),
        charts.layer(
            {"type": "point", "filled": True, "size": 80, "opacity": 1},
            x=x,
            y=y,
            color=stage,
            shape=stage | {"scale": {"domain": list(_STAGES.values())}},
        ),
        charts.rule(x=0),
        height={"step": 24},
    )
    tail = "A tail loss is the year's value at risk less its expected loss."
    return [
        Table("Losses and capital, by lender", columns, rows, note, BY_SCENARIO_AND_YEAR),
        Chart("Capital ratios", spec, ratios, tail, BY_SCENARIO_AND_YEAR, is_wide=True),
    ]
