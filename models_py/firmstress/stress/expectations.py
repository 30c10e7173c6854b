"""Each firm's expected part in the headline totals, and the Monte Carlo noise in it."""

from collections.abc import Iterable, Mapping

from firmstress.arrays import Floats, filled
from firmstress.simulation.draws import Draws

EXPECTED = "expected_"

# The headline shares that carry a Monte Carlo error: each numerator, with its denominator.
OUTCOME_SHARES = {
    "debt_cover_below_1": "debt_with_cover",
    "debt_cover_below_2": "debt_with_cover",
    "firms_negative_equity": "firms",
    # For their intervals alone.
    "firms_cover_below_1": "firms_with_cover",
    "debt_negative_equity": "debt",
    **dict.fromkeys(["operating_profit", "net_profit", "borrowing_need"], "firms"),
}
RISK_SHARES = {
    "defaults": "firms",
    "defaulted_debt": "debt",
    "firms_at_risk": "firms",
    "debt_at_risk": "debt",
}


def expected_columns(terms: Iterable[str], shares: Mapping[str, str]) -> list[str]:
    return [
        *(EXPECTED + name for name in terms),
        *(f"variance_{name}" for name in dict.fromkeys([*shares, *shares.values()])),
        *(f"covariance_{name}" for name in shares),
    ]


def expectations(
    terms: Mapping[str, Floats], presence: Floats, draws: Draws, shares: Mapping[str, str]
) -> dict[str, Floats]:
    """A path counts by `presence`, its chance that the firm is still there."""
    weighted = {name: filled(values) * presence for name, values in terms.items()}
    means = {name: draws.total(part) / draws.counts for name, part in weighted.items()}
    off = {
        name: weighted[name] - means[name].take(draws.owner)
        for name in dict.fromkeys([*shares, *shares.values()])
    }
    return (
        {EXPECTED + name: mean for name, mean in means.items()}
        | {f"variance_{name}": draws.covariance(off[name], off[name]) for name in off}
        | {f"covariance_{name}": draws.covariance(off[name], off[shares[name]]) for name in shares}
    )
