"""The training rows, read once for all the Python models of a build."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

from duckdb import DuckDBPyRelation

from firmstress.settings import Settings
from firmstress.validation.study import Study

_builds: list[dict[tuple[str, ...], Study]] = []
_loading = Lock()


@contextmanager
def sharing_studies() -> Iterator[None]:
    """For the length of one dbt build, in which a table does not change once it has been read."""
    _builds.append({})
    try:
        yield
    finally:
        _builds.pop()


def load_study(
    rows: DuckDBPyRelation, features: DuckDBPyRelation, settings: DuckDBPyRelation
) -> Study:
    """Inside `sharing_studies` the same arguments give the same study. Outside, a fresh one."""
    chosen = Settings.from_relation(settings)
    key = rows.sql_query(), features.sql_query(), chosen.model_dump_json()
    with _loading:
        loaded = _builds[-1] if _builds else {}
        if key not in loaded:
            loaded[key] = Study(rows.order("firm_id, year").df(), features.df(), chosen)
        return loaded[key]
