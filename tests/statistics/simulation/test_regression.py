import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from firmstress.errors import CannotFitError
from firmstress.simulation import regression
from firmstress.simulation.regression import (
    CHARACTERISTICS,
    SPECIFICATIONS,
    fit_equation,
    fit_equations,
)
from tests.support import settings

SALES, LEVERAGE, COSTS = SPECIFICATIONS
GDP_SLOPES = {"commerce": 1.0, "mining": 3.0}
ELASTICITIES = {"commerce": 0.9, "mining": 0.5}


@pytest.fixture(scope="module")
def panel():
    random, size = np.random.default_rng(0), 20_000
    year = random.integers(12, size=size)
    rows = pd.DataFrame(
        random.normal(size=(size, 6)), columns=[*CHARACTERISTICS, "lag_cost_growth"]
    ).assign(
        firm_id=np.arange(size),
        year=2000 + year,
        intercept=1.0,
        sector=random.choice(list(GDP_SLOPES), size, p=[0.75, 0.25]),
        gdp_growth=random.normal(0.03, 0.04, 12)[year],
        credit_boom=random.normal(size=12)[year],
    )
    noise = random.normal(0, 0.03, (3, size)) * (1 + rows["lag_roa"].abs().to_numpy())
    rows["sales_growth"] = (
        rows["sector"].map(GDP_SLOPES) * rows["gdp_growth"]
        - 0.07 * rows["lag_sales_growth"]
        + noise[0]
    )
    rows["leverage"] = 0.73 * rows["lag_leverage"] + 0.02 * rows["credit_boom"] + noise[1]
    rows["cost_growth"] = rows["sector"].map(ELASTICITIES) * rows["sales_growth"] + noise[2]
    return rows


def terms(equation):
    return {(term.variable, term.sector): term for term in equation.coefficients}


@pytest.mark.parametrize(
    ("specification", "planted"),
    [
        (
            SALES,
            {
                ("gdp_growth", "commerce"): 1,
                ("gdp_growth", "mining"): 3,
                ("lag_sales_growth", None): -0.07,
            },
        ),
        (LEVERAGE, {("lag_leverage", None): 0.73, ("credit_boom", None): 0.02}),
        (COSTS, {("sales_growth", "commerce"): 0.9, ("sales_growth", "mining"): 0.5}),
    ],
)
def test_planted_coefficients_are_recovered(panel, specification, planted):
    fitted = terms(fit_equation(panel, specification, settings(clip_share=0)))
    for term, value in planted.items():
        assert abs(fitted[term].estimate - value) < 4 * fitted[term].std_error < 0.2 * abs(value)


def test_estimates_and_robust_errors_match_a_statsmodels_formula(panel):
    clipped = panel.copy()
    for name in ("sales_growth", *CHARACTERISTICS):
        clipped[name] = panel[name].clip(*panel[name].quantile([0.01, 0.99]))
    formula = (
        f"sales_growth ~ 0 + sector + sector:gdp_growth + credit_boom + {'+'.join(CHARACTERISTICS)}"
    )
    reference = smf.ols(formula, clipped).fit(cov_type="HC1")
    equation = fit_equation(panel, SALES, settings())
    slope = terms(equation)["gdp_growth", "mining"]
    assert slope.estimate == pytest.approx(reference.params["sector[mining]:gdp_growth"])
    assert slope.std_error == pytest.approx(reference.bse["sector[mining]:gdp_growth"])
    assert equation.r_squared == pytest.approx(reference.rsquared)
    assert equation.predict(panel) == pytest.approx(reference.fittedvalues.to_numpy())


def test_small_and_unseen_sectors_take_the_pooled_slope(panel):
    rows = panel.assign(sector=panel["sector"].mask(panel.index < 50, "tiny"))
    equation = fit_equation(rows, SALES, settings(clip_share=0))
    assert ("gdp_growth", "tiny") not in terms(equation)
    assert terms(equation)["gdp_growth", None].estimate == pytest.approx(
        0.75 * 1 + 0.25 * 3, abs=0.05
    )
    firm = rows.head(1)
    assert equation.predict(firm) == equation.predict(firm.assign(sector="unseen"))


def test_missing_constant_and_duplicated_regressors_are_dropped_and_named(panel):
    rows = panel.assign(credit_boom=np.nan, lag_turnover=2.0, lag_log_assets=panel["lag_roa"])
    dropped = fit_equation(rows, SALES, settings()).dropped
    assert sorted(dropped) == ["credit_boom", "lag_log_assets", "lag_turnover"]


def test_two_years_cannot_identify_a_slope_on_gdp(panel):
    with pytest.raises(CannotFitError, match="2 years"):
        fit_equation(panel[panel["year"] < 2002], SALES, settings())


def test_a_fit_sees_nothing_after_its_origin_and_ignores_row_order(panel):
    changed = panel.assign(leverage=panel["leverage"].mask(panel["year"] > 2008, 9)).iloc[::-1]
    assert fit_equations(changed, [2008], settings()) == fit_equations(panel, [2008], settings())


@pytest.mark.parametrize("specification", SPECIFICATIONS)
def test_a_fit_in_blocks_is_statsmodels_own(monkeypatch, panel, specification):
    rows = panel.assign(
        lag_turnover=2 * panel["lag_roa"], lag_log_assets=15 + panel["lag_log_assets"]
    )
    rows.loc[:20, "sector"] = "tiny"
    theirs = fit_equation(rows, specification, settings())
    monkeypatch.setattr(regression, "_MOST_ROWS_AT_ONCE", 0)
    monkeypatch.setattr(regression, "_ROWS_AT_A_TIME", 3001)
    ours = fit_equation(rows, specification, settings())
    assert ours.dropped == theirs.dropped == ["lag_roa"]
    assert ours.r_squared == pytest.approx(theirs.r_squared, rel=1e-10)
    for key, term in terms(theirs).items():
        assert terms(ours)[key].estimate == pytest.approx(term.estimate, abs=1e-10)
        assert terms(ours)[key].std_error == pytest.approx(term.std_error, rel=1e-8)
