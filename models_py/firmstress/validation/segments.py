"""Measure and compare the models overall, by year and by sector."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Flags, Indices, floats, to_arrow
from firmstress.fitting.metrics import METRICS, measure, paired_differences

SEGMENT_COLUMNS = dict.fromkeys(["validation", "population", "breakdown", "segment"], TEXT)


def measure_models(predictions: pd.DataFrame) -> pa.Table:
    records = []
    for keys, probabilities, is_default, _ in _segments(predictions):
        for model, column in probabilities.items():
            if (is_scored := column.notna().to_numpy()).any():
                counts = {"firm_years": is_scored.sum(), "defaults": is_default[is_scored].sum()}
                measures = measure(floats(column)[is_scored], is_default[is_scored])
                records.append(keys | {"model": model} | counts | measures)
    columns = SEGMENT_COLUMNS | {"model": TEXT, "firm_years": INTEGER, "defaults": INTEGER}
    columns |= dict.fromkeys(METRICS, NUMBER)
    return to_arrow([pd.DataFrame(records, columns=list(columns))], **columns)


def compare_models(predictions: pd.DataFrame) -> pa.Table:
    """Within each segment, the models that scored all of its rows."""
    comparisons = (
        paired_differences(complete, is_default, firms).assign(**keys)
        for keys, probabilities, is_default, firms in _segments(predictions)
        if min(is_default.sum(), (~is_default).sum()) > 1
        and (complete := probabilities.dropna(axis=1)).shape[1] > 1
    )
    return to_arrow(
        comparisons,
        **SEGMENT_COLUMNS,
        **dict.fromkeys(["model", "other_model", "metric"], TEXT),
        **dict.fromkeys(["difference", "low", "high"], NUMBER),
        is_significant=FLAG,
    )


def _segments(
    predictions: pd.DataFrame,
) -> Iterator[tuple[dict[str, Any], pd.DataFrame, Flags, Indices]]:
    """Each segment's keys, its PDs with a column for each model, its outcomes and its firms."""
    for validation, long in predictions.groupby("validation"):
        rows = long.drop_duplicates(["firm_id", "year"]).set_index(["firm_id", "year"]).sort_index()
        wide = long.pivot(index=["firm_id", "year"], columns="model", values="pd").loc[rows.index]
        is_default, firms = rows["is_default"].to_numpy(bool), rows.index.codes[0]
        rows = rows.reset_index().assign(all="all")
        populations = {"all": rows, "not_in_default": rows[floats(rows["was_in_default"]) != 1]}
        for population, members in populations.items():
            for breakdown in ("all", "year", "sector"):
                for segment, index in members.groupby(breakdown).groups.items():
                    keys = dict(
                        zip(
                            SEGMENT_COLUMNS,
                            (validation, population, breakdown, str(segment)),
                            strict=True,
                        )
                    )
                    yield keys, wide.iloc[index], is_default[index], firms[index]
