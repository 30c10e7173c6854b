"""Basel's internal-ratings-based risk weight for corporate exposures."""

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import ndtr, ndtri

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.portfolio.one_factor import default_boundary

_LEAST_PD = 0.0003  # The lowest that Basel tabulates. Below it, the maturity term breaks down.
_PD_FLOOR = 0.0005  # Basel III's.
_CONFIDENCE = 0.999


def risk_weight(pd: Floats, loss_given_default: Floats, maturity: Floats) -> Floats:
    """Risk-weighted assets for a unit of exposure that is not in default. Maturity is in years."""
    pd = np.clip(pd, _LEAST_PD, 1)
    unexpected = ndtr(default_boundary(pd, ndtri(1 - _CONFIDENCE))) - pd
    slope = (0.11852 - 0.05478 * np.log(pd)) ** 2
    for_maturity = (1 + (np.clip(maturity, 1, 5) - 2.5) * slope) / (1 - 1.5 * slope)
    return 12.5 * loss_given_default * unexpected * for_maturity


def risk_weighted_loans(loans: pd.DataFrame) -> pa.Table:
    """A row holds the part of a loan that is in one state, with that state's PD."""
    terms = (floats(loans[name]) for name in ("loss_given_default", "years_to_maturity"))
    weights = risk_weight(np.maximum(floats(loans["pd"]), _PD_FLOOR), *terms)
    weighted = loans.assign(risk_weighted=floats(loans["exposure"]) * weights)
    keys = {"scenario": TEXT, "year": INTEGER, "loan_number": INTEGER, "state": TEXT}
    return to_arrow([weighted], **keys, lender_id=TEXT, risk_weighted=NUMBER)
