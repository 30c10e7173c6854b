"""The PD that a firm had when a loan was made, against which a later rise is judged."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.stress.default_probability import Chances, StressedModel


def origination_pds(
    features: pd.DataFrame, history: pd.DataFrame, stored: pd.DataFrame
) -> pa.Table:
    """As a sound firm, in the economy of the year that its features predict."""
    rows = features.merge(history, on="year", how="left")
    rows = rows.assign(was_in_default=False, has_failed=False)
    scored = (
        rows.assign(pd=Chances(model, rows).pd) for model in StressedModel.load(stored) if len(rows)
    )
    return to_arrow(scored, firm_id=TEXT, year=INTEGER, pd=NUMBER)
