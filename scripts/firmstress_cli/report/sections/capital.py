"""Loans by stage, the charges that follow, and what they leave of lenders' capital."""

from collections.abc import Callable

from firmstress_cli.report import capital_charts
from firmstress_cli.report.blocks import (
    BY_SCENARIO,
    Block,
    Column,
    Section,
    Skipped,
    Table,
    Text,
)
from firmstress_cli.report.formats import (
    amount,
    count,
    counted,
    in_round_units,
    percent,
    quoted,
    whole_percent,
)
from firmstress_cli.report.language import N_, _, sentences
from firmstress_cli.report.marts import MOST_LENDERS, Marts

_TITLE = N_("Provisions and capital")
_REASONS = {
    "performing": N_("Performing"),
    "pd_has_risen": N_("PD has risen since the loan was made"),
    "late_in_the_year": N_("Late during the year"),
    "30_days_late": N_("30 days late"),
    "90_days_late": N_("90 days late"),
    "default_event": N_("Default event"),
}
Format = Callable[[float], str]


def section(marts: Marts) -> Section:
    if not marts.has_capital:
        reason = _("Stages need PDs, a credit registry with balances, and lender_method: stages.")
        return Section(_TITLE, [Skipped(reason)])
    (typical,) = marts.values(
        "select avg(greatest(allowance, write_offs)) from marts.rpt_lender_capital"
    )
    shown, unit = in_round_units(typical)
    lenders = marts.values(
        "select lender_id from marts.rpt_lender_capital group by 1 order by max(balance) desc, 1"
    )
    if len(lenders) > MOST_LENDERS:
        unit = sentences(
            unit,
            _(
                "Tables and charts by lender show the {shown} largest of {total}.",
                shown=MOST_LENDERS,
                total=len(lenders),
            ),
        )
    lenders = lenders[:MOST_LENDERS]
    blocks: list[Block] = [
        Text(sentences(_method(marts), unit)),
        *([_opening(marts, shown)] if marts.has_stages else []),
        _system(marts, shown),
        capital_charts.paths(marts, lenders),
        capital_charts.bridges(marts, lenders),
        _lowest(marts, lenders, shown),
    ]
    if marts.has_stages:
        blocks += [_concentration(marts, lenders, shown), _buffers(marts, lenders, shown)]
    return Section(_TITLE, blocks)


def below_minimum(marts: Marts) -> str:
    """How many lenders fall short, in the scenario in which most do."""
    (most,) = marts.rows(
        """
        from marts.rpt_system_capital where is_projected
        order by lenders_ever_below_minimum desc, capital_ratio, year, scenario limit 1
        """
    )
    if not most["lenders_ever_below_minimum"]:
        return _("No lender with a capital ratio falls below its minimum.")
    return _(
        "Under {scenario}, {below} of {lenders} lenders are below their minimum in at least one "
        "year. No scenario has more.",
        scenario=quoted(most["scenario"]),
        below=most["lenders_ever_below_minimum"],
        lenders=most["lenders_with_ratio"],
    )


def shortfall(marts: Marts) -> str:
    """The system's largest shortfall, or that there is none."""
    rows = marts.rows(
        """
        from marts.rpt_system_capital where shortfall is not null
        order by shortfall desc, year, scenario limit 1
        """
    )
    if not rows:
        return ""
    worst = rows[0]
    if not worst["shortfall"]:
        return sentences(below_minimum(marts), _income(marts))
    words = N_(
        "The largest shortfall against the minimum is {amount}, at {lenders}, under {scenario} in "
        "{year}."
    )
    if not worst["is_projected"]:
        words = N_(
            "The largest shortfall against the minimum is {amount}, at {lenders}, already in "
            "{year}."
        )
    largest = _(
        words,
        amount=amount(worst["shortfall"]),
        lenders=counted(
            worst["lenders_below_minimum"], N_("{count} lender"), N_("{count} lenders")
        ),
        scenario=quoted(worst["scenario"]),
        year=worst["year"],
    )
    return sentences(largest, below_minimum(marts))


def _income(marts: Marts) -> str:
    (has_income,) = marts.values(
        "select bool_or(pre_provision_income != 0) from marts.rpt_system_capital"
    )
    if not has_income:
        return _("No income was given, so lenders earn nothing.")
    return _(
        "Lenders are taken to earn the income that they gave, and to pay out {lender_payout} of a "
        "profit after tax while they are above their minimum.",
        lender_payout=whole_percent(marts.settings["lender_payout"]),
    )


def _method(marts: Marts) -> str:
    weights = {
        "held": _("Risk-weighted assets are held."),
        "irb": _("Risk-weighted assets follow Basel's internal ratings-based (IRB) formula."),
    }
    if not marts.has_stages:
        charges = _("Each year's expected loss is written off, and provisions stay as they were.")
        return sentences(charges, _income(marts), weights["held"])
    settings = marts.settings
    return sentences(
        _(
            "A loan in stage 1 is provided for over twelve months. One in stage 2, which has "
            "worsened, or in stage 3, which has defaulted, is provided for over its life. A "
            "year's charge is the change in these allowances plus write-offs."
        ),
        "" if settings["cures"] else _("No default is cured."),
        "" if settings["stage_3_releases"] else _("No provision in stage 3 is released."),
        _("No default leaves the books.") if settings["balance_sheet"] == "static" else "",
        _income(marts),
        weights[settings["risk_weights"]],
        _("Losses on anything but loans to firms count only where they were given."),
    )


