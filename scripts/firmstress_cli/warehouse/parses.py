"""Share dbt's parse of the project, which takes seconds. dbt itself notices when one is stale."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from firmstress_cli.cache import cache_folder

# dbt parses again for any change to the connection, though no model depends on one. Parsing opens
# none, so it is always shown the same.
NO_CONNECTION = {
    "FIRMSTRESS_WAREHOUSE": f"{os.devnull}/warehouse.duckdb",
    "FIRMSTRESS_THREADS": "1",
    "FIRMSTRESS_MEMORY_LIMIT": "20%",
}
_PARSE = "target/partial_parse.msgpack"
_MOST_CACHED = 8


def lend(source: Path, work: Path) -> None:
    """From one of dbt's work folders to another. Without it, dbt is only slower."""
    _copy(source / _PARSE, work / _PARSE)


def take_from_cache(work: Path, key: str) -> bool:
    """`key` stands for the exact files that were parsed."""
    cache = cache_folder()
    return cache is not None and _copy(cache / f"parse-{key}", work / _PARSE)


def give_to_cache(work: Path, key: str) -> None:
    if (cache := cache_folder()) and _copy(work / _PARSE, cache / f"parse-{key}"):
        with suppress(OSError):
            oldest_first = sorted(cache.glob("parse-*"), key=lambda path: path.stat().st_mtime)
            for stale in oldest_first[:-_MOST_CACHED]:
                stale.unlink()


def _copy(source: Path, target: Path) -> bool:
    unfinished = target.with_name(f".{target.name}.{os.getpid()}")
    with suppress(OSError):
        if source.is_file():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, unfinished)
            unfinished.replace(target)
            return True
    return False
