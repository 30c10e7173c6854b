"""The training rows, read once for all the Python models of a build."""

from threading import Lock

from duckdb import DuckDBPyRelation

from firmstress.settings import Settings
from firmstress.validation.study import Study

_loaded: list[Study] = []
_loading = Lock()


def load_study(
    rows: DuckDBPyRelation, features: DuckDBPyRelation, settings: DuckDBPyRelation
) -> Study:
    with _loading:
        if not _loaded:
            in_order = rows.order("firm_id, year").df()
            _loaded.append(Study(in_order, features.df(), Settings.from_relation(settings)))
    return _loaded[0]


def forget_study() -> None:
    """Call this when a build ends, as the next may have other rows."""
    _loaded.clear()
