"""What the figures take for granted."""

from collections.abc import Callable
from typing import Any

from firmstress_cli.report import notices
from firmstress_cli.report.blocks import Bullets, Column, Remark, Section, Table
from firmstress_cli.report.formats import figure, percent
from firmstress_cli.report.labels import translated_code
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.sections import responses

_LIMITS = (
    N_("Results are conditional on the scenarios, and say nothing of how likely those are."),
    N_(
        "The firms are those of the base year. None is founded or merged, and they need not "
        "represent the firms that file no statements."
    ),
    N_(
        "There is no second round: one firm's distress does not reach its suppliers, the supply "
        "of credit or the economy."
    ),
    N_("Relations estimated on the past may not hold in a shock unlike any in the data."),
)
_EMPIRICAL_LIMIT = N_(
    "Firms cut back, raise equity, borrow and leave as similar firms did in the past. Any that "
    "leave are not replaced, so totals and shares are of the firms that remain."
)
_SINGLE_PATH_LIMIT = N_(
    "Each firm follows one path. It meets no shocks of its own, never sells assets, restructures "
    "or leaves, and can borrow what it needs."
)
_LIMITS_OF_PDS = (
    N_(
        "The default models learn from real statements and are applied to simulated ones. Their "
        "measured accuracy is for one year ahead, on real statements."
    ),
)
_SETTINGS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "accounting_rules": (N_("Accounting rules"), translated_code),
    "cost_elasticity": (
        N_("Elasticity of costs to sales, where none is estimated or given"),
        lambda elasticity: figure(elasticity, "g"),
    ),
    "clip_share": (N_("Share clipped from each tail of a model's inputs"), percent),
    "effort": (N_("Effort of searches and simulations"), translated_code),
    "seed": (N_("Random seed"), str),
}


def section(marts: Marts) -> Section:
    in_use = marts.settings | {"accounting_rules": marts.rule_set}
    settings = [
        {"assumption": _(label), "value": form(in_use[name]), "setting": name}
        for name, (label, form) in _SETTINGS.items()
    ]
    columns = [
        Column("assumption", _("Assumption")),
        Column("value", _("Value")),
        Column("setting", _("Setting that changes it")),
    ]
    conduct = _EMPIRICAL_LIMIT if marts.rule_set == "empirical" else _SINGLE_PATH_LIMIT
    general = [*_LIMITS, conduct, *(_LIMITS_OF_PDS if marts.champion else ())]
    limits = [Remark(words) for words in (*meaning_of_default(marts), *map(_, general))]
    return Section(
        N_("Assumptions and limits"),
        [
            responses.table(marts),
            Bullets(_("Particular to this run"), notices.every(marts)),
            Bullets(_("The method"), limits),
            Table(_("Main settings"), columns, settings, _("The workbook lists every setting.")),
        ],
    )


def meaning_of_default(marts: Marts) -> list[str]:
    if not marts.champion:
        return []
    if marts.is_borrowed:
        return marts.warnings
    if marts.run["is_default_final"]:
        return [
            _(
                "A default is an event from which no firm recovers. A year's PD is that of a firm "
                "that has survived until then."
            )
        ]
    return [
        _(
            "A firm is in default in a year if it is {default_days_past_due} or more days past "
            "due, or has a default event. Firms can recover, and the PDs include those already in "
            "default, so they are far above rates of bankruptcy.",
            default_days_past_due=marts.settings["default_days_past_due"],
        )
    ]
