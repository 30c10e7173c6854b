"""Rank the features of a subsample by information value, and fit scorecards on the first few."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, floats
from firmstress.errors import CannotFitError
from firmstress.fitting.features import Ratio
from firmstress.fitting.logistic import LinearIndex, fit_logit
from firmstress.scorecard.binning import Binning, bin_feature
from firmstress.scorecard.card import Scorecard, Transition
from firmstress.scorecard.method import Method
from firmstress.scorecard.transition import TransitionProblem

# These move with the calendar, so their bins would only recall which years were bad.
_UNBINNED_FAMILIES = ("economy", "history")
_MAX_CORRELATION = 0.7
_MIN_Z = 2


def rank_features(rows: pd.DataFrame, catalogue: pd.DataFrame, method: Method) -> list[Binning]:
    """Every firm-level feature's bins, the most informative first."""
    entries = catalogue[~catalogue["family"].isin(_UNBINNED_FAMILIES)].to_dict("records")
    entries.append({"feature": "was_in_default", "risk_direction": 1, "worst_when": None})
    is_default = rows["is_default"].to_numpy(bool)
    binnings = [
        bin_feature(
            floats(rows[entry["feature"]]),
            is_default,
            feature=entry["feature"],
            risk_direction=entry["risk_direction"] * method.follows_economics,
            bin_penalty=method.bin_penalty,
            distress=rows[entry["worst_when"]] if pd.notna(entry["worst_when"]) else None,
        )
        for entry in entries
    ]
    return sorted(binnings, key=lambda binning: (-binning.information_value, binning.feature))


@dataclass(frozen=True)
class Evidence:
    """A subsample, the variables in their order of entry, and the logit after each entry."""

    rows: pd.DataFrame
    method: Method
    binnings: list[Binning]
    logits: list[LinearIndex]
    notes: list[str]

    @classmethod
    def gather(cls, rows: pd.DataFrame, catalogue: pd.DataFrame, method: Method, most: int) -> Self:
        is_default = rows["is_default"].to_numpy(bool)
        ranked = rank_features(rows, catalogue, method)
        blank = [binning.feature for binning in ranked if binning.information_value == 0]
        kept: list[Binning] = []
        logits, passed_over = [], []
        matrix: Floats = np.empty((len(rows), 0))
        for binning in ranked:
            if len(kept) == most or binning.feature in blank:
                continue
            wider = np.column_stack([matrix, binning(rows)])
            names = [each.feature for each in (*kept, binning)]
            if logit := _admitted_logit(wider, is_default, names, method):
                kept.append(binning)
                logits.append(logit)
                matrix = wider
            else:
                passed_over.append(binning.feature)
        if not kept:
            raise CannotFitError("no feature's bins tell defaults from sound firm-years")
        reasons = {
            "dropped as missing, constant or uninformative": blank,
            "passed over as adding nothing to better-ranked features": passed_over,
        }
        notes = [f"{reason}: {', '.join(names)}" for reason, names in reasons.items() if names]
        return cls(rows, method, kept, logits, notes)

    def card(
        self, count: int, variable: Ratio | None = None, near: Transition | None = None
    ) -> Scorecard:
        """On the first `count` variables, with two regimes if given a transition `variable`.

        With `near`, the search starts from that transition only.
        """
        logit = np.array([term.estimate for term in self.logits[count - 1].terms])
        card = Scorecard(binnings=self.binnings[:count], regimes=[logit.tolist()])
        if variable is None:
            return card
        problem = transition_problem(self.rows, card.binnings, variable, self.method)
        starts = [np.r_[logit, logit, near.standardised]] if near else problem.starts(logit)
        return with_regimes(card, variable, problem.solve(starts))


def woe_design(rows: pd.DataFrame, binnings: list[Binning]) -> Floats:
    return np.array([np.ones(len(rows)), *(binning(rows) for binning in binnings)]).T


def transition_problem(
    rows: pd.DataFrame, binnings: list[Binning], variable: Ratio, method: Method
) -> TransitionProblem:
    return TransitionProblem(
        woe_design(rows, binnings),
        variable.standardised(rows),
        rows["is_default"].to_numpy(bool),
        method.regime_gap_precision,
        max_slope=0 if method.follows_economics else np.inf,
    )


def with_regimes(card: Scorecard, variable: Ratio, parameters: Floats) -> Scorecard:
    transition = Transition(
        variable=variable,
        smoothness=np.exp(parameters[-2]) / variable.scale,
        threshold=variable.mean + parameters[-1] * variable.scale,
    )
    regimes = parameters[:-2].reshape(2, -1).tolist()
    return Scorecard(binnings=card.binnings, regimes=regimes, transition=transition)


def _admitted_logit(
    matrix: Floats, is_default: Flags, names: list[str], method: Method
) -> LinearIndex | None:
    """The logit on these columns, or None where the last one does not earn its place."""
    if np.ptp(matrix[:, -1]) == 0:
        return None
    is_screened = method.follows_economics and len(names) > 1
    if (
        is_screened
        and np.abs(np.atleast_2d(np.corrcoef(matrix.T))[-1, :-1]).max() > _MAX_CORRELATION
    ):
        return None
    try:
        logit = fit_logit(matrix, is_default, names)
    except CannotFitError:
        return None
    last = logit.terms[-1]
    if last.std_error is None:
        return None
    if is_screened and (logit.slopes.max() > 0 or last.estimate > -_MIN_Z * last.std_error):
        return None
    return logit
