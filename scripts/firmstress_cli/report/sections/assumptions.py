"""What the figures take for granted."""

from firmstress_cli.report.blocks import Bullets, Column, Section, Table
from firmstress_cli.report.marts import Marts

_LIMITS = (
    "Results are conditional on the scenarios, and say nothing of how likely those are.",
    "The firms are those of the base year. None is founded or merged, and they need not "
    "represent the firms that file no statements.",
    "There is no second round: one firm's distress does not reach its suppliers, the supply of "
    "credit or the economy.",
    "Relations estimated on the past may not hold in a shock unlike any in the data.",
)
_EMPIRICAL_LIMIT = (
    "Firms cut back, raise equity, borrow and leave as similar firms did in the past. Those that "
    "leave are not replaced, so totals shrink, and shares are of the firms that remain."
)
_SINGLE_PATH_LIMIT = (
    "Each firm follows one path. It meets no shocks of its own, never sells assets, restructures "
    "or leaves, and can borrow what it needs."
)
_LIMITS_OF_PDS = (
    "The default models learn from real statements and are applied to simulated ones. "
    "Their measured accuracy is for one year ahead, on real statements.",
)
_SETTINGS = {
    "accounting_rules": ("Accounting rules", "{}"),
    "variable_rate_share": ("Share of debt that reprices with the policy rate", "{:.1%}"),
    "tax_rate": ("Tax rate on profit", "{:.1%}"),
    "cost_elasticity": ("Elasticity of costs to sales, where none is estimated or given", "{:g}"),
    "clip_share": ("Share clipped from each tail of a model's inputs", "{:.1%}"),
    "effort": ("Effort of searches and simulations", "{}"),
    "seed": ("Random seed", "{}"),
}


def section(marts: Marts) -> Section:
    notices = marts.values("select message from marts.rpt_notice order by severity, topic, message")
    in_use = marts.settings | {"accounting_rules": marts.rule_set}
    settings = [
        {"assumption": label, "value": form.format(in_use[name]), "setting": name}
        for name, (label, form) in _SETTINGS.items()
    ]
    columns = [
        Column("assumption", "Assumption"),
        Column("value", "Value"),
        Column("setting", "Setting that changes it"),
    ]
    conduct = _EMPIRICAL_LIMIT if marts.rule_set == "empirical" else _SINGLE_PATH_LIMIT
    limits = [*_meaning_of_default(marts), *_LIMITS, conduct]
    limits += _LIMITS_OF_PDS if marts.champion else ()
    return Section(
        "Assumptions and limits",
        [
            Bullets("Particular to this run", notices),
            Bullets("The method", limits),
            Table("Main settings", columns, settings, "The workbook lists every setting."),
        ],
    )


def _meaning_of_default(marts: Marts) -> list[str]:
    if not marts.champion:
        return []
    if marts.is_borrowed:
        return marts.warnings
    if marts.run["is_default_final"]:
        return [
            "A default is an event from which no firm recovers. A year's PD is that of a firm "
            "that has survived until then."
        ]
    return [
        f"A firm is in default in a year if it is {marts.settings['default_days_past_due']} or "
        "more days past due, or has a default event. Firms can recover, and the PDs include those "
        "already in default, so they are far above rates of bankruptcy."
    ]
