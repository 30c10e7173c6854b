"""Read the macro history, design a path, and write it as a scenarios file."""

import math
import warnings
from collections.abc import Sequence
from pathlib import Path

import duckdb
import pandas as pd

from firmstress.arrays import floats
from firmstress.economy import scenario_design
from firmstress.economy._cycle import SERIES
from firmstress.economy.companions import following_growth
from firmstress.errors import CannotFitError, InputError
from firmstress_cli import progress, terminal
from firmstress_cli._files.formulas import tell_of_formulas
from firmstress_cli._files.places import replacing, require_new
from firmstress_cli.configuration import RunSettings, command_layer, file_layer, resolve_settings
from firmstress_cli.inputs.load import read_inputs
from firmstress_cli.inputs.sources import macro_variables
from firmstress_cli.inputs.tables import FINANCIALS, MACRO, SCENARIOS, SECTOR_SHOCKS
from firmstress_cli.terminal import print_notices

_MOVES = {name: meta["moves"] for name, meta in macro_variables().items()}
_BASES = {name: meta["base"] for name, meta in macro_variables().items() if "base" in meta}


def shock(
    data: Path,
    variable: str,
    percentile: float | None,
    value: float | None,
    years: int,
    baseline_name: str,
    assignments: Sequence[str] = (),
) -> pd.DataFrame:
    settings = resolve_settings(file_layer(data), command_layer(assignments), own_models=None)
    history, scenarios, shocks = _read(data, settings)
    base = history.iloc[-1].drop("year").fillna(_BASES).dropna()
    if variable not in base:
        raise InputError(
            f'macro has no "{variable}" in the base year. It has {", ".join(base.index)}.'
        )
    if (percentile is None) == (value is None):
        raise InputError("Give either --percentile or --value.")
    target = value if percentile is None else history[variable].quantile(percentile / 100)
    if target is None or not math.isfinite(target):
        raise InputError(f"--value must be a number, and --percentile needs {variable} in macro.")
    baseline = scenarios[scenarios["scenario"] == baseline_name]
    if baseline.empty:
        known = ", ".join(scenarios["scenario"].unique())
        raise InputError(
            f'There is no scenario "{baseline_name}". Set --baseline to one of: {known}.'
        )

    if baseline_name in set(shocks["scenario"]):
        print_notices(
            [f'"{baseline_name}" has sector_shocks. Copy them under the new name to keep them.']
        )
    needed = [variable, *scenario_design.RESPONDING]
    baseline = baseline.fillna(base[base.index.intersection(needed)].to_dict())
    shocked = scenario_design.shocked_path(
        baseline, base[variable], variable, target, years, _MOVES
    )
    is_constrained = settings.macro_response == "constrained"
    respond = (
        scenario_design.with_constrained_responses
        if is_constrained
        else scenario_design.with_responses
    )
    try:
        path = respond(history, baseline, shocked, variable, _MOVES)
    except CannotFitError as error:
        print_notices([f"Only {variable} moves, as {error}."])
        return shocked

    extra_growth = floats(path["gdp_growth_pct"] - baseline["gdp_growth_pct"])
    if variable != "gdp_growth_pct":
        is_by_rule = is_constrained and variable == "policy_rate_pct"
        source = "by a published rule of thumb" if is_by_rule else "as it went with it in the past"
        points = ", ".join(f"{gap:+z.1f}" for gap in extra_growth)
        print_notices([f"GDP growth responds to {variable} {source}: {points} points."])
    return following_growth(path, extra_growth, settings).assign(**{variable: path[variable]})


def replay(data: Path, first_year: int, years: int, *, own_levels: bool = False) -> pd.DataFrame:
    history = _read(data, resolve_settings(file_layer(data), own_models=None))[0]
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as floors:
        path = scenario_design.replay(history, first_year, years, _MOVES, own_levels=own_levels)
    print_notices(str(floor.message) for floor in floors)
    return path


def write_scenario(path: pd.DataFrame, name: str, to: Path) -> None:
    require_new(to)
    path = (
        path.assign(scenario=name).reindex(columns=[*SCENARIOS.columns]).dropna(axis=1, how="all")
    )
    try:
        with replacing(to) as partial:
            path.to_csv(partial, index=False, float_format=_written)
    except OSError as error:
        raise InputError(f"{to} cannot be written: {error}. Choose another --to.") from None
    tell_of_formulas(path, to)
    shown = path.drop(columns="scenario").set_index("year").T
    terminal.print_table(
        [name, *map(str, shown.columns)],
        (
            [str(variable), *(f"{value:,.2f}" for value in values)]
            for variable, values in shown.iterrows()
        ),
    )
    terminal.results.print(f"Wrote {to}", soft_wrap=True)


def _written(value: float) -> str:
    """Six decimals cannot be mistaken for a thousands separator. A carbon price may need more."""
    return f"{value:.15f}" if 1e-12 < abs(value) < 0.01 else f"{value:.6f}"


def shocks_beside(to: Path) -> Path:
    return to.with_name(f"{to.stem}_sector_shocks.csv")


def write_sector_shocks(shocks: pd.DataFrame, to: Path) -> None:
    with replacing(to) as partial:
        shocks.to_csv(partial, index=False, float_format="%.6f")
    tell_of_formulas(shocks, to)
    terminal.results.print(f"Wrote {to}. Pass it to `stress` as --sector-shocks.", soft_wrap=True)


def _read(data: Path, settings: RunSettings) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """The history up to the base year, the scenarios, and their sector shocks."""
    with duckdb.connect() as connection, progress.stage("Read the inputs") as on_step:
        read_inputs(
            data,
            connection,
            settings,
            on_step=on_step,
            tables=(FINANCIALS, MACRO, SCENARIOS, SECTOR_SHOCKS),
        )
        base_year = (
            settings.base_year
            or connection.sql("select max(year) from raw.financials").fetchall()[0][0]
        )
        history, scenarios, shocks = (
            connection.sql(
                f"select {', '.join(table.columns)} from raw.{table.name} order by year"
            ).df()
            for table in (MACRO, SCENARIOS, SECTOR_SHOCKS)
        )
    if base_year not in set(history["year"]):
        raise InputError(f"macro has no row for the base year, {base_year}. Add one.")
    # A path that one scenario gives does not go with another's economy.
    if given := list(scenarios[list(SERIES)].dropna(axis=1, how="all")):
        print_notices([f"The new scenario gives no {' or '.join(given)}, which is then projected."])
    history, scenarios = (rows.drop(columns=list(SERIES)) for rows in (history, scenarios))
    return history[history["year"] <= base_year], scenarios, shocks
