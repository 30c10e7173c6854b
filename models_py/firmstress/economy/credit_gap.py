"""The credit-to-GDP gap, which stands in for a credit boom indicator."""

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, to_arrow


def one_sided_gap(ratio: Floats, smoothing: float) -> Floats:
    """Each year's distance from a Hodrick-Prescott trend that has seen no later year."""
    from statsmodels.tsa.filters.hp_filter import hpfilter  # Slow to import, and often unused.

    # A trend passes through the first two points exactly.
    return np.array(
        [
            hpfilter(ratio[:end], smoothing)[0][-1] if end > 2 else 0.0
            for end in range(1, len(ratio) + 1)
        ]
    )


def credit_gaps(ratios: pd.DataFrame, smoothing: float) -> pa.Table:
    """Gaps for the history (rows with no scenario), and for each scenario as its continuation."""
    history = ratios[ratios["scenario"].isna()]
    if history.empty:
        gaps = []
    else:
        gaps = [_with_gap(history, smoothing)] + [
            _with_gap(pd.concat([history, path]), smoothing).dropna(subset="scenario")
            for _, path in ratios.groupby("scenario")
        ]
    return to_arrow(gaps, scenario=TEXT, year=INTEGER, credit_gap=NUMBER)


def _with_gap(path: pd.DataFrame, smoothing: float) -> pd.DataFrame:
    path = path.sort_values("year")
    every_year = np.arange(path["year"].min(), path["year"].max() + 1)
    # The filter needs even steps, so a missing year is bridged by a straight line.
    ratio = np.interp(every_year, path["year"], floats(path["credit_to_gdp_pct"]))
    return path.assign(credit_gap=one_sided_gap(ratio, smoothing)[path["year"] - every_year[0]])
