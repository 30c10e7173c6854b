"""Each challenger family's own figures, or the reason why it has none."""

from firmstress_cli.report.blocks import Block, Section, Skipped, Text
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.sections.challengers import bottom_up, duration, scorecard, underwriting

_TITLE = N_("The challenger models")


def section(marts: Marts) -> Section:
    if marts.is_borrowed or not marts.champion:
        return Section(_TITLE, [Skipped(marts.why_no_pds)])
    blocks: list[Block] = [
        Text(
            _(
                "Challengers are other default models, fitted to the same firms as a check on the "
                "one behind the headline figures."
            )
        )
    ]
    for family in (bottom_up, scorecard, underwriting, duration):
        blocks.append(Text(_(family.INTRODUCTION), heading=_(family.HEADING)))
        figures = [figure for figure in family.figures(marts) if figure.rows]
        blocks += figures or _why_not(marts, family.MODELS)
    return Section(_TITLE, blocks)


def _why_not(marts: Marts, models: list[str]) -> list[Block]:
    rows = marts.rows(
        "from marts.rpt_model_status where list_contains(?, model) order by model", models
    )
    if not rows:
        return [Skipped(_("These models were not chosen for this run."))]
    reasons: list[Block] = [
        Skipped(_("{model} was not fitted:", model=row["model"]), f"{row['reason'].rstrip('.')}.")
        for row in rows
        if not row["is_fitted"]
    ]
    return reasons or [Skipped(_("The data is too thin for these figures."))]