def _opening(marts: Marts, shown: Format) -> Table:
    rows = marts.rows(
        """
        select
            stage, stage_reason, count(*) as loans, sum(balance) as total,
            sum(balance * (pd_source != 'model')::integer) / nullif(total, 0) as unscored,
            sum(allowance) as needed, needed / nullif(total, 0) as coverage,
            sum(provisions_held) as held
        from marts.fct_loan group by stage, stage_reason order by list_position(?, stage_reason)
        """,
        list(_REASONS),
    )
    columns = [
        Column("stage", _("Stage")),
        Column("reason", _("Reason")),
        Column("loans", _("Loans"), count),
        Column("total", _("Balance"), shown),
        Column("unscored", _("With no statement"), percent),
        Column("needed", _("Allowance"), shown),
        Column("coverage", _("Share of balance"), percent),
        Column("held", _("Provisions held"), shown),
    ]
    rows = [row | {"reason": _(_REASONS[row["stage_reason"]])} for row in rows]
    return Table(
        _("Loans at the end of {base_year}", base_year=marts.run["base_year"]),
        columns,
        rows,
        is_grouped=True,
    )


def _system(marts: Marts, shown: Format) -> Table:
    rows = marts.rows(
        """
        select *, defaulted_balance / nullif(balance, 0) as defaulted
        from marts.rpt_system_capital order by list_position(?, scenario), year
        """,
        marts.scenarios,
    )
    columns = [
        Column("scenario", _("Scenario")),
        Column("year", _("Year")),
        Column("defaulted", _("In stage 3"), percent),
        Column("allowance", _("Allowance"), shown),
        Column("write_offs", _("Write-offs"), shown),
        Column("impairment_charge", _("Charge"), shown),
        Column("capital_ratio", _("Capital ratio"), percent),
        Column("capital_ratio_low", _("Low"), percent),
        Column("capital_ratio_high", _("High"), percent),
        Column("shortfall", _("Shortfall"), shown),
    ]
    note = _(
        "The base year's capital is after any provisions that were missing. One lender's surplus "
        "does not cover another's shortfall. Low and high are the ends of the ratio's 90% interval."
    )
    return Table(_("All lenders together"), columns, rows, note, is_grouped=True)


def _lowest(marts: Marts, lenders: list[str], shown: Format) -> Table:
    rows = marts.rows(
        """
        select
            *, sum(impairment_charge + missing_provisions) over so_far as charges,
            max(breach_chance) over (partition by scenario, lender_id) as chance
        from marts.rpt_lender_capital where list_contains(?, lender_id)
        window so_far as (partition by scenario, lender_id order by year)
        qualify is_lowest
        order by scenario, capital_ratio, lender_id
        """,
        lenders,
    )
    columns = [
        Column("lender_id", _("Lender")),
        Column("reported_ratio", _("Reported ratio"), percent),
        Column("capital_ratio", _("Lowest projected ratio"), percent),
        Column("year", _("Year")),
        Column("charges", _("Charges until then"), shown),
        Column("capital", _("Capital then"), shown),
        Column("minimum_ratio", _("Minimum"), percent),
        Column("chance", _("Chance of falling below it"), whole_percent),
        Column("shortfall", _("Shortfall"), shown),
    ]
    return Table(_("Each lender's lowest point"), columns, rows, filters=BY_SCENARIO)


def _concentration(marts: Marts, lenders: list[str], shown: Format) -> Table:
    rows = marts.rows(
        """
        select
            lender_id,
            arg_min(counterparty, rank) as largest,
            arg_min(exposure_at_default, rank) as exposure,
            arg_min(further_loss, rank) as loss,
            arg_min(capital_after_ratio, rank) as after_1,
            arg_max(capital_after_ratio, rank) filter (rank <= 3) as after_3,
            arg_max(capital_after_ratio, rank) filter (rank <= 5) as after_5
        from marts.rpt_lender_concentration where list_contains($1, lender_id)
        group by lender_id order by list_position($1, lender_id)
        """,
        lenders,
    )
    columns = [
        Column("lender_id", _("Lender")),
        Column("largest", _("Largest borrower or group")),
        Column("exposure", _("Exposure"), shown),
        Column("loss", _("Further loss"), shown),
        Column("after_1", _("Capital ratio if it fails"), percent),
        Column("after_3", _("If three fail"), percent),
        Column("after_5", _("If five fail"), percent),
    ]
    note = _("They fail at the end of the base year, with no scenario and no income.")
    return Table(_("If the largest borrowers fail"), columns, rows, note)


def _buffers(marts: Marts, lenders: list[str], shown: Format) -> Table:
    rows = marts.rows(
        """
        select *, coalesce(lender_id, $2) as lender
        from marts.rpt_lender_buffer where is_system or list_contains($1, lender_id)
        order by scenario, not is_system, list_position($1, lender_id)
        """,
        lenders,
        _("All lenders"),
    )
    columns = [
        Column("lender", _("Lender")),
        Column("provisions_held", _("Provisions held"), shown),
        Column("provisions_tied", _("Of which tied"), shown),
        Column("provisions_required", _("Provisions required"), shown),
        Column("capital_held", _("Capital held"), shown),
        Column("capital_required", _("Capital required"), shown),
    ]
    note = _(
        "What is required is a mean over the years: the allowance, and the value at risk less the "
        "expected loss. Tied provisions are on defaulted loans, beyond their allowance, and cover "
        "no other loan."
    )
    return Table(_("Buffers held and required"), columns, rows, note, BY_SCENARIO)
