"""The type of the object that dbt hands to a Python model."""

from typing import Protocol

from duckdb import DuckDBPyRelation


class DbtContext(Protocol):
    def ref(self, name: str) -> DuckDBPyRelation: ...
