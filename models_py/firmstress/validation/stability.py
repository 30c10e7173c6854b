"""The population stability index: how far a year's distribution is from the earlier years'."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.validation.study import Study

_DECILES = np.linspace(0.1, 0.9, 9)


def stability_index(earlier: Floats, later: Floats) -> float:
    """Over the earlier deciles and a bin for missing values. `earlier` must be sorted."""
    known = earlier[: np.searchsorted(earlier, np.nan)]
    edges = known[(_DECILES * len(known)).astype(int)] if len(known) else []
    edges = np.append(np.unique(edges), np.inf)
    expected, observed = (
        np.diff(np.searchsorted(values, edges, side="right"), prepend=0, append=len(values))
        for values in (earlier, np.sort(later))
    )
    is_used = expected + observed > 0
    # Half a row stands in for none, which has no logarithm.
    expected, observed = (
        np.maximum(counts[is_used], 0.5) / counts.sum() for counts in (expected, observed)
    )
    return float((observed - expected) @ np.log(observed / expected))


def measure_stability(study: Study, predictions: pd.DataFrame) -> pa.Table:
    """Each feature and each model's PD, in each walk-forward year."""
    years = [window.last_training_year + 1 for window in study.walk_forward]
    features = [name for name in study.features["feature"] if study.rows[name].notna().any()]
    frames = [pd.DataFrame(_indices(study.rows, features, years)).assign(kind="feature")]
    for model, rows in predictions.groupby("model"):
        frames.append(pd.DataFrame(_indices(rows, ["pd"], years)).assign(kind="pd", variable=model))
    return to_arrow(
        frames, kind=TEXT, variable=TEXT, year=INTEGER, breakdown=TEXT, segment=TEXT, psi=NUMBER
    )


def _indices(
    rows: pd.DataFrame, variables: list[str], years: list[int]
) -> Iterator[dict[str, object]]:
    segments = [("all", "all", np.arange(len(rows)))]
    segments += [("sector", *segment) for segment in rows.groupby("sector").indices.items()]
    every_year = rows["year"].to_numpy()
    for variable in variables:
        every_value = floats(rows[variable])
        for breakdown, segment, members in segments:
            in_order = members[np.argsort(every_value[members])]
            values, value_years = every_value[in_order], every_year[in_order]
            for year in years:
                earlier, later = values[value_years < year], values[value_years == year]
                if len(earlier) and len(later):
                    keys = {
                        "variable": variable,
                        "year": year,
                        "breakdown": breakdown,
                        "segment": segment,
                    }
                    yield keys | {"psi": stability_index(earlier, later)}
