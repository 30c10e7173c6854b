"""The one-factor model by simulation, a block of draws at a time, keeping only the worst losses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.special import ndtr, ndtri

from firmstress.arrays import Floats, Indices
from firmstress.portfolio.one_factor import asset_correlation, default_boundary
from firmstress.randomness import random_stream

STYLISED_LOANS = 10_000
_CELLS_AT_A_TIME = 500_000
_FEW_BOOKS = 24  # Up to so many, adding their zeros is quicker than skipping them.

# From the systematic factor's draws to a row of losses for each, with a column for each book.
Losses = Callable[[Floats, np.random.Generator], Floats]


@dataclass(frozen=True)
class Tail:
    """One value for each book."""

    value_at_risk: Floats
    low: Floats  # The value at risk's 95% sampling interval, from the order statistics.
    high: Floats
    expected_shortfall: Floats


def stylised_tail(pd: float, draws: int, confidence: float, seed: int) -> Tail:
    """The default rate of identical loans. Given the factor, their defaults are binomial."""

    def losses(factor: Floats, random: np.random.Generator) -> Floats:
        defaults = random.binomial(STYLISED_LOANS, ndtr(default_boundary(pd, factor)))
        return defaults[:, None] / STYLISED_LOANS

    return _tail(losses, draws, confidence, seed, _CELLS_AT_A_TIME // 100)


def portfolio_tails(
    portfolios: Sequence[tuple[Floats, csr_array]],
    draws: int,
    confidence: float,
    seed: int,
    owners: Sequence[Indices] | None = None,
) -> Tail:
    """The books of each portfolio in turn, each as if it were simulated alone.

    A portfolio is its firms' PDs, and a row for each book: what it loses when each firm defaults.
    The portfolios hold equally many firms, and share the firms' shocks, which are slow to draw.
    Where a firm has a PD with each of its lenders, `owners` gives the firm of each PD.
    """
    owners = owners or [np.arange(len(pd)) for pd, _ in portfolios]
    (firms,) = {owner.max() + 1 for owner in owners}
    defaults = [_losses_by_default(*portfolio) for portfolio in portfolios]
    has_new_owners = [not np.array_equal(*pair) for pair in pairwise([np.arange(firms), *owners])]

    def losses(factor: Floats, random: np.random.Generator) -> Floats:
        shocks = random.standard_normal((firms, len(factor)), dtype=np.float32).T.copy()
        parts, own = [], shocks
        for lose, owner, is_new in zip(defaults, owners, has_new_owners, strict=True):
            own = shocks.take(owner, axis=1, mode="wrap") if is_new else own
            parts.append(lose(factor, own))
        return np.hstack(parts)

    return _tail(losses, draws, confidence, seed, max(1, _CELLS_AT_A_TIME // firms))


def _losses_by_default(pd: Floats, books: csr_array) -> Callable[[Floats, Floats], Floats]:
    calm = default_boundary(pd, 0).astype(np.float32)
    loading = np.sqrt(1 / (1 - asset_correlation(pd)) - 1).astype(np.float32)
    by_firm = books.T.toarray("C") if books.shape[0] <= _FEW_BOOKS else books.T.tocsr()

    def losses(factor: Floats, shocks: Floats) -> Floats:
        assets = np.outer(factor.astype(np.float32), loading)
        assets += shocks
        cells = np.flatnonzero(assets < calm)  # Few firms default, so only they are added up.
        first_cells = np.arange(len(factor) + 1) * len(pd)
        starts = np.searchsorted(cells, first_cells)
        cells -= np.repeat(first_cells[:-1], np.diff(starts))
        lost = csr_array((np.ones(len(cells)), cells, starts), assets.shape) @ by_firm
        return lost if isinstance(lost, np.ndarray) else lost.toarray()

    return losses


def _tail(losses: Losses, draws: int, confidence: float, seed: int, block: int) -> Tail:
    """Every call has the same draws, so scenarios differ by their PDs and not by luck."""
    random = random_stream(seed, "losses")
    beyond = max(1, round(draws * (1 - confidence)))
    margin = int(np.ceil(1.96 * np.sqrt(beyond * confidence)))
    worst = None
    for start in range(0, draws, block):
        # One draw from each equal slice of the factor's distribution steadies the tail.
        slices = np.arange(start, min(start + block, draws))
        drawn = losses(
            ndtri((slices + random.uniform(1e-9, 1 - 1e-9, len(slices))) / draws), random
        )
        pooled = drawn if worst is None else np.vstack([worst, drawn])
        worst = -np.sort(-pooled, axis=0)[: beyond + margin]
    assert worst is not None
    return Tail(
        worst[beyond - 1],
        worst[-1],
        worst[max(0, beyond - 1 - margin)],
        worst[:beyond].cumsum(axis=0)[-1] / beyond,  # In one order, however many books there are.
    )
