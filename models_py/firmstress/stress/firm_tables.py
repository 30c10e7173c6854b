"""What is kept of the scenarios' paths: each firm's statement, PDs and features, and a sample."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import tee

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.simulation.draws import Draws
from firmstress.simulation.paths import REPORTED, SALES_SOURCES, WORKINGS
from firmstress.stress.default_probability import StressedModel
from firmstress.stress.path_risk import RISK_COLUMNS
from firmstress.stress.route import _CONSTANT, KEYS, Block, Route, _small_enough
from firmstress.stress.walk import Formulas, Origin, Step, Walk, in_year
from firmstress.workers import run_tasks

MAIN_RATIOS = ("sales_growth", "roa", "leverage", "interest_cover")
BAND = {"p10": 0.1, "p90": 0.9}
_SAMPLED = (*MAIN_RATIOS, "cash_to_debt", "short_term_liability_share", "effective_interest_rate")
_SAMPLE_COLUMNS = {
    **KEYS,
    "draw": INTEGER,
    "has_no_assets": FLAG,
    **dict.fromkeys(["financial_debt", *_SAMPLED], NUMBER),
}
_SAMPLED_PATHS = 20_000
_CHALLENGERS_DRAW_SHARE = 1 / 8
_PRESENCE_STEP = 2**32  # Its random numbers are apart from those of any year.

Work = Callable[[Route, Block, pd.DataFrame], pa.Table]


def project_firms(route: Route, drivers: pd.DataFrame) -> pa.Table:
    """Each firm's central statement, its expected outcomes, and bands for its main ratios."""
    return _by_block(_project, route, drivers, route.blocks(), _projection_columns(route))


def score_firms(route: Route, drivers: pd.DataFrame, stored: pd.DataFrame) -> pa.Table:
    """Every model's PDs: the champion's on all the draws, and the others' on the first few."""
    champion = route.champion.name if route.champion else None
    drivers = route._anchored(drivers)  # The champion's shift serves every model.
    models = StressedModel.load(stored, route.settings.at_risk_pd)
    challengers = [model for model in models if model.name != champion]
    few = replace(route, draw_share=_CHALLENGERS_DRAW_SHARE).blocks()
    return pa.concat_tables(
        [score_champion(route, drivers), score_models(route, drivers, challengers, few)]
    )


def score_champion(route: Route, drivers: pd.DataFrame) -> pa.Table:
    return score_models(route, drivers, [route.champion] if route.champion else [], route.blocks())


def score_models(
    route: Route, drivers: pd.DataFrame, models: list[StressedModel], blocks: Sequence[Draws]
) -> pa.Table:
    return _by_block(
        partial(_score, models), route, drivers, blocks if models else [], RISK_COLUMNS
    )


