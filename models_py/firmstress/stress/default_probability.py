"""Each firm's probability of default, year by year, under each scenario."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import expit

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.settings import Settings
from firmstress.workers import run_tasks

PD_COLUMNS = {
    "scenario": TEXT,
    "model": TEXT,
    "firm_id": TEXT,
    "year": INTEGER,
    "pd": NUMBER,
    "cumulative_pd": NUMBER,
    "is_at_risk": FLAG,
}


def stress_models(features: pd.DataFrame, stored: pd.DataFrame, settings: Settings) -> pa.Table:
    features = features.sort_values(["scenario", "year", "firm_id"], ignore_index=True)
    tables = run_tasks(_stress_one, features, list(load_models(stored).items()), settings)
    return pa.concat_tables([to_arrow([], **PD_COLUMNS), *tables])


def follow_scenario(model: CalibratedModel, features: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """`features` holds one scenario, with the same firms in the same order in every year."""

    def probability(rows: pd.DataFrame) -> Floats:
        return expit(model.log_odds(rows))

    is_final = bool(features["is_default_final"].iat[0])
    years = (rows for _, rows in features.groupby("year"))

    rows = next(years)
    has_failed = is_final & (floats(rows["was_in_default"]) == 1)
    chance = np.where(has_failed, 1, probability(rows))
    cumulative = chance
    yield rows.assign(pd=chance, cumulative_pd=cumulative)

    # From here on, last year's default is itself a probability.
    for rows in years:
        if_sound = probability(rows.assign(was_in_default=False))
        if is_final:
            chance = np.where(has_failed, 1, if_sound)
        else:
            chance = (
                chance * probability(rows.assign(was_in_default=True)) + (1 - chance) * if_sound
            )
        cumulative = cumulative + (1 - cumulative) * if_sound
        yield rows.assign(pd=chance, cumulative_pd=cumulative)


def _stress_one(features: pd.DataFrame, named_model: tuple[str, CalibratedModel]) -> pa.Table:
    name, model = named_model
    years = (
        rows.assign(model=name, is_at_risk=rows["pd"] >= model.pd_threshold)
        for _, scenario in features.groupby("scenario")
        for rows in follow_scenario(model, scenario)
    )
    return to_arrow(years, **PD_COLUMNS)
