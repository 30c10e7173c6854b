import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
from scipy.sparse import csr_array

from firmstress.portfolio.losses import real_losses, stylised_losses
from firmstress.portfolio.monte_carlo import portfolio_tails, stylised_tail
from firmstress.portfolio.one_factor import (
    asset_correlation,
    default_rate_quantile,
    default_rate_shortfall,
)
from tests.support import settings

# PD, correlation, capital at LGD 40% and 99.5%, and Basel's risk weight at LGD 45% and 2.5 years.
REFERENCE = [
    (0.0003, 0.238213, 0.002425, 0.1444),
    (0.01, 0.192784, 0.032672, 0.9232),
    (0.05, 0.129850, 0.068465, 1.4985),
    (0.20, 0.120005, 0.128619, 2.3823),
]


@pytest.mark.parametrize(("pd_", "correlation", "capital", "risk_weight"), REFERENCE)
def test_the_closed_form_matches_basels_values(pd_, correlation, capital, risk_weight):
    assert asset_correlation(pd_) == pytest.approx(correlation, abs=1e-6)
    assert 0.4 * (default_rate_quantile(pd_, 0.995) - pd_) == pytest.approx(capital, abs=1e-6)
    maturity = 1 / (1 - 1.5 * (0.11852 - 0.05478 * np.log(pd_)) ** 2)
    basel = 12.5 * 0.45 * (default_rate_quantile(pd_, 0.999) - pd_) * maturity
    assert basel == pytest.approx(risk_weight, abs=1e-4)


def test_expected_shortfall_is_the_mean_of_the_quantiles_beyond():
    total, _ = quad(lambda level: default_rate_quantile(0.01, level), 0.995, 1)
    assert default_rate_shortfall(0.01, 0.995) == pytest.approx(total / 0.005, rel=1e-5)


@pytest.mark.parametrize("pd_", [row[0] for row in REFERENCE])
def test_both_simulations_agree_with_the_closed_form_within_their_sampling_error(pd_):
    equal_loans = csr_array(np.full((1, 5000), 1 / 5000))
    for tail in (
        stylised_tail(pd_, 5000, 0.995, seed=1),
        portfolio_tails([(np.full(5000, pd_), equal_loans)], 3000, 0.995, seed=1),
    ):
        assert tail.low < default_rate_quantile(pd_, 0.995) < tail.high < 2 * tail.low
        assert tail.expected_shortfall == pytest.approx(
            default_rate_shortfall(pd_, 0.995), rel=0.15
        )


def test_pds_of_zero_and_one_lose_nothing_and_everything():
    years = pd.DataFrame({"scenario": "s", "model": "m", "year": [1, 2], "loss_pd": [0.0, 1.0]})
    tails = stylised_losses(years, settings()).to_pandas()
    assert (
        list(tails["value_at_risk"])
        == [0, 0, 1, 1]
        == pytest.approx(list(tails["expected_shortfall"]))
    )

    loans = pd.DataFrame(
        [("a", "fails", 1.0, 5.0), ("b", "fails", 1.0, 2.0), ("b", "safe", 0.0, 100.0)],
        columns=["lender_id", "firm_id", "loss_pd", "loss_if_default"],
    ).assign(scenario="s", year=1)
    books = real_losses(loans, settings()).to_pylist()
    assert [(book["lender_id"], book["value_at_risk"]) for book in books] == [
        ("a", 5),
        ("b", 2),
        (None, 7),
    ]


@pytest.mark.parametrize("lenders", [["a", "b"], [None]])
def test_years_that_share_their_draws_lose_what_each_would_alone(lenders):
    random = np.random.default_rng(0)
    years = [
        pd.DataFrame(
            {
                "firm_id": np.arange(firms),
                "lender_id": random.choice(lenders, firms),
                "loss_pd": random.uniform(0, 0.2, firms),
                "loss_if_default": random.lognormal(size=firms),
            }
        ).assign(scenario="s", year=year)
        for year, firms in enumerate([200, 200, 150, 200])
    ]

    def losses(loans, threads):
        return real_losses(loans, settings(threads=threads)).sort_by("year").to_pylist()

    alone = [book for loans in years for book in losses(loans, 1)]
    assert losses(pd.concat(years), 1) == losses(pd.concat(years), 2) == alone


def test_memory_does_not_grow_with_the_draws():
    books = csr_array(np.ones((3, 1000)))

    def peak(draws):
        tracemalloc.start()
        portfolio_tails([(np.full(1000, 0.05), books)], draws, 0.995, seed=1)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    # The worst block of more draws lies further out in the tail, and holds more defaults.
    assert peak(20_000) < 1.2 * peak(1000)
