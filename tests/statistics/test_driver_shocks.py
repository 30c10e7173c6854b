"""Reverse stress tests of one driver, on an engine whose answer is known."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from firmstress.what_if.reverse import reverse_stress
from tests.support import settings

PATH = pd.DataFrame({"scenario": "calm", "year": [1, 2]}).assign(
    energy_price=np.nan, carbon_price=np.nan, commodity_price=50.0
)
HISTORY = PATH.assign(gdp_growth_pct=2, policy_rate_change_pct=0, commodity_price_change=0)


def search(driver, share):
    engine = SimpleNamespace(
        settings=settings(),
        drivers=lambda path: path,
        headline=lambda path: path.assign(debt_share_at_risk=share(path[driver])),
    )
    target = pd.DataFrame(
        {"measure": ["debt_share_at_risk"], "lender_id": None, "level": 0.5, "driver": driver}
    )
    history = HISTORY.assign(energy_price_change=np.nan)
    found = reverse_stress(engine, PATH, target, history, tonnes=2e-4).to_pandas()
    return found[found["is_reached"]].set_index("direction")["driver_shock"].to_dict()


@pytest.mark.parametrize(
    ("driver", "share", "shocks"),
    [
        ("energy_price", lambda price: price / 300, {0: 50}),  # It starts from 100.
        ("commodity_price", lambda price: 20 / price, {180: -20}),
        ("carbon_price", lambda price: price / 500, {0: 250}),
    ],
)
def test_the_mildest_shock_is_found_up_or_down(driver, share, shocks):
    assert search(driver, share) == pytest.approx(shocks, rel=0.01)
