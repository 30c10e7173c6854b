"""Each firm's PD in the years ahead, if its ratios stay as they are and only time passes."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.default_models.calibrated import load_models
from firmstress.stress.default_probability import StressedModel
from firmstress.stress.overlay import Overlay


def term_structure(features: pd.DataFrame, stored: pd.DataFrame) -> pa.Table:
    """The same recursion as under stress, with no scenario and no macro overlay."""
    features = features.sort_values(["year", "firm_id"], ignore_index=True)
    years = (
        rows
        for name, model in load_models(stored[stored["model"] == "cox"]).items()
        for rows in StressedModel(name, model, Overlay()).follow(features)
    )
    return to_arrow(
        years, firm_id=TEXT, horizon=INTEGER, year=INTEGER, pd=NUMBER, cumulative_pd=NUMBER
    )
