"""The paper's calibration: an exponential curve through the default rates of 20 score buckets."""

from dataclasses import asdict, dataclass
from typing import Self

import numpy as np
import pandas as pd
from pandas.api.typing import DataFrameGroupBy
from scipy.optimize import minimize_scalar, nnls

from firmstress.arrays import Flags, Floats

BUCKETS = 20
_LEAST_PD = 1e-6
# The exponent at the highest midpoint. Zero is left out: a straight line has no finite `a`.
_EXPONENTS = np.linspace(-19.75, 19.75, 80)


@dataclass(frozen=True)
class ExponentialCurve:
    """y = a exp(bx) + c, which never falls and is above zero at x = 0."""

    a: float
    b: float
    c: float

    @classmethod
    def through(cls, x: Floats, y: Floats) -> Self:
        """Least squares. Given b the curve is linear in the rest, so only b is searched."""

        def given(exponent: float) -> tuple[Self, float]:
            b = exponent / x.max()
            design = np.column_stack([np.ones_like(x), np.expm1(b * x) / np.expm1(exponent)])
            (start, rise), error = nnls(design, y - _LEAST_PD)
            a = rise / np.expm1(exponent)
            return cls(a, b, _LEAST_PD + start - a), error

        rough = min(_EXPONENTS, key=lambda exponent: given(exponent)[1])
        low, high = sorted(
            np.sign(rough) * np.array([max(abs(rough) - 0.5, 1e-3), abs(rough) + 0.5])
        )
        return given(minimize_scalar(lambda exponent: given(exponent)[1], bounds=(low, high)).x)[0]

    def __call__(self, scores: Floats) -> Floats:
        return np.minimum(self.a * np.exp(np.minimum(self.b * scores, 100)) + self.c, 1)


def calibration_buckets(
    scores: Floats, is_default: Flags, test_scores: Floats, test_is_default: Flags
) -> pd.DataFrame:
    """The curve is fitted on the training rows, as published, and then tried on the test rows."""
    # Tied scores stay together, so there may be fewer buckets, and not all of one size.
    edges = np.unique(np.quantile(scores, np.arange(1, BUCKETS) / BUCKETS, method="higher"))
    edges = edges[edges > scores.min()]

    def by_bucket(values: Floats, **columns: Floats | Flags) -> DataFrameGroupBy:
        bucket = 1 + np.searchsorted(edges, values, side="right")
        return pd.DataFrame({"bucket": bucket, "score": values, **columns}).groupby("bucket")

    buckets = by_bucket(scores, is_default=is_default).agg(
        min_score=("score", "min"),
        max_score=("score", "max"),
        firm_years=("score", "size"),
        default_rate=("is_default", "mean"),
    )
    midpoints = ((buckets["min_score"] + buckets["max_score"]) / 2).to_numpy()
    curve = ExponentialCurve.through(midpoints, buckets["default_rate"].to_numpy())
    tried = by_bucket(test_scores, is_default=test_is_default, pd=curve(test_scores)).agg(
        test_firms=("score", "size"),
        test_default_rate=("is_default", "mean"),
        test_mean_pd=("pd", "mean"),
    )
    fitted = buckets.assign(midpoint=midpoints, curve_pd=curve(midpoints), **asdict(curve))
    return fitted.join(tried).reset_index()
