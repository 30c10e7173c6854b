"""The population stability index: how far a year's distribution is from the earlier years'."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.validation.study import Study
from firmstress.workers import run_in_threads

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
    tasks = [("feature", name, study.rows[["year", "sector", name]]) for name in features]
    tasks += [
        ("pd", model, rows[["year", "sector", "pd"]])
        for model, rows in predictions.groupby("model")
    ]

    def measure(task: tuple[str, str, pd.DataFrame]) -> pd.DataFrame:
        kind, variable, rows = task
        return pd.DataFrame(_indices(rows, years)).assign(kind=kind, variable=variable)

    frames = run_in_threads(measure, tasks, study.settings)
    return to_arrow(
        frames, kind=TEXT, variable=TEXT, year=INTEGER, breakdown=TEXT, segment=TEXT, psi=NUMBER
    )


def _indices(rows: pd.DataFrame, years: list[int]) -> Iterator[dict[str, object]]:
    """The last column of `rows` is the one measured."""
    values = floats(rows.iloc[:, -1])
    order = np.argsort(values)
    sector, sectors = pd.factorize(rows["sector"])
    values, value_years, sector = values[order], rows["year"].to_numpy()[order], sector[order]
    segments = [("all", "all", np.arange(len(values)))]
    segments += [
        ("sector", name, np.flatnonzero(sector == code)) for code, name in enumerate(sectors)
    ]
    for breakdown, segment, members in segments:
        own_values, own_years = values[members], value_years[members]
        for year in years:
            earlier, later = (
                own_values.compress(own_years < year),
                own_values.compress(own_years == year),
            )
            if len(earlier) and len(later):
                keys = {"year": year, "breakdown": breakdown, "segment": segment}
                yield keys | {"psi": stability_index(earlier, later)}
