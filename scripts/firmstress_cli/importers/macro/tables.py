"""Build the macro and scenarios tables from the series in the files."""

from collections.abc import Sequence

from firmstress.errors import InputError
from firmstress_cli.importers.base_year import follow_base_year
from firmstress_cli.importers.macro.choice import Choice, choose_series, how_to_name
from firmstress_cli.importers.macro.columns import annual_values, spans
from firmstress_cli.importers.macro.files import read_series
from firmstress_cli.importers.macro.forms import FORMS, PRICE_COLUMNS, REQUIRED
from firmstress_cli.importers.macro.request import Request
from firmstress_cli.importers.macro.series import Series
from firmstress_cli.importers.reading import Reader
from firmstress_cli.importers.report import Place, Report, Table
from firmstress_cli.inputs.wording import listed, quoted

# Each column's values by year.
Columns = dict[str, dict[int, float]]


def import_macro(reader: Reader, request: Request) -> dict[str, Table]:
    report = reader.report
    found = read_series(reader, request)
    choices = choose_series(found, request)
    paths: dict[str | None, Columns] = {None: {}}
    for choice in choices:
        is_base = any(other.history is choice.series for other in choices)
        values = annual_values(choice, request, report, is_base=is_base)
        paths.setdefault(choice.series.scenario, {})[choice.column] = values
    _report_unused(found, choices, report)
    _report_changes_of_source(choices, report)

    history = paths.pop(None)
    macro = _rows(history, sorted(set[int]().union(*history.values())), _header([history]))
    scenarios = [
        {"scenario": name} | row
        for name, columns in paths.items()
        for row in _rows(
            columns, _scenario_years(name, columns, found, report), _header(list(paths.values()))
        )
    ]
    if scenarios:
        scenarios = _follow(request.base_year, scenarios, macro, report)
    elif request.only == "scenarios" or request.base_year is not None:
        raise InputError(
            "No scenario is being imported.\n"
            "Add a supervisor's scenarios, or leave out --only and --base-year."
        )
    if not macro and request.only == "macro":
        raise InputError("The files hold scenarios only.\nAdd the history.")
    for column in REQUIRED:
        if macro and not history.get(column) and request.only != "scenarios":
            report.notices.append(
                f"{column} is empty in macro.csv, and a run needs it. Import again with a file "
                f"that has it, or name a series with --series {column}=NAME."
            )
    tables = {"macro": macro, "scenarios": scenarios}
    return {name: table for name, table in tables.items() if table and request.only in (None, name)}


def _header(paths: Sequence[Columns]) -> list[str]:
    return [name for name in FORMS if name in REQUIRED or any(name in path for path in paths)]


def _rows(columns: Columns, years: Sequence[int], header: Sequence[str]) -> Table:
    return [
        {"year": year} | {name: columns.get(name, {}).get(year) for name in header}
        for year in years
    ]


def _scenario_years(
    name: str | None, columns: Columns, found: Sequence[Series], report: Report
) -> list[int]:
    """A scenario needs growth and the policy rate from its first year on, with no gap."""
    own = [series for series in found if series.scenario == name]
    if absent := [column for column in REQUIRED if column not in columns]:
        raise InputError(
            f"{own[0].file}: the scenario {name} has no {absent[0]} for this country.\n"
            f"{how_to_name(absent[0], own)} Or leave the scenarios out with --only macro."
        )
    start = min(min(series.values).year for series in own if series.observations)
    years = sorted(set.intersection(*(set(columns[column]) for column in REQUIRED)))
    for column in REQUIRED:
        if lacking := set(range(start, max(years, default=start) + 1)) - columns[column].keys():
            raise InputError(
                f"{own[0].file}: the scenario {name} has no {column} for {spans(lacking)}.\n"
                "Add the missing periods, and the history of the year before the scenario."
            )
    if beyond := set[int]().union(*columns.values()) - set(years):
        detail = f"{spans(beyond)} of {name}, for want of growth or the policy rate"
        report.leave_out(Place(own[0].file), "incomplete_year", detail)
        report.notices.append(f"scenarios.csv leaves out {detail}.")
    return years


def _follow(base_year: int | None, scenarios: Table, macro: Table, report: Report) -> Table:
    with_rates = [row for row in macro if row["policy_rate_pct"] is not None]
    dated = follow_base_year(base_year, scenarios, with_rates, report)
    prices = [column for column in PRICE_COLUMNS if column in scenarios[0]]
    if prices and dated != scenarios:
        raise InputError(
            f"With --base-year, the move in {listed(prices)} between the two base years would "
            "become part of every scenario.\nLeave out --base-year, or that series."
        )
    return dated


def _report_unused(found: Sequence[Series], choices: Sequence[Choice], report: Report) -> None:
    used = {series for choice in choices for series in (choice.series, choice.history) if series}
    for file in dict.fromkeys(series.file for series in found):
        own = [series for series in found if series.file == file]
        taken = {series.name for series in own if series in used}
        unused = dict.fromkeys(
            quoted(series.name, 100) + (f" of {series.country}" if series.country else "")
            for series in own
            if series.name not in taken
        )
        for name in unused:
            report.leave_out(Place(file), "unused_series", name)
        if unused:
            report.notices.append(f"{file} has series that are not used: {listed([*unused], 3)}.")


def _report_changes_of_source(choices: Sequence[Choice], report: Report) -> None:
    history = {choice.column: choice.series for choice in choices if not choice.series.scenario}
    notices = []
    for column, series, *_ in choices:
        if (past := history.get(column)) is None or past.name == series.name:
            continue
        difference = f"{column} is {past} in the history but {quoted(series.name)} in a scenario"
        if column in PRICE_COLUMNS:
            raise InputError(
                f"{difference}, and their units may differ.\n"
                f"Choose one for both with --series {column}=NAME."
            )
        notices.append(f"{difference}, so any gap between the two becomes part of the scenario.")
    report.notices += dict.fromkeys(notices)
