"""The optional registry and lender columns, drawn last so that they change no other."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from firmstress_cli.demo import macro

_SECURED_SHARE, _WITH_A_LINE, _IN_A_GROUP = 0.55, 0.3, 0.15
_FIRMS_PER_GROUP = 3
# The banks provide by rating, in these proportions to the balance.
_PROVISION_WEIGHTS = {"A": 0.01, "B": 0.04, "C": 0.2, "D": 0.5, "E": 0.8}


def with_loan_terms(registry: pd.DataFrame, lenders: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    """Given in the base year's last report only, as by a registry that has just begun to ask."""
    loans = registry[registry.report_date == registry.report_date.max()]
    count, balance = len(loans), loans.balance
    weight = balance * loans.rating.map(_PROVISION_WEIGHTS).astype(float)
    share = weight / weight.groupby(loans.lender_id, observed=True).transform("sum")
    provisions = loans.lender_id.map(lenders.set_index("lender_id").provisions).astype(float)
    amounts = {
        "collateral": balance * (rng.random(count) < _SECURED_SHARE) * rng.lognormal(0, 0.4, count),
        "undrawn_amount": balance * (rng.random(count) < _WITH_A_LINE) * rng.uniform(0, 0.5, count),
        "provisions_held": np.minimum(provisions * share, balance),
    }
    policy_rate = macro.history(1).policy_rate_pct.iat[-1]
    terms = pd.DataFrame(amounts).round().astype("Int64")
    terms["maturity_date"] = loans.report_date + pd.to_timedelta(
        rng.integers(90, 7 * 365, count), "D"
    )
    terms["interest_rate_pct"] = (policy_rate + rng.uniform(2, 7, count)).round(2)
    terms["group_id"] = _groups(loans.firm_id, rng)
    return registry.join(terms)


def with_income(lenders: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    """These banks lend to firms alone, and earn 1.5% to 3.5% of their risk-weighted assets."""
    income = lenders.risk_weighted_assets * rng.uniform(0.015, 0.035, len(lenders))
    return lenders.assign(pre_provision_income=income.round().astype("int64"))


def _groups(firm_ids: pd.Series, rng: Generator) -> pd.Categorical:
    firm, firms = pd.factorize(firm_ids)
    count = max(1, round(_IN_A_GROUP * len(firms) / _FIRMS_PER_GROUP))
    group = np.where(rng.random(len(firms)) < _IN_A_GROUP, rng.integers(count, size=len(firms)), -1)
    return pd.Categorical.from_codes(group[firm], [f"G{number:05}" for number in range(count)])
