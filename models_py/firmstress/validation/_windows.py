"""The walk-forward windows in which models are fitted."""

from dataclasses import replace

from firmstress.validation.study import Study, Window


def fitted_windows(study: Study) -> list[Window]:
    """Those that are reported, and as many up to the base year, for the champion and overlay."""
    years = study.rows[["year"]]
    known = replace(study, rows=years[years["year"] <= study.holdout.last_training_year])
    return list(dict.fromkeys([*study.walk_forward, *known.walk_forward]))
