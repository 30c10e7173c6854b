"""Compare the variants' AUCs on bootstrap draws of one year's firms."""

from itertools import combinations

import numpy as np
import pandas as pd
from scipy.stats import ttest_rel

from firmstress.arrays import Flags, Floats, floats
from firmstress.fitting.metrics import auc_between, roc_auc, signed_ranks
from firmstress.randomness import random_stream
from firmstress.settings import Settings
from firmstress.workers import run_tasks

# The tests grow more significant with more draws, so they always use the paper's number.
PUBLISHED_DRAWS = 100
_CHUNKS = {"quick": 5, "full": 20}


def compare_variants(scores: pd.DataFrame, is_default: Flags, settings: Settings) -> pd.DataFrame:
    """Each pair of columns. A year has one row for each firm, so drawing rows draws firms."""
    columns = floats(scores).T
    aucs = [roc_auc(column, is_default) for column in columns]
    chunks = [(settings.seed, chunk) for chunk in range(_CHUNKS[settings.effort])]
    draws = np.vstack(run_tasks(_draw_aucs, (columns, is_default), chunks, settings))
    pairs = []
    for first, second in combinations(range(len(aucs)), 2):
        low, high = np.quantile(draws[:, first] - draws[:, second], [0.025, 0.975])
        pair = {
            "variant": scores.columns[first],
            "other_variant": scores.columns[second],
            "auc_difference": aucs[first] - aucs[second],
            "low": low,
            "high": high,
            "draws": len(draws),
        }
        pairs.append(pair | _published_tests(*draws[:PUBLISHED_DRAWS, [first, second]].T))
    return pd.DataFrame(pairs)


def _draw_aucs(shared: tuple[Floats, Flags], chunk: tuple[int, int]) -> Floats:
    """Each class is drawn by itself, so that no draw is left without a default."""
    (columns, is_default), random = shared, random_stream(chunk[0], "underwriting", chunk[1])
    classes = np.flatnonzero(is_default), np.flatnonzero(~is_default)
    draws = [[random.choice(rows, len(rows)) for rows in classes] for _ in range(PUBLISHED_DRAWS)]
    defaults, sound = map(np.array, zip(*draws, strict=True))
    return np.column_stack([auc_between(column[defaults], column[sound]) for column in columns])


def _published_tests(aucs: Floats, other_aucs: Floats) -> dict[str, float | None]:
    """Neither test is defined when the difference is the same in every draw."""
    if np.ptp(aucs - other_aucs) < 1e-12:
        return {"t_test_p_value": None, "wilcoxon_p_value": None}
    return {
        "t_test_p_value": ttest_rel(aucs, other_aucs).pvalue,
        "wilcoxon_p_value": signed_ranks(aucs - other_aucs)[1],
    }
