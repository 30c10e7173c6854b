"""Whether each rating grade had more defaults than its PD allows."""

import pandas as pd
import pyarrow as pa
from scipy.stats import beta, binom

from firmstress.arrays import INTEGER, NUMBER, TEXT, to_arrow
from firmstress.validation.segments import SEGMENT_COLUMNS


def assess_grades(grades: pd.DataFrame) -> pa.Table:
    """One-sided p-values: a small one says that the PD is too low."""
    rows, defaults, mean_pd = grades["firm_years"], grades["defaults"], grades["mean_pd"]
    tested = grades.assign(
        binomial_p_value=binom.sf(defaults - 1, rows, mean_pd),
        jeffreys_p_value=beta.cdf(mean_pd, defaults + 0.5, rows - defaults + 0.5),
    )
    return to_arrow(
        [tested],
        **SEGMENT_COLUMNS,
        model=TEXT,
        grade=TEXT,
        firm_years=INTEGER,
        defaults=INTEGER,
        **dict.fromkeys(["mean_pd", "binomial_p_value", "jeffreys_p_value"], NUMBER),
    )
