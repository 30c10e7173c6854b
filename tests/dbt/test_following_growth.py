"""SQL fills in a scenario's stock return and unemployment, and Python shocks them, by one rule."""

import numpy as np
import pandas as pd
import pytest

from firmstress.economy.companions import following_growth
from firmstress.settings import Settings

pytestmark = pytest.mark.xdist_group("graph")

NEUTRAL = {"gdp_growth_pct": 3.0, "stock_return_pct": 8.0, "unemployment_pct": 5.0}
FLOORS = {"stock_return_pct": -90, "unemployment_pct": 0}
QUERY = """
    select
        {{ stock_return_from_growth('paths.growth', 'neutral') }} as stock_return_pct,
        {{ unemployment_from_growth('paths.growth', 'neutral', 'partition by path order by year') }}
            as unemployment_pct
    from paths cross join neutral
    order by path, year
"""


@pytest.mark.parametrize("unknown", [{}, dict.fromkeys(FLOORS, np.nan)], ids=["known", "unknown"])
@pytest.mark.parametrize("response", ["constrained", "unconstrained"])
def test_sql_and_python_agree_floors_included(project, response, unknown):
    settings = {"macro_response": response, "stock_return_per_gdp": 5, "unemployment_per_gdp": 0.6}
    gaps = np.random.default_rng(0).normal(scale=12, size=(20, 5))
    path, year = np.indices(gaps.shape).reshape(2, -1)
    neutral = pd.DataFrame([NEUTRAL | unknown] * 5)
    warehouse = project.on(
        settings,
        neutral=neutral[:1],
        paths={"path": path, "year": year, "growth": NEUTRAL["gdp_growth_pct"] + gaps.ravel()},
    )
    warehouse.rows("stg_settings")

    in_sql = warehouse.connection.sql(project.render(QUERY)).df()

    in_python = pd.concat(following_growth(neutral, gap, Settings(**settings)) for gap in gaps)
    np.testing.assert_allclose(in_sql, in_python[list(FLOORS)], atol=1e-9)
    if response == "constrained" and not unknown:
        assert in_sql.min().to_dict() == FLOORS
