import numpy as np
import pandas as pd
import pytest
from scipy.stats import kstest

from firmstress.backtest.skill import crps
from firmstress.simulation.draws import Draws, draws_by_debt

RAGGED = Draws(np.arange(4), np.array([1, 12, 5, 12]))
VALUES = np.random.default_rng(0).normal(size=len(RAGGED))


def by_firm(values):
    return np.split(values, RAGGED.starts[1:])


def test_quantiles_match_numpys_weibull_method_over_the_known_values():
    values = np.where(np.arange(len(VALUES)) % 7 == 3, np.nan, VALUES)
    levels = [0.1, 0.5, 0.9]
    expected = [np.nanquantile(firm, levels, method="weibull") for firm in by_firm(values)]
    assert np.allclose(RAGGED.quantiles(values, levels), np.transpose(expected))


def test_the_variance_of_a_mean_matches_numpy():
    expected = [firm.var(ddof=1) / len(firm) if len(firm) > 1 else 0 for firm in by_firm(VALUES)]
    deviations = np.concatenate([firm - firm.mean() for firm in by_firm(VALUES)])
    assert np.allclose(RAGGED.covariance(deviations, deviations), expected)


def test_crps_matches_its_definition_over_all_pairs():
    outcomes = np.array([0.3, -1.0, 2.0, 0.0])
    expected = [
        np.abs(firm - outcome).mean() - np.abs(firm[:, None] - firm).mean() / 2
        for firm, outcome in zip(by_firm(VALUES), outcomes, strict=True)
    ]
    assert np.allclose(crps(VALUES, outcomes, RAGGED), expected)


def test_crps_of_many_normal_draws_is_the_published_value():
    """Gneiting and Raftery's closed form at the mean: (sqrt(2) - 1) / sqrt(pi)."""
    draws, values = (
        Draws(np.arange(1), np.array([10**5])),
        np.random.default_rng(1).normal(size=10**5),
    )
    assert crps(values, np.zeros(1), draws)[0] == pytest.approx(0.23369, abs=2e-3)


def test_large_debtors_get_more_draws():
    assert list(draws_by_debt(np.array([0.0] * 98 + [10, 90]), 10)[-3:]) == [10, 40, 300]
    assert set(draws_by_debt(np.zeros(5), None)) == {64}
    assert set(draws_by_debt(np.ones(10**5), None)) == {16}


@pytest.mark.parametrize(("cores", "count"), [(1, 4), (2, 4), (3, 6), (8, 8)])
def test_blocks_hold_every_firm_once_and_give_each_core_as_many(cores, count):
    draws = Draws(np.arange(9000), np.full(9000, 34))
    blocks = list(draws.blocks(cores))
    assert len(blocks) == count and max(map(len, blocks)) <= 100_000
    assert np.array_equal(np.concatenate([block.firms for block in blocks]), draws.firms)


def test_random_numbers_are_uniform_and_unrelated_across_seeds_steps_and_draws():
    draws, ids = Draws(np.arange(500), np.full(500, 20)), pd.Series(map(str, range(500)))
    streams = [draws.uniform(ids, seed, step) for seed, step in ((1, 0), (2, 0), (1, 1))]
    assert all(kstest(stream, "uniform").pvalue > 0.001 for stream in streams)
    streams += [np.roll(stream, 1) for stream in streams]
    assert np.abs(np.corrcoef(streams) - np.eye(6)).max() < 0.04
