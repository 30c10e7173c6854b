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
from firmstress_cli.report.formats import (
    given_percent,
    in_round_units,
    percent,
    probability,
    whole_percent,
)
from firmstress_cli.report.language import N_, _, sentences
from firmstress_cli.report.marts import MOST_LENDERS, Marts, Row
from firmstress_cli.report.sections import cycle

_TITLE = N_("Lenders")
_STAGES = {
    "capital_ratio": N_("Base year"),
    "capital_after_ratio": N_("At the year's end"),
    "capital_after_tail_ratio": N_("After a tail loss too"),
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
        reason = _("No firm with a PD has loans or debt in the base year.")
        return Section(_TITLE, [Skipped(reason)])
    terms = system[0]
    amount, unit = in_round_units(terms["provisions"])
    has_lenders = bool(marts.values("select 1 from marts.rpt_lender_loss limit 1"))
    introduction = Text(_terms(marts, terms, has_lenders))
    columns = [
        Column("scenario", _("Scenario")),
        Column("year", _("Year")),
        Column("exposure", _("Exposure"), amount),
        Column("provisions", _("Expected loss"), amount),
        Column("value_at_risk", _("Value at risk"), amount),
        Column("expected_shortfall", _("Expected shortfall"), amount),
        Column("value_at_risk_to_gdp", _("Value at risk, share of base-year GDP"), probability),
    ]
    table = Table(_("Losses of all lenders together"), columns, system, unit, is_grouped=True)
    blocks = [introduction, *cycle.blocks(marts), table, fans.expected_loss(marts)]
    if not has_lenders:
        reason = _("Results by lender need a credit registry with balances, or exposures.")
        return Section(_TITLE, [*blocks, Skipped(reason)])
    return Section(_TITLE, [*blocks, *_by_lender(marts, amount, unit)])


def _terms(marts: Marts, terms: Row, has_lenders: bool) -> str:
    tail = _(
        "Exposure is what the firms owe, and the expected loss is the average loss on it. Value "
        "at risk is the year's loss that is not exceeded with {confidence} confidence, and "
        "expected shortfall is the mean loss beyond it.",
        confidence=given_percent(terms["confidence"]),
    )
    if marts.has_stages:
        return sentences(
            _(
                "Losses are on all the bank loans of {base_year}, as they newly reach 90 days "
                "late or have a default event. The chance of that depends on the borrower's "
                "arrears, and the loss on collateral and the scenario. It takes no credit for "
                "cures.",
                base_year=marts.run["base_year"],
            ),
            tail,
        )
    loans = N_("Losses are on the {year} financial debt of the firms that have a PD.")
    if marts.has_capital:
        loans = N_("Losses are on lenders' {year} balances, at the PDs of each sector's firms.")
    elif has_lenders:
        loans = N_("Losses are on the {year} bank loans of the firms that have a PD.")
    return sentences(
        _(loans, year=marts.run["base_year"]),
        _(
            "Each default loses {loss_given_default} of the exposure.",
            loss_given_default=whole_percent(terms["loss_given_default"]),
        )
        if terms["unanchored_provisions"] is not None or marts.has_capital
        else _(
            "Of defaults ({default_definition}), {loss_share} are taken to cause a loss, and each "
            "loses {loss_given_default} of the exposure.",
            default_definition=terms["default_definition"],
            loss_share=whole_percent(terms["loss_share"]),
            loss_given_default=whole_percent(terms["loss_given_default"]),
        ),
        tail,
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
    note = _(
        "Capital absorbs the expected losses since the base year that provisions do not cover. "
        "Lenders earn nothing meanwhile, and risk-weighted assets are held."
    )
    if marts.has_capital:
        note = _("Losses are on new defaults. The next section has the whole charge.")
    note = sentences(note, unit)
    if rows and rows[0]["lenders"] > MOST_LENDERS:
        note = sentences(
            note,
            _(
                "The {shown} largest of {total} lenders are shown.",
                shown=MOST_LENDERS,
                total=rows[0]["lenders"],
            ),
        )
    columns = [
        Column("lender_id", _("Lender")),
        Column("exposure", _("Exposure"), amount),
        Column("top_10_share", _("Ten largest borrowers"), percent),
        Column("cumulative_expected_loss", _("Expected loss since the base year"), amount),
        Column("value_at_risk", _("Value at risk"), amount),
        Column("capital_ratio", _("Capital ratio, base year"), percent),
        Column("capital_after_ratio", _("At the year's end"), percent),
    ]
    ratios = [
        {"scenario": r["scenario"], "year": r["year"], "lender": r["lender_id"]}
        | {"stage": _(stage), "ratio": r[column]}
        for r in rows
        for column, stage in _STAGES.items()
        if r[column] is not None
    ]
    stages = [_(stage) for stage in _STAGES.values()]
    stage = charts.series("stage", stages)
    x = charts.share("ratio", _("Capital, share of risk-weighted assets"))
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
            shape=stage | {"scale": {"domain": stages}},
        ),
        charts.rule(x=0),
        height={"step": 24},
    )
    tail = _("A tail loss is the year's value at risk less its expected loss.")
    return [
        Table(_("Losses and capital, by lender"), columns, rows, note, BY_SCENARIO_AND_YEAR),
        Chart(_("Capital ratios"), spec, ratios, tail, BY_SCENARIO_AND_YEAR, is_wide=True),
    ]
