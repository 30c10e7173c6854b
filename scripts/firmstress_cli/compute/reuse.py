"""Tell whether the published models would come out the same if they were fitted again."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

import firmstress
import firmstress_dbt
from firmstress.settings import Reach
from firmstress_cli import project
from firmstress_cli.configuration import RunSettings
from firmstress_cli.inputs.databases.gathering import gathered
from firmstress_cli.inputs.discovery import Inventory
from firmstress_cli.inputs.table_loader import sha256
from firmstress_cli.warehouse.database import WAREHOUSE
from firmstress_cli.warehouse.run_record import package_versions

# No fit reads these, which tests/dbt holds against the graph.
UNFITTED_TABLES = {"scenarios", "sector_shocks", "lenders"}
UNFITTED_SETTINGS = RunSettings.reaching(Reach.PROJECTION, Reach.RESULTS)

_STAMP = "fit_fingerprint"
_SOURCE_SUFFIXES = {".py", ".sql", ".yml", ".csv", ".json"}


def fit_fingerprint(data: Path, settings: RunSettings) -> str:
    with gathered(data, settings) as inventory:
        return inventory_fingerprint(inventory, settings)


def inventory_fingerprint(inventory: Inventory, settings: RunSettings) -> str:
    """A run takes this of the very copies that it loads, since a database may change meanwhile."""
    files = {
        file.name: sha256(file)
        for table, table_files in inventory.files.items()
        if table not in UNFITTED_TABLES
        for file in table_files
    }
    return _digest([files, settings.model_dump(exclude=UNFITTED_SETTINGS), software_hash()])


def software_hash() -> str:
    """Of the libraries' versions and of our own source, which an engineer may have edited."""
    command = Path(project.__file__).parent
    folders = [
        *(Path(package.__path__[0]) for package in (firmstress, firmstress_dbt)),
        *(command / name for name in ("inputs", "warehouse")),
        *(project.ROOT / name for name in ("dbt_project/models", "models_py/models", "macros")),
        project.SEEDS,
    ]
    sources = [
        (path.relative_to(folder).as_posix(), path.read_text(encoding="utf-8"))
        for folder in folders
        for path in sorted(folder.rglob("*"))
        if path.suffix in _SOURCE_SUFFIXES
    ]
    return _digest([sources, package_versions()])


def stamp(folder: Path, fingerprint: str) -> None:
    """With the file's size and time, so that a warehouse written to since is not reused."""
    (folder / _STAMP).write_text(json.dumps([fingerprint, *_state(folder)]))


def stamped(folder: Path) -> str | None:
    try:
        fingerprint, *state = json.loads((folder / _STAMP).read_text())
        return fingerprint if state == _state(folder) else None
    except (OSError, ValueError):
        return None


def _state(folder: Path) -> list[int]:
    status = (folder / WAREHOUSE).stat()
    return [status.st_size, status.st_mtime_ns]


def _digest(parts: Iterable[object]) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
