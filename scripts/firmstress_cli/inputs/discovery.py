"""Find each table's files in a DATA folder."""

import hashlib
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.databases.options import DatabaseTable
from firmstress_cli.inputs.files.reader import FORMATS, is_readable
from firmstress_cli.inputs.tables import TABLES, InputTable
from firmstress_cli.inputs.wording import listed

# Hidden files, Excel's lock files, and the markers that Spark and zip tools leave behind.
_CLUTTER = (".", "~$", "_SUCCESS", "_metadata", "_common_metadata", "__MACOSX", "Thumbs.db")
_DOCUMENTS = (".md", ".pdf", ".doc", ".docx", ".html", ".yml", ".yaml", ".ini", ".log")
# Settings, notes, and what `demo-data` and `import` leave beside the tables.
_EXPECTED = re.compile(
    r"firmstress\.yml|readme\.(md|txt)|truth|examples|import_report_\w+\.csv", re.I
)
# A database file, and the logs that it keeps beside itself.
_DATABASE_ENDINGS = ("", ".wal", "-wal", "-shm", "-journal")
_ORIGINALS = (".xls", ".dta", ".sas7bdat", ".xpt")
_HIVE_NULL = "__HIVE_DEFAULT_PARTITION__"


@dataclass(frozen=True)
class InputFile:
    path: Path
    # The path from DATA.
    name: str
    # Columns that folders such as year=2020 give to every row.
    partitions: dict[str, str] = field(default_factory=dict)

    @cached_property
    def sha256(self) -> str:
        with self.path.open("rb") as content:
            return hashlib.file_digest(content, "sha256").hexdigest()


@dataclass(frozen=True)
class Inventory:
    files: dict[str, list[InputFile]]
    ignored: list[str]


def find_files(
    data: Path,
    sources: Mapping[str, DatabaseTable] | None = None,
    needed: Sequence[InputTable] = TABLES,
) -> Inventory:
    """The tables in `sources` have no files."""
    sources = sources or {}
    if not data.is_dir():
        raise InputError(f"{data} is not a folder.\nGive the folder that holds the input tables.")
    try:
        databases = _database_files(data, sources)
        entries = [entry for entry in _entries(data) if not _holds_only(entry, databases)]
        files = {table.name: _table_files(data, table, entries) for table in TABLES}
        used = {file.path for table_files in files.values() for file in table_files}
        ignored = [
            _name(data, path)
            for entry in entries
            for path in (_walk(entry) if any(entry in p.parents for p in used) else [entry])
            if path not in used and not _EXPECTED.fullmatch(path.name)
        ]
    except OSError as error:
        raise InputError(
            f"{error.filename} cannot be read: {error.strerror}.\nCheck its permissions."
        ) from error

    for name, source in sources.items():
        if files[name]:
            raise InputError(
                f"{files[name][0].name} and {source.name} could each be the {name} table.\n"
                f"Move the file away, or remove {name} from sources."
            )
    given = {name for name in files if files[name] or name in sources}
    if absent := [t.name for t in needed if not t.is_optional and t.name not in given]:
        others = f" It has {listed(ignored)}." if ignored else ""
        raise InputError(
            f"{data} has no {' and no '.join(absent)} table.{others}\n"
            f"Add {absent[-1]}.csv, or a file of that name in {FORMATS}, or a folder of them."
        )
    return Inventory(files, ignored)


def _database_files(data: Path, sources: Mapping[str, DatabaseTable]) -> set[str]:
    paths = filter(None, (source.path(data) for source in sources.values()))
    return {os.path.realpath(path) + ending for path in paths for ending in _DATABASE_ENDINGS}


def _holds_only(entry: Path, files: set[str]) -> bool:
    inside = _entries(entry) if files and os.access(entry, os.R_OK) and entry.is_dir() else []
    return all(os.path.realpath(path) in files for path in inside or [entry])


def _table_files(data: Path, table: InputTable, entries: list[Path]) -> list[InputFile]:
    named = [entry for entry in entries if _is_named(entry, table) and not _is_document(entry)]
    # A table saved only in another format goes to the reader, which says how to save it.
    found = [entry for entry in named if entry.is_dir() or is_readable(entry.name)] or named[:1]
    # Such a file is often the original of the export that lies beside it.
    found = [entry for entry in found if entry.suffix.lower() not in _ORIGINALS] or found
    if len(found) > 1:
        names = " and ".join(entry.name for entry in found)
        raise InputError(
            f"{names} could each be the {table.name} table.\n"
            f"Keep one, or move them into a folder {table.name}/ to read them all."
        )
    paths = [path for entry in found for path in _walk(entry) if not _is_document(path)]
    return [InputFile(path, _name(data, path), _partitions(data, path)) for path in paths]


def _is_named(entry: Path, table: InputTable) -> bool:
    stem = Path(entry.name.lower().removesuffix(".gz")).stem
    # Windows hides extensions, so people end up with financials.csv.csv.
    return fold(Path(stem).stem if is_readable(stem) else stem) == fold(table.name)


def _is_document(path: Path) -> bool:
    return path.suffix.lower() in _DOCUMENTS or bool(_EXPECTED.fullmatch(path.name))


def _entries(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not path.name.startswith(_CLUTTER))


def _walk(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return [file for entry in _entries(path) for file in _walk(entry)]


def _name(data: Path, path: Path) -> str:
    return os.fsencode(path.relative_to(data).as_posix()).decode(errors="replace")


def _partitions(data: Path, path: Path) -> dict[str, str]:
    pairs = (folder.split("=", 1) for folder in path.relative_to(data).parts[1:-1] if "=" in folder)
    return {unquote(key): "" if value == _HIVE_NULL else unquote(value) for key, value in pairs}
