"""Which fit the run used, and what has changed since."""

from firmstress_cli.report.blocks import Column, Section, Table, Text
from firmstress_cli.report.formats import decimal, percent, probability
from firmstress_cli.report.language import N_, _
from firmstress_cli.report.marts import Marts

_TITLE = N_("The fit and its drift")
_INPUTS_SHOWN = 10


def section(marts: Marts) -> Section:
    facts = {
        "fit": marts.run["fit_id"],
        "date": marts.run["fitted_at"][:10],
        "year": marts.run["fit_base_year"],
    }
    blocks: list[Text | Table] = [
        Text(
            _("The models are those of fit {fit}, made on {date} with data up to {year}.", **facts)
        )
    ]
    inputs = marts.rows(
        "select variable as feature, * from marts.rpt_drift "
        "where kind = 'feature' and is_used_by_champion order by psi desc, variable limit ?",
        _INPUTS_SHOWN,
    )
    if not inputs:
        return Section(_TITLE, [*blocks])
    pds = marts.rows(
        "select variable as model, * from marts.rpt_drift where kind = 'pd' "
        "order by not is_used_by_champion, variable"
    )
    for row in (*inputs, *pds):
        row["verdict"] = _("Shifted") if row["is_shifted"] else ""
    shift = [Column("psi", "PSI", decimal), Column("verdict", _("Reading"))]
    blocks += [
        Text(
            _(
                "They were kept, and not fitted again on these inputs. The population stability "
                "index (PSI) says how far a distribution has moved since: zero is no change, and "
                "over 0.25 is a shift, if the firms are too many for that to be chance."
            )
        ),
        Table(
            _("PDs before any scenario, over all firms that filed"),
            [
                Column("model", _("Model")),
                Column("mean_at_fit", _("Mean at the fit"), probability),
                Column("mean_now", _("Mean now"), probability),
                *shift,
            ],
            pds,
        ),
        Table(
            _("The champion's inputs that have moved most"),
            [
                Column("feature", _("Input")),
                Column("median_at_fit", _("Median at the fit"), decimal),
                Column("median_now", _("Median now"), decimal),
                Column("share_missing_at_fit", _("Missing at the fit"), percent),
                Column("share_missing_now", _("Missing now"), percent),
                *shift,
            ],
            inputs,
        ),
    ]
    return Section(_TITLE, [*blocks])
