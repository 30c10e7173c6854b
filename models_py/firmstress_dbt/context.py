"""The type of the object that dbt hands to a Python model."""

from typing import Protocol

from duckdb import DuckDBPyRelation


class DbtContext(Protocol):
    this: object  # Prints as the name of the model's own table.

    def ref(self, name: str) -> DuckDBPyRelation: ...
