import numpy as np
import pytest
import statsmodels.api as sm

from firmstress.bottom_up.factors import Factors
from firmstress.bottom_up.intensity import TermStructure, fit_intensity, outcomes, probability
from tests.support import labelled_rows, training

DEFAULT_SLOPES = [-1.0, -0.8, -0.6, -0.4, -0.2]


@pytest.fixture(scope="module")
def planted():
    """Firms of one year, followed for five, whose intensities rest on relative size alone."""
    rows, random = labelled_rows(firms=12_000, years=[2010]), np.random.default_rng(5)
    (factor,) = (f for f in Factors.learn(training(rows)).all if f.ratio.name == "relative_assets")
    size = factor.values(rows)
    followed, ending = np.full(len(rows), 5), np.full(len(rows), None)
    for horizon, slope in enumerate(DEFAULT_SLOPES, 1):
        for name, log_intensity in (("default", -2.5 + slope * size), ("exit", -2 + 0.5 * size)):
            happens = (random.random(len(rows)) < probability(log_intensity)) & ~ending.astype(bool)
            followed[happens], ending[happens] = horizon, name
    rows = rows.assign(
        years_followed=followed, ending=ending, is_default=(followed == 1) & (ending == "default")
    )
    sample = training(rows)
    return rows, TermStructure.fit(type(sample)(rows, sample.catalogue, sample.settings, 2014))


def test_planted_intensities_are_recovered_at_each_horizon(planted):
    _, structure = planted
    for fits, slopes in ((structure.default, DEFAULT_SLOPES), (structure.exit, [0.5] * 5)):
        for fit, slope in zip(fits, slopes, strict=True):
            (term,) = (term for term in fit.terms if term.term == "relative_assets")
            assert abs(term.estimate - slope) < 3 * term.std_error < 0.3


def test_default_exit_and_survival_sum_to_one_and_match_what_happened(planted):
    rows, structure = planted
    horizons = structure.predict(rows)
    for horizon in horizons:
        assert np.allclose(horizon[["cumulative_pd", "cumulative_exit", "survival"]].sum(axis=1), 1)
    assert (np.diff([horizon["cumulative_pd"] for horizon in horizons], axis=0) >= 0).all()
    assert horizons[-1]["cumulative_pd"].mean() == pytest.approx(
        (rows["ending"] == "default").mean(), abs=0.003
    )


def test_outcomes_after_the_last_training_year_are_censored(planted):
    rows, _ = planted
    assert outcomes(rows, 2, last_year=2011)[1].any()
    assert not np.any(outcomes(rows, 3, last_year=2011))


def test_without_exits_the_term_structure_has_none(planted):
    rows = planted[0].head(2000).replace({"ending": {"exit": None}})
    (horizon,) = TermStructure.fit(training(rows)).predict(rows)
    assert not horizon["cumulative_exit"].any()


def test_the_fit_matches_statsmodels_complementary_log_log():
    random = np.random.default_rng(0)
    matrix = random.normal(size=(20_000, 2))
    happened = random.random(20_000) < probability(-2 + matrix @ [0.7, -0.3])
    family = sm.families.Binomial(sm.families.links.CLogLog())
    reference = sm.GLM(happened, sm.add_constant(matrix), family).fit(method="newton")
    terms = fit_intensity(matrix, happened, ["a", "b"]).terms
    assert [term.estimate for term in terms] == pytest.approx(reference.params, abs=1e-4)
    assert [term.std_error for term in terms] == pytest.approx(reference.bse, rel=1e-3)
