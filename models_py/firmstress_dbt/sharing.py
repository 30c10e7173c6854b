"""What several Python models of one build would each load, loaded once."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any, TypeVar

Loaded = TypeVar("Loaded")

_builds: list[dict[Hashable, Any]] = []
_loading = Lock()


@contextmanager
def one_build() -> Iterator[None]:
    """For the length of a dbt build, in which a table does not change once it has been read."""
    _builds.append({})
    try:
        yield
    finally:
        _builds.pop()


def shared(key: Hashable, load: Callable[[], Loaded]) -> Loaded:
    """Inside `one_build` the same key gives the same object. Outside, each call loads afresh."""
    with _loading:
        loaded = _builds[-1] if _builds else {}
        if key not in loaded:
            loaded[key] = load()
        return loaded[key]
