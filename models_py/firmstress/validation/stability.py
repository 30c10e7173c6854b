"""The population stability index: how far a year's distribution is from the earlier years'."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, Indices, floats, to_arrow
from firmstress.validation.study import Study
from firmstress.workers import run_tasks

_DECILES = np.linspace(0.1, 0.9, 9)


class _Segment(NamedTuple):
    breakdown: str
    name: str
    positions: Indices  # Of its rows, earliest year first.
    years: Indices


def stability_index(earlier: Floats, later: Floats) -> float:
    """Over the earlier deciles and a bin for missing values. `earlier` must be sorted."""
    known = earlier[: np.searchsorted(earlier, np.nan)]
    edges = np.full(len(_DECILES) + 1, np.inf)
    if len(known):  # Tied deciles make empty bins, which are left out.
        edges[:-1] = known[(_DECILES * len(known)).astype(int)]
    expected, observed = (
        _counts(values, edges)
        for values in (earlier, np.sort(later, kind="stable"))  # Quick if it is sorted already.
    )
    is_used = expected + observed > 0
    # Half a row stands in for none, which has no logarithm.
    expected, observed = (
        np.maximum(counts[is_used], 0.5) / counts.sum() for counts in (expected, observed)
    )
    return float((observed - expected) @ np.log(observed / expected))


def _counts(values: Floats, edges: Floats) -> Indices:
    bounds = np.concatenate([[0], values.searchsorted(edges, side="right"), [len(values)]])
    return bounds[1:] - bounds[:-1]


def measure_stability(study: Study, predictions: pd.DataFrame) -> pa.Table:
    """Each feature and each model's PD, in each walk-forward year."""
    years = [window.last_training_year + 1 for window in study.walk_forward]
    names = [name for name in study.features["feature"] if study.rows[name].notna().any()]
    models = [(str(model), rows) for model, rows in predictions.groupby("model")]
    frames = [
        *run_tasks(
            partial(_of_feature, _segments(study.rows), years), study, names, study.settings
        ),
        *run_tasks(_of_model, years, models, study.settings),
    ]
    return to_arrow(
        frames, kind=TEXT, variable=TEXT, year=INTEGER, breakdown=TEXT, segment=TEXT, psi=NUMBER
    )


def _of_feature(
    segments: list[_Segment], years: list[int], study: Study, name: str
) -> pd.DataFrame:
    indices = _indices(floats(study.rows[name]), segments, years)
    return pd.DataFrame(indices).assign(kind="feature", variable=name)


def _of_model(years: list[int], task: tuple[str, pd.DataFrame]) -> pd.DataFrame:
    model, rows = task
    indices = _indices(floats(rows["pd"]), _segments(rows), years)
    return pd.DataFrame(indices).assign(kind="pd", variable=model)


def _segments(rows: pd.DataFrame) -> list[_Segment]:
    years = rows["year"].to_numpy()
    order = np.argsort(years, kind="stable")
    sector, sectors = pd.factorize(rows["sector"])
    members = {("all", "all"): order}
    members |= {("sector", name): order[sector[order] == code] for code, name in enumerate(sectors)}
    return [_Segment(*key, positions, years[positions]) for key, positions in members.items()]


def _indices(
    values: Floats, segments: list[_Segment], years: list[int]
) -> Iterator[dict[str, object]]:
    for segment in segments:
        own, merged = values[segment.positions], False
        for year in sorted(years):
            start, end = np.searchsorted(segment.years, [year, year + 1])
            if 0 < start < end:
                own[:start].sort(kind="stable" if merged else None)  # That kind merges sorted runs.
                own[start:end].sort()
                psi, merged = stability_index(own[:start], own[start:end]), True
                keys = {"year": year, "breakdown": segment.breakdown, "segment": segment.name}
                yield keys | {"psi": psi}
