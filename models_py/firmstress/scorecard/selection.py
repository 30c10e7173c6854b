"""Choose the number of variables and the transition variable by AUC on validation rows."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from firmstress.errors import CannotFitError
from firmstress.fitting.features import Ratios, require_both_classes
from firmstress.fitting.metrics import roc_auc
from firmstress.fitting.splits import stratified_ranks
from firmstress.fitting.training import Training
from firmstress.randomness import random_stream
from firmstress.scorecard.card import Scorecard, Transition
from firmstress.scorecard.evidence import Evidence
from firmstress.scorecard.method import Method, subsample

TRANSITION_CANDIDATES = (
    "liabilities_to_assets",
    "current_ratio",
    "last_default_rate",
    "last_unemployment_pct",
)
MAX_VARIABLES = {"quick": 12, "full": 20}

_MIN_CASES = 10
_VALIDATION_SHARE = 0.25
_VALIDATION_SOUND_PER_DEFAULT = 50
_PLATEAU = 0.002  # The curve has levelled off once it is this close to its peak.

Curve = dict[int, float]  # AUC by number of variables.


@dataclass(frozen=True)
class Selection:
    """The paper's Figure 1: fit on a subsample of some training rows, and judge on the others."""

    training: Training
    evidence: Evidence
    validation: pd.DataFrame

    @classmethod
    def of(cls, training: Training, method: Method) -> Self:
        require_both_classes(training.is_default, _MIN_CASES)
        random = random_stream(training.settings.seed, "scorecard validation")
        is_held = stratified_ranks(training.is_default, random) < _VALIDATION_SHARE
        return cls(
            training,
            estimation_evidence(training.subset(~is_held), method),
            subsample(training.subset(is_held), _VALIDATION_SOUND_PER_DEFAULT),
        )

    @cached_property
    def logit_curve(self) -> Curve:
        return auc_curve(self.evidence, self.validation)

    @cached_property
    def candidates(self) -> list[tuple[float, Transition]]:
        """The AUC and transition of each usable candidate, on the logit's variables."""
        catalogue, found = self.training.catalogue, []
        measure = yearly_auc if self.evidence.method.compares_within_years else auc
        for name in TRANSITION_CANDIDATES:
            entry = catalogue[catalogue["feature"] == name]
            with suppress(CannotFitError):
                ratios = Ratios.learn(self.evidence.rows, entry, self.training.settings.clip_share)
                card = self.evidence.card(plateau(self.logit_curve), ratios.kept[0])
                assert card.transition
                found.append((measure(card, self.validation), card.transition))
        if not found:
            raise CannotFitError(
                "no transition variable varies in the data and gives a fit that converges: "
                + ", ".join(TRANSITION_CANDIDATES)
            )
        return found

    @property
    def transition(self) -> Transition:
        enough = max(value for value, _ in self.candidates) - self.evidence.method.candidate_margin
        return next(transition for value, transition in self.candidates if value >= enough)

    @cached_property
    def transition_curve(self) -> Curve:
        return auc_curve(self.evidence, self.validation, self.transition)


def estimation_evidence(training: Training, method: Method, most: int | None = None) -> Evidence:
    rows = subsample(training, method.sound_per_default)
    most = most or MAX_VARIABLES[training.settings.effort]
    return Evidence.gather(rows, training.catalogue, method, most)


def auc(card: Scorecard, rows: pd.DataFrame) -> float:
    return roc_auc(card.index(rows), rows["is_default"].to_numpy(bool))


def yearly_auc(card: Scorecard, rows: pd.DataFrame) -> float:
    """The mean of the years' AUCs, weighted by defaults; pooled if no year has both classes."""
    index, is_default = card.index(rows), rows["is_default"].to_numpy(bool)
    years = [at for at in rows.groupby("year").indices.values() if 0 < is_default[at].mean() < 1]
    if not years:
        return auc(card, rows)
    aucs = [roc_auc(index[at], is_default[at]) for at in years]
    return float(np.average(aucs, weights=[is_default[at].sum() for at in years]))


def auc_curve(evidence: Evidence, rows: pd.DataFrame, near: Transition | None = None) -> Curve:
    """A number of variables whose fit does not converge is left out."""
    curve = {}
    for count in range(1, len(evidence.binnings) + 1):
        with suppress(CannotFitError):
            curve[count] = auc(evidence.card(count, near.variable if near else None, near), rows)
    if not curve:
        raise CannotFitError("the smooth transition did not converge on any number of variables")
    return curve


def plateau(curve: Curve) -> int:
    return min(count for count, value in curve.items() if value >= max(curve.values()) - _PLATEAU)
