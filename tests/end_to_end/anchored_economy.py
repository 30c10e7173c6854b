"""A synthetic economy with a credit history, traits, and balances by sector in place of loans."""

from functools import cache

import numpy as np
import pandas as pd

from firmstress.stress._liquidity.support import POLICIES
from firmstress_cli.demo.economy import generate
from firmstress_cli.demo.exposures import traits

OPTIONS = (
    "--models=monotone_xgboost", "--set=threads=1", "--set=walk_forward_years=0", "--set=draws=10",
    "--set=gdp_shocks_pct=[0, -4]", "--set=rate_shocks_pct=[0, 6]", "--set=language=es",
    "--set=driver_shocks={energy_price: [0, 80]}", "--set=cycle_anchor=level",
)  # fmt: skip
GIVEN_RATE = 9.0
FLOWS = [
    ("transportation", "commerce", 60), ("transportation", "final_demand", 40),
    ("commerce", "final_demand", 200),
]  # fmt: skip


@cache
def anchored_tables():
    """`hit` is `adverse` with a shock to one sector, and the baseline gives its default rate.

    `dear` is `adverse` with dearer energy, and `long` has eleven years of a carbon price.
    `crunch` is `adverse` with less credit, and `rescue` the same with every policy.
    """
    tables = dict(generate(firms=200, seed=3).tables)
    registry, macro, scenarios = (
        tables[name] for name in ("credit_registry", "macro", "scenarios")
    )
    gap = macro["gdp_growth_pct"] - 3
    # Each variable that moves is one more path for the attribution to follow.
    scenarios = scenarios[["scenario", "year", "gdp_growth_pct", "policy_rate_pct"]]
    adverse = scenarios.query("scenario == 'adverse'")
    baseline = scenarios.query("scenario == 'baseline'").assign(default_rate_pct=GIVEN_RATE)
    ends = registry[pd.to_datetime(registry["report_date"]).dt.month == 12]
    balances = ends.assign(year=pd.to_datetime(ends["report_date"]).dt.year).groupby(
        ["lender_id", "year"], observed=True, as_index=False
    )["balance"].sum()  # fmt: skip
    shock = {"scenario": "hit", "year": adverse["year"], "sector": "commerce"}
    dear = adverse.assign(scenario="dear", energy_price=200)
    long = {"scenario": "long", "year": range(2024, 2035), "carbon_price": 100}
    long = pd.DataFrame(long | {"gdp_growth_pct": 3, "policy_rate_pct": 8})
    crunch = adverse.assign(scenario="crunch", rollover_rate=[0.3, 0.6, None])
    rescue = {
        "scenario": "rescue",
        "year": 2024,
        "policy": POLICIES,
        "share": [1, 1, 0.5, 0.3, 0.03],
    }
    return tables | {
        "financials": tables["financials"].eval("employees = sales // 50000"),
        "policies": pd.DataFrame(rescue),
        "sector_traits": traits(),
        "input_output": pd.DataFrame(FLOWS, columns=["sector", "customer", "amount"]),
        "macro": macro.assign(
            default_rate_pct=10 * np.exp(-0.06 * gap), loss_rate_pct=np.exp(-0.15 * gap)
        ),
        "scenarios": pd.concat(
            [
                baseline,
                adverse,
                adverse.assign(scenario="hit"),
                dear,
                long,
                crunch,
                crunch.assign(scenario="rescue"),
            ]
        ),
        "sector_shocks": pd.DataFrame(shock | {"output_growth_pct": -30}),
        "credit_registry": registry[["firm_id", "report_date", "days_past_due"]],
        "exposures": balances.assign(write_offs=0.02 * balances["balance"]),
    }
