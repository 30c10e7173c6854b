"""Compare the variants' AUCs on bootstrap draws of one year's firms."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
from scipy.stats import ttest_rel, wilcoxon

from firmstress.arrays import Flags, Floats, floats
from firmstress.randomness import random_stream
from firmstress.settings import Settings
from firmstress.validation.metrics import Ranking
from firmstress.workers import run_tasks

# The tests grow more significant with more draws, so they always use the paper's number.
PUBLISHED_DRAWS = 100
_CHUNKS = {"quick": 5, "full": 20}


def compare_variants(scores: pd.DataFrame, is_default: Flags, settings: Settings) -> pd.DataFrame:
    """Each pair of columns. A year has one row for each firm, so drawing rows draws firms."""
    rankings = [Ranking.of(column, is_default) for column in floats(scores).T]
    chunks = [(settings.seed, chunk) for chunk in range(_CHUNKS[settings.effort])]
    draws = np.vstack(run_tasks(_draw_aucs, rankings, chunks, settings))
    pairs = []
    for first, second in combinations(range(len(rankings)), 2):
        low, high = np.quantile(draws[:, first] - draws[:, second], [0.025, 0.975])
        pair = {
            "variant": scores.columns[first],
            "other_variant": scores.columns[second],
            "auc_difference": rankings[first].auc - rankings[second].auc,
            "low": low,
            "high": high,
            "draws": len(draws),
        }
        pairs.append(pair | _published_tests(*draws[:PUBLISHED_DRAWS, [first, second]].T))
    return pd.DataFrame(pairs)


def _draw_aucs(rankings: list[Ranking], chunk: tuple[int, int]) -> Floats:
    """Each class is drawn by itself, so that no draw is left without a default."""
    random, is_default = random_stream(chunk[0], "underwriting", chunk[1]), rankings[0].is_default
    classes = np.flatnonzero(is_default), np.flatnonzero(~is_default)
    aucs = np.empty((PUBLISHED_DRAWS, len(rankings)))
    for draw in aucs:
        drawn = [random.choice(members, len(members)) for members in classes]
        for column, ranking in enumerate(rankings):
            defaults, sound = (
                np.bincount(ranking.level[rows], minlength=len(ranking.sound)) for rows in drawn
            )
            draw[column] = replace(ranking, defaults=defaults, sound=sound).auc
    return aucs


def _published_tests(aucs: Floats, other_aucs: Floats) -> dict[str, float]:
    """Neither test is defined when the difference is the same in every draw."""
    if np.ptp(aucs - other_aucs) < 1e-12:
        return {}
    return {
        "t_test_p_value": ttest_rel(aucs, other_aucs).pvalue,
        "wilcoxon_p_value": wilcoxon(aucs, other_aucs).pvalue,
    }
