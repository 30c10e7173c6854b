"""`firmstress cycle`: the economy's credit history under each scenario, with no firms."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from firmstress.arrays import floats
from firmstress.economy._cycle import MIN_YEARS, SERIES
from firmstress.economy._outlook import RATES, Outlook
from firmstress.economy.companions import following_growth
from firmstress.errors import InputError
from firmstress_cli import progress, project, terminal
from firmstress_cli._files.formulas import tell_of_formulas
from firmstress_cli._files.places import replacing, require_new
from firmstress_cli.configuration import RunSettings, command_layer, file_layer, resolve_settings
from firmstress_cli.inputs.checks.bounds import BoundsValidator
from firmstress_cli.inputs.checks.run import check_table, prepare_measures
from firmstress_cli.inputs.load import read_inputs
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.inputs.tables import MACRO, SCENARIOS

_TABLES = [
    replace(
        table, required=tuple(group for group in table.required if "policy_rate_pct" not in group)
    )
    for table in (MACRO, SCENARIOS)
]
_OF_THE_PANEL = "needed_years_are_present"  # A check of macro that does not apply here.
_USUAL_YEARS = 15


def cycle(data: Path, to: Path, assignments: Sequence[str]) -> None:
    require_new(to)
    settings = resolve_settings(file_layer(data), command_layer(assignments), own_models=None)
    history, scenarios = _read(data, settings)
    rows = projected(history, scenarios, settings)
    if history["stock_return_pct"].count() >= MIN_YEARS and scenarios["stock_return_pct"].hasnans:
        terminal.print_notices(["Where a scenario has no stock_return_pct, it follows GDP growth."])
    try:
        with replacing(to) as partial:
            rows.to_csv(partial, index=False, float_format="%.6f")
    except OSError as error:
        raise InputError(f"{to} cannot be written: {error}. Choose another --to.") from None
    tell_of_formulas(rows, to)
    terminal.print_table(
        ["Scenario", "Year", "Series", "Percent", "90% interval"],
        (
            [scenario, str(year), series, f"{value:.2f}", f"{low:.2f}-{high:.2f}"]
            for scenario, year, series, value, low, high in rows.itertuples(index=False)
        ),
    )
    terminal.results.print(f"Wrote {to}", soft_wrap=True)


def projected(
    history: pd.DataFrame, scenarios: pd.DataFrame, settings: RunSettings
) -> pd.DataFrame:
    paths = pd.concat(
        _with_stock_returns(path.sort_values("year"), history.tail(_USUAL_YEARS), settings)
        for _, path in scenarios.groupby("scenario")
    )
    priors = pd.read_csv(project.SEEDS / "cycle_priors.csv")
    outlook = Outlook.of(history, paths, priors, pd.Series(), settings)
    rows = outlook.table().to_pandas().query("is_projected")
    if not outlook.cycles:
        raise InputError(f"macro has no credit history. Add one of {', '.join(SERIES)}.")
    for series in outlook.cycles:
        if lacking := set(paths["scenario"]) - set(rows["scenario"][rows["series"] == series]):
            raise InputError(
                f'{series} cannot be projected under "{min(lacking)}": macro has under {MIN_YEARS} '
                "years of it that are not left out.\nAdd earlier years, or give all of its path."
            )
    return rows[["scenario", "year", "series", *RATES]]


def _with_stock_returns(
    path: pd.DataFrame, recent: pd.DataFrame, settings: RunSettings
) -> pd.DataFrame:
    """As in int_scenario_path, a return that is left out follows growth."""
    returns = floats(recent["stock_return_pct"].dropna())
    if not len(returns):
        return path
    is_constrained = settings.macro_response == "constrained"
    usual = 100 * np.expm1(np.log1p(returns / 100).mean()) if is_constrained else returns[-1]
    gaps = floats(path["gdp_growth_pct"] - recent["gdp_growth_pct"].mean())
    following = following_growth(path[[]].assign(stock_return_pct=usual), gaps, settings)
    return path.fillna(following)


def _read(data: Path, settings: RunSettings) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The base year is the one before the scenarios start."""
    with duckdb.connect() as connection, progress.stage("Read the inputs") as on_step:
        read_inputs(data, connection, settings, on_step=on_step, tables=_TABLES)
        first = fetch_value(connection, "select min(year) from raw.scenarios")
        base_year = settings.base_year or first - 1
        prepare_measures(connection, base_year)
        accepted = [*settings.accept_checks, _OF_THE_PANEL]
        suites = ("macro", "scenarios", "cycle")
        if errors := [
            error
            for suite in suites
            for error in check_table(connection, BoundsValidator(), suite, accepted)
        ]:
            raise InputError("\n\n".join(errors))
        notices = connection.execute(
            "select message from raw.notice where code not in (?, 'files_ignored') order by all",
            [_OF_THE_PANEL],
        ).fetchall()
        history = connection.sql(f"from raw.macro where year <= {base_year} order by year").df()
        scenarios = connection.table("raw.scenarios").df()
    if base_year not in set(history.dropna(subset="gdp_growth_pct")["year"]):
        raise InputError(
            f"macro has no gdp_growth_pct for {base_year}, the year before the scenarios. Add it."
        )
    terminal.print_notices(message for (message,) in notices)
    return history, scenarios
