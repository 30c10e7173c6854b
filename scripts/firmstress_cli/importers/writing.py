"""Put imported tables into a DATA folder, whole, and without harm to what is there."""

import csv
import filecmp
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from firmstress.errors import InputError
from firmstress_cli._files.formulas import Formulas
from firmstress_cli.importers.report import Table
from firmstress_cli.inputs.cells.text import fold

# An input table may have no rows, as when no firm failed, but it needs its header.
_EMPTY_HEADERS = {"events": ["firm_id", "event_date", "event_type"]}


def write_tables(
    data: Path, tables: Mapping[str, Table], report_name: str, report: Table, *, replace: bool
) -> list[Path]:
    """Write each table as `<name>.csv`, with the report. Returns the files that were replaced."""
    if any(folder.is_file() for folder in (data, *data.parents)):
        raise InputError(f"{data} is not a folder.\nGive --out a folder for the input tables.")
    data.mkdir(parents=True, exist_ok=True)
    for name in tables:
        _refuse_rivals(data, name)

    # The loader does not see a hidden folder, and a rename within DATA is atomic.
    with tempfile.TemporaryDirectory(prefix=".import-", dir=data) as scratch:
        staged = [_write_csv(Path(scratch), name, table) for name, table in tables.items()]
        changed = [data / file.name for file in staged if _differs(file, data / file.name)]
        if changed and not replace:
            raise InputError(
                f"{data} already has a different {' and '.join(file.name for file in changed)}.\n"
                "Give --out another folder, or add --replace to overwrite."
            )
        _move_all([*staged, _write_csv(Path(scratch), report_name, report)], data)
    for name, table in {**tables, report_name: report}.items():
        formulas = Formulas()
        formulas.look_at(cell for row in table for cell in row.values())
        formulas.tell(data / f"{name}.csv")
    return changed


def _refuse_rivals(data: Path, name: str) -> None:
    for entry in sorted(data.iterdir()):
        if fold(entry.name.split(".")[0]) == fold(name) and (
            entry.is_dir() or entry.name != f"{name}.csv"
        ):
            raise InputError(
                f"{entry} would compete with {name}.csv as the {name} table.\n"
                "Move it away, or give --out another folder."
            )


def _differs(new: Path, old: Path) -> bool:
    return old.exists() and not filecmp.cmp(new, old, shallow=False)


def _move_all(staged: list[Path], data: Path) -> None:
    """Move every file, or put the old ones back.

    The old files all leave before a new one arrives, so a kill never leaves a mixture.
    """
    moves = [
        (data / file.name, file.with_suffix(".old"))
        for file in staged
        if (data / file.name).exists()
    ] + [(file, data / file.name) for file in staged]
    done = []
    try:
        for source, target in moves:
            source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        raise


def _write_csv(folder: Path, name: str, table: Table) -> Path:
    path = folder / f"{name}.csv"
    # The byte-order mark makes Excel show accents properly.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table[0] if table else _EMPTY_HEADERS.get(name, []))
        writer.writerows([_cell(value) for value in row.values()] for row in table)
        file.flush()
        os.fsync(file.fileno())
    return path


def _cell(value: object) -> object:
    if not isinstance(value, float):
        return value
    if value.is_integer():
        return int(value)
    text = repr(value)
    # 1.234 could be read as a thousand and more; 1.2340 cannot.
    return text + "0" if text[-4:-3] == "." else text
