"""Credit losses, and what they leave of lenders' capital."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import (
    BY_SCENARIO_AND_YEAR,
    Chart,
    Column,
    Section,
    Skipped,
    Table,
    Text,
)
from firmstress_cli.report.formats import amount, percent, probability
from firmstress_cli.report.marts import Marts

_TITLE = "Lenders"
_MOST_LENDERS = 20
_STAGES = {
    "capital_ratio": "Base year",
    "capital_after_ratio": "After expected losses",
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
        reason = "Lenders' losses need a credit registry with loan balances in the base year."
        return Section(_TITLE, [Skipped(reason)])
    terms = system[0]
    introduction = Text(
        f"Losses are on the {marts.run['base_year']} loans to firms that have a PD. A default "
        f"means {terms['default_definition']}; {percent(terms['loss_share'])} of defaults are "
        f"taken to cause a loss, of {percent(terms['loss_given_default'])} of the loan. Value at "
        f"risk is the year's loss at {terms['confidence'] * 100:g}% confidence, and expected "
        "shortfall is the mean loss beyond it."
    )
    columns = [
        Column("scenario", "Scenario"),
        Column("year", "Year"),
        Column("exposure", "Exposure", amount),
        Column("provisions", "Expected loss", amount),
        Column("value_at_risk", "Value at risk", amount),
        Column("expected_shortfall", "Expected shortfall", amount),
        Column("value_at_risk_to_gdp", "Value at risk, share of GDP", probability),
    ]
    note = "Amounts are in the inputs' unit."
    table = Table("Losses of all lenders together", columns, system, note, is_grouped=True)
    return Section(_TITLE, [introduction, table, *_by_lender(marts)])


def _by_lender(marts: Marts) -> list[Table | Chart]:
    rows = marts.rows(
        """
        select *, count(*) over (partition by scenario, year) as lenders
        from marts.rpt_lender_loss
        window largest as (partition by scenario, year order by exposure desc, lender_id)
        qualify row_number() over largest <= ?
        order by scenario, year, exposure desc, lender_id
        """,
        _MOST_LENDERS,
    )
    note = "Capital absorbs the expected losses since the base year that provisions do not cover. "
    note += "Lenders earn nothing meanwhile, and risk-weighted assets are held."
    if rows and rows[0]["lenders"] > _MOST_LENDERS:
        note += f" The {_MOST_LENDERS} largest of {rows[0]['lenders']} lenders are shown."
    columns = [
        Column("lender_id", "Lender"),
        Column("exposure", "Exposure", amount),
        Column("top_10_share", "Ten largest borrowers", percent),
        Column("cumulative_expected_loss", "Expected loss since the base year", amount),
        Column("value_at_risk", "Value at risk", amount),
        Column("capital_ratio", "Capital ratio, base year", percent),
        Column("capital_after_ratio", "After expected losses", percent),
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
        charts.layer({"type": "line", "color": charts.GREY}, x=x, y=y, detail=y),
        charts.layer(
            {"type": "point", "filled": True, "size": 80, "opacity": 1},
            x=x,
            y=y,
            color=stage,
            shape=stage | {"scale": {"domain": list(_STAGES.values())}},
        ),
        height={"step": 24},
    )
    tail = "A tail loss is the year's value at risk less its expected loss."
    return [
        Table("Losses and capital, by lender", columns, rows, note, BY_SCENARIO_AND_YEAR),
        Chart("Capital ratios", spec, ratios, tail, BY_SCENARIO_AND_YEAR, is_wide=True),
    ]
