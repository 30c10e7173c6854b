"""The steps that every import shares: read, convert, write and summarise."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from firmstress.errors import InputError
from firmstress_cli import progress, terminal
from firmstress_cli.configuration import command_layer, resolve_settings
from firmstress_cli.importers.reading import Reader
from firmstress_cli.importers.report import Action, Report, Table
from firmstress_cli.importers.writing import write_tables
from firmstress_cli.inputs.wording import counted

_SETTINGS = ("decimal_mark", "date_order", "encoding")


def run_import(
    publisher: str,
    convert: Callable[[Reader], Mapping[str, Table]],
    paths: Sequence[Path],
    data: Path,
    assignments: list[str],
    *,
    replace: bool,
) -> None:
    report = Report()
    reader = Reader(paths, report, **_reading_settings(assignments))
    with progress.stage("Import"):
        tables = convert(reader)
        _refuse_own_source(paths, [data / f"{name}.csv" for name in tables])
        report_name = f"import_report_{publisher}"
        replaced = write_tables(data, tables, report_name, report.as_table(), replace=replace)

    say = terminal.messages.print
    for notice in report.notices:
        say(f"Notice: {notice}")
    counts = sorted(report.counts().items())
    set_aside = sum(count for (action, _), count in counts if action is Action.SET_ASIDE)
    say(f"Read {counted(report.rows_read, 'row')} and set aside {set_aside:,}.")
    if counts:
        rows = [(action, reason, f"{count:,}") for (action, reason), count in counts]
        terminal.print_table(["action", "reason", "count"], rows, text_columns=2)
    for name, table in tables.items():
        path = data / f"{name}.csv"
        say(f"{'Replaced' if path in replaced else 'Wrote'} {path}: {counted(len(table), 'row')}.")
    say(f"Each file, line and reason is in {data / report_name}.csv.")


def _reading_settings(assignments: list[str]) -> dict:
    settings = resolve_settings(command_layer(assignments))
    for assignment in assignments:
        if (key := assignment.partition("=")[0].strip()) not in _SETTINGS:
            raise InputError(
                f"{key} has no effect on an import.\nIts settings are {', '.join(_SETTINGS)}."
            )
    return {key: getattr(settings, key) for key in _SETTINGS}


def _refuse_own_source(paths: Sequence[Path], targets: Sequence[Path]) -> None:
    for target in targets:
        if target.exists() and any(
            path.samefile(target) or path.samefile(target.parent) for path in paths
        ):
            raise InputError(
                f"{target} is among the files being imported, and would be overwritten.\n"
                "Give --out another folder."
            )
