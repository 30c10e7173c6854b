"""Counts in pandas that the product does in SQL: rpt_pd_bin and rpt_underwriting_default_rate."""

import numpy as np
import pandas as pd

from firmstress.arrays import floats
from firmstress.underwriting.segments import sector_groups

BIN_COUNTS = (10, 25, 50, 75, 100)


def pd_bins(training: pd.DataFrame, test: pd.DataFrame, bin_count: int) -> pd.DataFrame:
    """Both frames hold score, pd and is_default. Scores are cut into bands of equal width."""
    bounds = np.arange(bin_count + 1) / bin_count
    table = {"bin": np.arange(bin_count) + 1, "from_score": bounds[:-1], "to_score": bounds[1:]}
    for name, rows in (("training", training), ("test", test)):
        band = np.searchsorted(bounds[1:-1], floats(rows["score"]), side="right")
        table[f"{name}_rows"] = np.bincount(band, minlength=bin_count)
        table[f"{name}_defaults"] = np.bincount(
            band[rows["is_default"].to_numpy(bool)], minlength=bin_count
        )
        table[f"{name}_expected_defaults"] = np.bincount(band, floats(rows["pd"]), bin_count)
    return pd.DataFrame(table).assign(bin_count=bin_count)


def size_classes(rows: pd.DataFrame, training: pd.DataFrame, classes: pd.DataFrame) -> pd.DataFrame:
    """Each row's class and its bounds, cut at the training rows' percentiles of total assets."""
    classes = classes.sort_values("from_rank")
    # A firm without positive assets has no logarithm, and is the smallest there is.
    assets, known = (np.nan_to_num(np.exp(floats(part["log_assets"]))) for part in (rows, training))
    cuts = np.quantile(known, floats(classes["from_rank"])[1:])
    bounds = pd.DataFrame(
        {
            "segment": classes["size_class"].to_numpy(),
            "from_assets": [np.nan, *cuts],
            "to_assets": [*cuts, np.nan],
        }
    )
    return bounds.iloc[np.searchsorted(cuts, assets)].set_index(rows.index)


def default_rates(
    rows: pd.DataFrame, training: pd.DataFrame, classes: pd.DataFrame
) -> pd.DataFrame:
    """The paper's Figures 1 and 2, beside each segment's rate over the training rows."""
    outcomes = rows[["year", "is_default"]]
    segmented = pd.concat(
        [
            outcomes.assign(breakdown="sector_group", segment=sector_groups(rows)),
            outcomes.join(size_classes(rows, training, classes)).assign(breakdown="size_class"),
        ]
    )
    keys = ["breakdown", "segment"]
    yearly = segmented.groupby([*keys, "year", "from_assets", "to_assets"], dropna=False).agg(
        firm_years=("is_default", "size"), defaults=("is_default", "sum")
    )
    learned = segmented.loc[training.index].groupby(keys)["is_default"].mean()
    return yearly.reset_index().join(learned.rename("training_default_rate"), on=keys)
