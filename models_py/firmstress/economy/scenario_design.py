"""New scenarios from a shock to one variable, or from a past episode."""

import warnings
from collections.abc import Mapping

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.errors import CannotFitError, InputError
from firmstress.fitting.collinearity import independent_columns
from firmstress.fitting.least_squares import least_squares

RESPONDING = ("gdp_growth_pct", "exchange_rate")
# How each variable moves: a price in log changes, a flow as it is, and any other in changes.
# These stand where the caller declares none.
PRICES = ("exchange_rate", "commodity_price", "nominal_gdp")
FLOWS = ("gdp_growth_pct", "stock_return_pct", "inflation_pct")
_MOVES = dict.fromkeys(PRICES, "price") | dict.fromkeys(FLOWS, "flow")
MIN_YEARS = 12
# Points of growth in the year of a one-point rise in the policy rate, and in the next.
# Together they are the half percent of output that published estimates find.
_GROWTH_AFTER_RATE_RISE = (-0.25, -0.25)
# Whether a rise in each must go with faster growth (1) or slower (-1).
_GROWTH_SIGNS = {"unemployment_pct": -1, "credit_spread_pct": -1, "stock_return_pct": 1}
# Rates that cannot fall far below zero, and whose level means the same in any decade.
_RATES = ("policy_rate_pct", "unemployment_pct")

Moves = Mapping[str, str]


def shocked_path(
    baseline: pd.DataFrame,
    start: float,
    variable: str,
    target: float,
    years: int,
    moves: Moves = _MOVES,
) -> pd.DataFrame:
    """The variable moves from `start` to `target` in equal steps over `years`, and stays there."""
    progress = np.minimum(np.arange(1, len(baseline) + 1) / years, 1)
    if moves.get(variable) == "price":
        if target <= 0:
            raise InputError(f"{variable} must stay above zero.")
        return baseline.assign(**{variable: start * (target / start) ** progress})
    return baseline.assign(**{variable: start + (target - start) * progress})


def fit_var(
    history: pd.DataFrame, variable: str, moves: Moves = _MOVES
) -> tuple[list[str], Floats, Floats]:
    """A VAR(1) with the shocked variable exogenous: its variables, their lags, and the impact."""
    names = [name for name in RESPONDING if name != variable and history[name].notna().any()]
    history = history.set_index("year").reindex(
        range(history["year"].min(), history["year"].max() + 1)
    )
    changes = np.column_stack(
        [_stationary(name, floats(history[name]), moves) for name in [*names, variable]]
    )
    design = np.column_stack([np.ones(len(changes) - 1), changes[:-1, :-1], changes[1:, -1]])
    outcomes = changes[1:, :-1]
    is_whole = ~np.isnan(np.column_stack([design, outcomes])).any(axis=1)
    if is_whole.sum() < MIN_YEARS:
        raise CannotFitError(
            f"the VAR has {is_whole.sum()} years of history, and needs {MIN_YEARS}"
        )
    design, outcomes = design[is_whole], outcomes[is_whole]
    if not independent_columns(design).all():
        raise CannotFitError(
            "a variable of the VAR never changes in the history, or always by as much"
        )
    # Equation by equation, as statsmodels' VAR class takes neither a gap nor a single series.
    fits = [least_squares(design, outcome).estimate for outcome in outcomes.T]
    estimates = np.reshape(fits, (len(names), design.shape[1])).T
    return names, estimates[1:-1].T, estimates[-1]


def with_responses(
    history: pd.DataFrame,
    baseline: pd.DataFrame,
    shocked: pd.DataFrame,
    variable: str,
    moves: Moves = _MOVES,
) -> pd.DataFrame:
    """Add to the baseline the gap between the VAR's forecasts with and without the shock."""
    names, lags, impact = fit_var(history, variable, moves)
    calm, stressed = (
        _stationary(variable, np.append(history[variable].iat[-1], floats(path[variable])), moves)[
            1:
        ]
        for path in (baseline, shocked)
    )
    gaps = [np.zeros(len(names))]
    for shock in stressed - calm:
        gaps.append(lags @ gaps[-1] + impact * shock)
    for name, gap in zip(names, np.array(gaps[1:]).T, strict=True):
        moved = (
            shocked[name] * np.exp(gap.cumsum()) if moves[name] == "price" else shocked[name] + gap
        )
        shocked = shocked.assign(**{name: moved})
    return shocked


def with_constrained_responses(
    history: pd.DataFrame,
    baseline: pd.DataFrame,
    shocked: pd.DataFrame,
    variable: str,
    moves: Moves = _MOVES,
) -> pd.DataFrame:
    """The same, where the VAR can be believed. It cannot for rates, which rise in booms."""
    if variable == "policy_rate_pct":
        rises = np.diff(floats(shocked[variable]) - floats(baseline[variable]), prepend=0)
        response = np.convolve(rises, _GROWTH_AFTER_RATE_RISE)[: len(rises)]
        return shocked.assign(gdp_growth_pct=shocked["gdp_growth_pct"] + response)
    if variable in _GROWTH_SIGNS and _GROWTH_SIGNS[variable] * fit_var(history, variable)[2][0] < 0:
        raise CannotFitError("the history gives its effect on growth the wrong sign")
    return with_responses(history, baseline, shocked, variable, moves)


def replay(
    history: pd.DataFrame,
    first_year: int,
    years: int,
    moves: Moves = _MOVES,
    *,
    own_levels: bool = False,
) -> pd.DataFrame:
    """Flows as they were; prices and levels move from today's by as much as they did then.

    With `own_levels`, the policy rate and unemployment are as they were too. Without it, a warning
    says when one of them is held at its floor.
    """
    history = history.set_index("year")
    episode = history.reindex(range(first_year - 1, first_year + years))
    if len(
        gaps := episode.index[episode[["gdp_growth_pct", "policy_rate_pct"]].isna().any(axis=1)]
    ):
        raise InputError(f"macro has no {gaps[0]}, which this replay needs. Choose other years.")
    before, then, today = episode.iloc[0], episode.iloc[1:], history.iloc[-1]
    path = today + then - before
    for name, move in moves.items():
        if move == "price":
            path[name] = today[name] * then[name] / before[name]
        elif move == "flow":
            path[name] = then[name]
    if history["credit_boom"].dropna().isin([0, 1]).all():
        path["credit_boom"] = then["credit_boom"]
    for name in _RATES:
        path[name] = then[name] if own_levels else _floored(path[name], history[name])
    return path.assign(year=history.index[-1] + np.arange(1, years + 1)).reset_index(drop=True)


def _floored(rate: pd.Series, history: pd.Series) -> pd.Series:
    """Cuts stop at zero, or at the lowest rate on record if that is lower."""
    floor = min(0, history.min())
    if len(held := history[rate.index[rate.round(9) < floor]]):
        levels = ", ".join(f"{level:g} in {year}" for year, level in held.items())
        warnings.warn(
            f"{rate.name} is held at its floor of {floor:g} in {len(held)} of {len(rate)} years, "
            f"as it fell further in the episode than it can from today's {history.iat[-1]:g}. "
            f"It was then {levels}. To replay the episode's own levels, add --own-levels "
            "(in Python, own_levels=True).",
            stacklevel=3,
        )
    return rate.clip(lower=floor)


def _stationary(name: str, values: Floats, moves: Moves) -> Floats:
    if moves.get(name) == "flow":
        return values
    return np.diff(np.log(values) if moves.get(name) == "price" else values, prepend=np.nan)