def sample_paths(route: Route, drivers: pd.DataFrame) -> pa.Table:
    """As many paths of every firm, less those on which it has left, for quantiles across firms."""
    every = route.projection.draws
    count = min(max(_SAMPLED_PATHS // len(every.firms), 1), every.counts.min())
    blocks = Draws(every.firms, np.full_like(every.counts, count)).blocks()
    return _by_block(_sample, route, drivers, list(blocks), _SAMPLE_COLUMNS)


def central_features(route: Route, drivers: pd.DataFrame, central: pd.DataFrame) -> pa.Table:
    """The features that predict each year: observed in the first, then of the central statement."""
    tasks = [
        (path, central[central["scenario"] == scenario])
        for scenario, path in drivers.groupby("scenario")
    ]
    shared = (route.origin, route.formulas)
    return pa.concat_tables(run_tasks(_central_features, shared, tasks, route.settings))


def _central_features(
    shared: tuple[Origin, Formulas], task: tuple[pd.DataFrame, pd.DataFrame]
) -> pa.Table:
    (origin, formulas), (path, central) = shared, task
    features, tables = origin.features, []
    schema = pa.Schema.from_pandas(features, preserve_index=False).remove_metadata()
    years = (
        {name: floats(firms[name]) for name in (*REPORTED, *WORKINGS)}
        for _, firms in central.sort_values(["year", "firm_id"]).groupby("year")
    )
    for step in Walk(origin, formulas, Draws.one_each(len(features))).steps(path, years):
        rows = in_year(features, step.year).assign(scenario=step.year["scenario"])
        tables.append(_typed(rows, schema))
        features = features if step.is_last else step.ratios(origin.features.columns)
    return pa.concat_tables(tables)


def _typed(rows: pd.DataFrame, schema: pa.Schema) -> pa.Table:
    types = dict.fromkeys(rows.columns, NUMBER) | dict(zip(schema.names, schema.types, strict=True))
    return to_arrow([rows], **dict(sorted((types | {"scenario": TEXT}).items())))


def _by_block(
    work: Work,
    route: Route,
    drivers: pd.DataFrame,
    blocks: Sequence[Draws],
    columns: dict[str, pa.DataType],
) -> pa.Table:
    paths = [path for _, path in drivers.groupby("scenario")]
    blocks = _small_enough(blocks, paths)
    # A block's scenarios go together, to share its start, unless cores would then be idle.
    groups = [paths] if len(blocks) >= 2 * route.settings.cores else [[path] for path in paths]
    tasks = [(draws, group) for group in groups for draws in blocks if group]
    tables = run_tasks(partial(_along_each, work), route, tasks, route.settings)
    return pa.concat_tables([to_arrow([], **columns), *tables])


def _along_each(work: Work, route: Route, task: tuple[Draws, list[pd.DataFrame]]) -> pa.Table:
    block = route.start(task[0])
    return pa.concat_tables(work(route, block, path) for path in task[1])


def _projection_columns(route: Route) -> dict[str, pa.DataType]:
    bands = (f"{name}_{end}" for name in MAIN_RATIOS for end in BAND)
    return (
        route.outcome_columns
        | dict.fromkeys(["rule_set", "sales_source"], TEXT)
        | dict.fromkeys([*REPORTED, *WORKINGS, *MAIN_RATIOS, *bands], NUMBER)
    )


def _project(route: Route, block: Block, path: pd.DataFrame) -> pa.Table:
    return to_arrow(_projected_years(route, block, path), **_projection_columns(route))


def _projected_years(route: Route, block: Block, path: pd.DataFrame) -> Iterator[pd.DataFrame]:
    draws, (steps, again) = block.draws, tee(route.steps(block, path))
    central = block.paths.central(step.statements for step in again)
    firms = Walk(route.origin, route.formulas, Draws(draws.firms, np.ones_like(draws.counts)))
    triage = route._triage(block, len(path))
    for step, middle in zip(steps, firms.steps(path, central), strict=True):
        ratios = step.ratios([*route.terms, *MAIN_RATIOS])
        bands = {
            f"{name}_{end}": np.where(draws.counts > 1, limit, np.nan)
            for name in MAIN_RATIOS
            for end, limit in zip(
                BAND, draws.quantiles(floats(ratios[name]), list(BAND.values())), strict=True
            )
        }
        source = np.array(SALES_SOURCES)[middle.statements["sales_source"].astype(int)]
        yield pd.DataFrame(
            middle.statements
            | dict(middle.ratios(MAIN_RATIOS).items())
            | route.outcomes(draws, step, ratios, triage)
            | bands
            | {"rule_set": route.projection.rule_set, "sales_source": source}
        )


def _score(models: list[StressedModel], route: Route, block: Block, path: pd.DataFrame) -> pa.Table:
    risk_only = replace(route, is_risk_only=True)
    return risk_only.follow(block, (path, True), models, path["scenario"].iat[0])[1]


def _chance_of_being_sampled(step: Step, draws: Draws) -> Floats:
    survival = step.statements["survival"]
    if not step.year.get(_CONSTANT):
        return survival
    return survival / np.maximum.reduceat(survival, draws.starts).clip(1e-300)[draws.owner]


def _sample(route: Route, block: Block, path: pd.DataFrame) -> pa.Table:
    draws, firm_ids = block.draws, route.projection.opening["firm_id"]
    luck = draws.uniform(firm_ids, route.settings.seed, _PRESENCE_STEP)
    years = (
        step.ratios([*_SAMPLED, "has_no_assets"]).assign(
            scenario=step.year["scenario"],
            year=step.year["year"],
            firm_id=firm_ids.array[draws.firm],
            draw=draws.number,
            draws=draws.counts[draws.owner],
            financial_debt=step.statements["financial_debt"],
        )[luck < _chance_of_being_sampled(step, draws)]
        for step in route.steps(block, path)
    )
    return to_arrow(years, **_SAMPLE_COLUMNS)
