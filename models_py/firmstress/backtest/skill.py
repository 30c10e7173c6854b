"""How well each firm's own ratios were forecast: as a point, as a distribution, and as a band."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.simulation.draws import Draws
from firmstress.stress.route import Route
from firmstress.workers import run_tasks

# Each ratio, with the value that a firm whose assets ran out is taken to have.
RATIOS = {"leverage": np.inf, "roa": -np.inf}
# Without clipping to the observed range, a few tiny firms would be the whole mean.
_RANGE = (0.01, 0.99)


def crps(values: Floats, outcomes: Floats, draws: Draws) -> Floats:
    """Each firm's continuous ranked probability score: E|X - outcome| - E|X - X'| / 2.

    Lower is better, and for a single value it is the absolute error.
    """
    count = draws.counts[draws.owner]
    ordered = values[np.lexsort((values, draws.owner))]
    half_spread = draws.total(ordered * (2 * draws.number + 1 - count) / count**2)
    return draws.total(np.abs(values - outcomes[draws.owner]) / count) - half_spread


class Outcomes:
    """The ratios that the origin's firms went on to report. NaN where a firm did not."""

    def __init__(self, observed: pd.DataFrame, firm_ids: pd.Series) -> None:
        self._years = {
            year: rows.set_index("firm_id")[list(RATIOS)].reindex(firm_ids)
            for year, rows in observed.groupby("year")
        }

    def of(self, year: int, ratio: str) -> Floats:
        return self.clipped(self._years[year][ratio], year, ratio, may_run_out=False)

    def clipped(self, values: pd.Series, year: int, ratio: str, may_run_out: bool = True) -> Floats:
        known = values.fillna(RATIOS[ratio]) if may_run_out else values
        return np.clip(floats(known), *self._years[year][ratio].quantile(_RANGE))


def point_scores(forecast: pd.DataFrame, outcomes: Outcomes, year: int) -> dict[str, float]:
    """`forecast` has a row for each firm, in order, with bands if the method gives them."""
    scores: dict[str, float] = {}
    for ratio in RATIOS:
        actual = outcomes.of(year, ratio)
        error = pd.Series(outcomes.clipped(forecast[ratio], year, ratio) - actual).abs().mean()
        scores |= {f"{ratio}_absolute_error": error, f"{ratio}_crps": error}
        if f"{ratio}_p10" in forecast and forecast[f"{ratio}_p10"].notna().any():
            low, high = (
                outcomes.clipped(forecast[f"{ratio}_{end}"], year, ratio) for end in ("p10", "p90")
            )
            is_inside = pd.Series((low <= actual) & (actual <= high))
            scores[f"{ratio}_band_coverage"] = is_inside[~np.isnan(actual)].mean()
    return scores


def distribution_scores(route: Route, path: pd.DataFrame, outcomes: Outcomes) -> pd.DataFrame:
    """The mean CRPS of each ratio, indexed by year."""
    blocks = run_tasks(_score_block, (route, path, outcomes), route.blocks(), route.settings)
    return pd.concat(blocks).groupby("year").mean()


def _score_block(shared: tuple[Route, pd.DataFrame, Outcomes], draws: Draws) -> pd.DataFrame:
    route, path, outcomes = shared

    def years() -> Iterator[pd.DataFrame]:
        for step in route.steps(route.start(draws), path):
            year, ratios = step.year["year"], step.ratios(RATIOS)
            scores = {
                f"{name}_crps": crps(
                    outcomes.clipped(ratios[name], year, name),
                    outcomes.of(year, name)[draws.firms],
                    draws,
                )
                for name in RATIOS
            }
            yield pd.DataFrame(scores).assign(year=year)

    return pd.concat(years())
