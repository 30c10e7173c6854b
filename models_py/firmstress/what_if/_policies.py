"""Each firm's outcomes under a scenario with none of its policies, each alone, and all."""

from dataclasses import replace
from functools import partial

import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, NUMBER, TEXT, to_arrow
from firmstress.stress._liquidity.triage import TRIAGE_COLUMNS
from firmstress.stress.firm_tables import _by_block
from firmstress.stress.route import KEYS, Block, Route

_RISKS = {"pd": NUMBER, "expected_defaults": NUMBER, "can_default": FLAG, "has_failed": FLAG}
_COLUMNS = KEYS | {"policy": TEXT} | dict.fromkeys(["expected_firms", *TRIAGE_COLUMNS], NUMBER)


def policy_outcomes(route: Route, drivers: pd.DataFrame, is_each_alone: bool = True) -> pa.Table:
    """Scenarios with no policy have no rows."""
    assert route.support
    drivers = route._anchored(drivers[drivers["scenario"].isin(route.support.policies["scenario"])])
    work, route = partial(_variants, is_each_alone), replace(route, has_triage=True)
    return _by_block(work, route, drivers, route.blocks(), _COLUMNS | _RISKS)


def _variants(is_each_alone: bool, route: Route, block: Block, path: pd.DataFrame) -> pa.Table:
    assert route.support
    models, scenario = [route.champion] if route.champion else [], path["scenario"].iat[0]
    given = sorted(set(route.support.policies_of(path)["policy"]))
    found = {}
    for policy in ("none", "all", *(given if is_each_alone and len(given) > 1 else ())):
        tables = route.follow(block, (path.assign(policies=policy), True), models, scenario)
        outcomes, risks = (rows.to_pandas() for rows in tables)
        found[policy] = outcomes.merge(risks[["firm_id", "year", *_RISKS]], how="left")
    if len(given) == 1:
        found[given[0]] = found["all"]
    frames = (rows.assign(policy=policy) for policy, rows in found.items())
    return to_arrow(frames, **_COLUMNS | _RISKS)
