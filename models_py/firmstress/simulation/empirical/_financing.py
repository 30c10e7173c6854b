"""How financial costs follow the policy rate and the currency, and what profit is taxed at."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, Indices, filled, floats
from firmstress.settings import Settings
from firmstress.simulation.empirical._yearly import Belief, shrunk_slopes
from firmstress.simulation.empirical.shape import Shape, over
from firmstress.simulation.empirical.slopes import _YEARLY_NOISE, Prior, slopes_across_years

# A stored warehouse, or a caller's own statements, may lack these.
OPTIONAL = ["credit_spread", "earlier_rate", "depreciation", "foreign_debt_share", "has_taxes"]
PRIORS = {
    "variable_rate_share": Belief(0.4, 0.25),
    "later_rate_share": Belief(0.2, 0.15),
    "foreign_debt_share": Belief(0, 0.2),
    "exchange_loss_in_costs": Belief(0, 0.5),  # Of the loss on foreign debt that is given.
}
_LEAST_LEVERAGE = 0.05  # Below this, fees swamp the interest.
_RATE_NOISE = 0.07  # Of the usual effective rate: how far it moves in a year for other reasons.
_MOST_COSTS_REMOVED = 0.9
_TAX_YEARS, _FEWEST_TAXPAYERS = 3, 20


def optional(statements: pd.DataFrame) -> dict[str, Floats]:
    return {
        str(name): floats(column) for name, column in statements.reindex(columns=OPTIONAL).items()
    }


def learn_financing(known: pd.DataFrame, starts: Indices, settings: Settings) -> pd.DataFrame:
    """The yearly change in firms' effective rate, regressed on what moves it."""
    changes = _rate_changes(known, starts)
    priors = dict(PRIORS)
    if not settings._is_learned("variable_rate_share"):
        changes["change"] -= settings.variable_rate_share * changes["variable_rate_share"]
        del priors["variable_rate_share"], priors["later_rate_share"]
    noise = _RATE_NOISE * changes["rate"].median()
    years = changes.groupby("year")[["change", *priors]].mean()
    slopes = shrunk_slopes(years, "change", priors, noise)
    slopes["estimate"] = slopes["estimate"].clip(0, 1)
    if "variable_rate_share" in priors:
        room = 1 - floats(slopes["estimate"])[0]
        slopes.loc["later_rate_share", "estimate"] = min(floats(slopes["estimate"])[1], room)
        slopes.loc["short_term_share", "estimate"] = np.mean(_short_term_share(known).dropna())
    if settings._is_learned("tax_rate"):
        slopes.loc["tax_rate", ["estimate", "years"]] = _tax_rate(known)
    pooled = slopes.dropna(subset="estimate").rename_axis("response").reset_index()
    explained = floats(changes[list(priors)]) @ floats(slopes["estimate"][list(priors)])
    share = floats(slopes["estimate"][["foreign_debt_share"]])[0]
    segments = _foreign_debt_by_segment(changes.assign(left=changes["change"] - explained), share)
    return pd.concat([pooled.assign(breakdown="all", segment="all"), segments])


def rate_shares(
    statements: pd.DataFrame, learned: Mapping[str, float], settings: Settings
) -> tuple[Floats, Floats]:
    """Of a change in rates, what reaches each firm's debt in the same year, and in the next."""
    now = learned.get("variable_rate_share", settings.variable_rate_share)
    shorter = filled(
        floats(_short_term_share(statements)) - learned.get("short_term_share", np.nan)
    )
    own = now + shorter * min(now, 1 - now)
    return own, learned.get("later_rate_share", 0) * (1 - own) / max(1 - now, 1e-9)


def without_exchange_losses(shape: Shape, loss_on_debt: Floats) -> Shape:
    """As if the currency had held. Losses are among financial costs, and gains other items."""
    loss = filled(loss_on_debt * shape["financial_debt"])
    in_costs = filled(np.clip(loss, 0, _MOST_COSTS_REMOVED * shape["financial_costs"]))
    return shape | {
        "financial_costs": shape["financial_costs"] - in_costs,
        "other_items": shape["other_items"] + loss - in_costs,
    }


def _short_term_share(statements: pd.DataFrame) -> pd.Series:
    long_term, debt = (floats(statements[name]) for name in ("long_term_debt", "financial_debt"))
    return pd.Series(1 - over(long_term, debt).clip(0, 1))


def _rate_changes(known: pd.DataFrame, starts: Indices) -> pd.DataFrame:
    """Each debtor's change in financial costs over debt, beside the changes in its causes."""
    debt, costs, assets = floats(known[["financial_debt", "financial_costs", "total_assets"]]).T
    rate = np.where((debt > _LEAST_LEVERAGE * assets) & (costs > 0), over(costs, debt), np.nan)
    more = optional(known)
    given, weaker = more["foreign_debt_share"], np.expm1(more["depreciation"]).clip(0)
    causes = {
        "variable_rate_share": floats(known["policy_rate"]) + filled(more["credit_spread"]),
        "later_rate_share": more["earlier_rate"],
        "foreign_debt_share": weaker * np.isnan(given),
        "exchange_loss_in_costs": weaker * given,
    }
    starts = starts[~np.isnan(rate[starts] + rate[starts + 1])]
    rows = known[["year", "sector", "size_class"]].iloc[starts].reset_index(drop=True)
    rows = rows.assign(
        rate=rate[starts],
        change=rate[starts + 1] - rate[starts],
        **{name: filled(cause[starts + 1] - cause[starts]) for name, cause in causes.items()},
    )
    # A firm that repays or borrows late in the year shows a rate that it never paid.
    low, high = (rows.groupby("year")["change"].transform("quantile", q) for q in (0.2, 0.8))
    return rows.assign(change=rows["change"].clip(low, high))


def _foreign_debt_by_segment(changes: pd.DataFrame, pooled: float) -> pd.DataFrame | None:
    if not pooled > 0:
        return None
    # To the noise that `slopes_across_years` expects of its outcome.
    scale = _YEARLY_NOISE / (_RATE_NOISE * changes["rate"].median())
    rows = changes.assign(y=scale * changes["left"], x=scale * changes["foreign_debt_share"])
    prior = Prior(mean=0, deviation=1e-6, between_segments=min(2 * pooled, 0.15))
    return slopes_across_years(rows, "y", "x", prior)[1:].assign(response="foreign_debt_share")


def _tax_rate(known: pd.DataFrame) -> tuple[float, int]:
    """The median among those that lately paid some, and how many years that covers."""
    before, after, year = floats(known[["profit_before_tax", "net_profit", "year"]]).T
    pays = (optional(known)["has_taxes"] == 1) & (after > 0) & (before > after)
    pays &= year > year.max() - _TAX_YEARS
    if pays.sum() < _FEWEST_TAXPAYERS:
        return np.nan, 0
    return float(np.median(1 - after[pays] / before[pays])), len(np.unique(year[pays]))
