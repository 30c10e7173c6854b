"""Percentile intervals for a scorecard's parameters, with its bins and variables held fixed."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, Indices
from firmstress.errors import CannotFitError
from firmstress.fitting.logistic import fit_logit
from firmstress.randomness import random_stream
from firmstress.scorecard.card import Scorecard
from firmstress.scorecard.evidence import transition_problem, with_regimes, woe_design
from firmstress.scorecard.method import Method
from firmstress.settings import Settings
from firmstress.workers import run_tasks

_DRAWS = {"quick": 50, "full": 1000}
_DRAWS_PER_TASK = 25


@dataclass(frozen=True)
class _Bootstrap:
    card: Scorecard
    rows: pd.DataFrame
    method: Method
    seed: int

    def refit(self, drawn: Indices) -> Scorecard:
        card, rows = self.card, self.rows.iloc[drawn]
        if card.transition is None:
            matrix, is_default = woe_design(rows, card.binnings), rows["is_default"].to_numpy(bool)
            terms = fit_logit(matrix[:, 1:], is_default, card.features).terms
            return Scorecard(binnings=card.binnings, regimes=[[term.estimate for term in terms]])
        variable = card.transition.variable
        problem = transition_problem(rows, card.binnings, variable, self.method)
        start = np.append(card.regimes, card.transition.standardised)
        return with_regimes(card, variable, problem.solve([start]))


def coefficient_intervals(
    card: Scorecard, rows: pd.DataFrame, method: Method, settings: Settings
) -> pd.DataFrame:
    """`rows` are the subsample that the card was fitted on. Draws that fail are left out."""
    shared = _Bootstrap(card, rows[["firm_id", "is_default", *card.inputs]], method, settings.seed)
    chunks = run_tasks(_draws, shared, range(_DRAWS[settings.effort] // _DRAWS_PER_TASK), settings)
    draws = pd.DataFrame([draw for chunk in chunks for draw in chunk], dtype=float)
    labels = [
        (regime + 1, term)
        for regime in range(len(card.regimes))
        for term in ("intercept", *card.features)
    ]
    labels += [(0, "smoothness"), (0, "threshold")] if card.transition else []
    table = pd.DataFrame(labels, columns=["regime", "term"])
    one_sided = np.minimum((draws <= 0).sum(), (draws >= 0).sum())
    p_value = pd.Series(np.minimum(2 * (one_sided + 1) / (len(draws) + 1), 1))
    return table.assign(
        estimate=_parameters(card),
        low=draws.quantile(0.025),
        high=draws.quantile(0.975),
        p_value=p_value.where(table["regime"] > 0),
        draws=len(draws),
    )


def _draws(shared: _Bootstrap, chunk: int) -> list[Floats]:
    """Firms are drawn whole, because a firm's years are not independent."""
    random = random_stream(shared.seed, "scorecard bootstrap", chunk)
    firm, firms = pd.factorize(shared.rows["firm_id"])
    draws = []
    for _ in range(_DRAWS_PER_TASK):
        copies = np.bincount(random.integers(len(firms), size=len(firms)), minlength=len(firms))
        with suppress(CannotFitError):
            draws.append(_parameters(shared.refit(np.repeat(np.arange(len(firm)), copies[firm]))))
    return draws


def _parameters(card: Scorecard) -> Floats:
    transition = [card.transition.smoothness, card.transition.threshold] if card.transition else []
    return np.append(card.regimes, transition)
