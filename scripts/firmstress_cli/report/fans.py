"""The headline PDs and losses under every scenario, with the chosen one's 90% interval as a fan."""

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Chart, Spec
from firmstress_cli.report.language import _
from firmstress_cli.report.marts import Marts, Row

_YEARS_OBSERVED = 15


def default_rate(marts: Marts) -> Chart:
    """The mean PD is over the firms that the observed rate is of, and so continues it.

    A borrowed PD owes nothing to the defaults observed, and is drawn without them.
    """
    base_year = marts.run["base_year"]
    rows = marts.rows(
        """
        select scenario, year, mean_pd as amount, default_rate_low as low, default_rate_high as high
        from marts.rpt_stress_summary where breakdown = 'all' and amount is not null
        union all
        select scenario, year, default_rate, default_rate, default_rate
        from marts.rpt_default_rate, (select distinct scenario from marts.rpt_stress_summary)
        where breakdown = 'all' and default_rate is not null and year between ? and ? and ?
        order by all
        """,
        base_year - _YEARS_OBSERVED,
        base_year,
        not marts.is_borrowed,
    )
    y = charts.share("amount", _("Share of the firms that can default"))
    is_observed = any(row["year"] <= base_year for row in rows)
    title = _("Firms in default: observed, and then expected") if is_observed else _("Mean PD")
    return after_history(marts, title, y, rows, height=170)


def after_history(marts: Marts, title: str, y: Spec, rows: list[Row], **size: int) -> Chart:
    base_year, has_fan = marts.run["base_year"], _has_fan(rows)
    spec = charts.history_and_scenarios(y, marts.scenarios, base_year)
    spec["layer"].insert(0, fan(y, f"datum.year >= {base_year}"))
    note = _("The grey fan is the 90% interval of the rate that would be seen.") if has_fan else ""
    return Chart(title, spec | size, rows, note, has_fan=has_fan)


def share(marts: Marts, measure: str, title: str, unit: str) -> Chart:
    note = _("The grey fan is the 90% interval of the rate that would be seen.")
    return _chart(marts, title, unit, _of_summary(marts, measure), note)


def _of_summary(marts: Marts, measure: str) -> list[Row]:
    return marts.rows(
        f"""
        select scenario, year, {measure} as amount, {measure}_low as low, {measure}_high as high
        from marts.rpt_stress_summary where breakdown = 'all' and amount is not null order by all
        """
    )


def debt_weighted_pd(marts: Marts) -> Chart:
    rows = _of_summary(marts, "debt_weighted_pd")
    return _chart(marts, _("Debt-weighted PD"), _("Share of debt expected to default"), rows)


def expected_loss(marts: Marts) -> Chart:
    rows = marts.rows(
        """
        select
            scenario, year, provisions / exposure as amount, provisions_low / exposure as low,
            provisions_high / exposure as high
        from marts.rpt_portfolio_loss where portfolio = 'real' order by all
        """
    )
    return _chart(marts, _("Expected loss in the year"), _("Share of exposure"), rows)


def _chart(marts: Marts, title: str, unit: str, rows: list[Row], note: str = "") -> Chart:
    y = charts.share("amount", unit)
    spec = charts.chart(fan(y), *charts.scenario_lines(y, marts.scenarios), height=170)
    has_fan = _has_fan(rows)
    note = note or _(
        "The grey fan is the 90% interval. It leaves out the luck of single large debtors."
    )
    return Chart(title, spec, rows, note if has_fan else "", has_fan=has_fan)


def fan(y: Spec, where: str = "true") -> Spec:
    band = charts.band(charts.year(), y, "low", "high")
    band["mark"]["color"] = charts.GREY
    band["mark"]["opacity"] = 0.35
    chosen = f"{where} && datum.scenario == chosen_scenario && isValid(datum.low)"
    return band | {"transform": [{"filter": chosen}]}


def _has_fan(rows: list[Row]) -> bool:
    return bool(rows) and rows[-1]["low"] is not None
