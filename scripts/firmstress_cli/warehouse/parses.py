"""Share dbt's parse of the project, which takes seconds. dbt itself notices when one is stale."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

from firmstress_cli import project

# dbt parses again for any change to the connection, though no model depends on one. Parsing opens
# none, so it is always shown the same.
NO_CONNECTION = {
    "FIRMSTRESS_WAREHOUSE": f"{os.devnull}/warehouse.duckdb",
    "FIRMSTRESS_THREADS": "1",
    "FIRMSTRESS_MEMORY_LIMIT": "20%",
}
_PARSE = "target/partial_parse.msgpack"


def lend(source: Path, work: Path) -> None:
    """From one of dbt's work folders to another. Without it, dbt is only slower."""
    if (source / _PARSE).is_file():
        with suppress(OSError):
            (work / _PARSE).parent.mkdir(parents=True, exist_ok=True)
            unfinished = (work / _PARSE).with_suffix(f".{os.getpid()}")
            shutil.copyfile(source / _PARSE, unfinished)
            unfinished.replace(work / _PARSE)


def take_from_cache(work: Path) -> None:
    if cache := _cache():
        lend(cache, work)


def give_to_cache(work: Path) -> None:
    if cache := _cache():
        lend(work, cache)


def _cache() -> Path | None:
    """One for each installation, in the folder that FIRMSTRESS_CACHE names."""
    installation = hashlib.sha256(os.fsencode(project.ROOT)).hexdigest()[:16]
    return Path(folder, installation) if (folder := os.environ.get("FIRMSTRESS_CACHE")) else None
