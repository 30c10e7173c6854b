"""The invented banks, and capital in proportion to what they have lent."""

import numpy as np
import pandas as pd
from numpy.random import Generator

MARKET_SHARES = {
    "Bank of Nowhere": 0.26,
    "Imaginary National Bank": 0.19,
    "Banco de Utopia": 0.15,
    "El Dorado Fictional Trust": 0.12,
    "Atlantis Commercial Bank": 0.10,
    "Make-Believe Mutual": 0.08,
    "Pretend Savings Bank": 0.06,
    "Castle in the Air Credit": 0.04,
}


def lenders(registry: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    """The `lenders` table, sized on each bank's last report. A bank with no loans is left out."""
    books = registry.groupby(["lender_id", "report_date"], observed=True).balance.sum()
    book = books.groupby("lender_id", observed=True).last()
    risk_weighted_assets = book * rng.uniform(0.9, 1.2, len(book))
    amounts = {
        "capital": risk_weighted_assets * rng.uniform(0.12, 0.19, len(book)),
        "provisions": book * rng.uniform(0.035, 0.065, len(book)),
        "risk_weighted_assets": risk_weighted_assets,
    }
    return np.ceil(pd.DataFrame(amounts)).astype("int64").reset_index()
