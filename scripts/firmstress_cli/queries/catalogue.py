"""What there is to query: the warehouse's marts, and the example queries."""

import re
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from firmstress_cli.project import DBT_PROJECT

OWN, UNRANKED = "own", "unranked"
TIERS = ("headline", OWN, "detail", "replication", UNRANKED)

_TABLES = """
    select table_name as mart, comment from duckdb_tables() where schema_name = 'marts'
    union all
    select view_name, comment from duckdb_views() where schema_name = 'marts'
"""
_COLUMNS = """
    select column_name, lower(data_type), comment from duckdb_columns()
    where schema_name = 'marts' and table_name = ?
    order by column_index
"""
_OPENING_COMMENT = re.compile(r"\s*/\*(.*?)\*/", re.DOTALL)


@dataclass(frozen=True)
class Mart:
    name: str
    tier: str
    description: str


@dataclass(frozen=True)
class Example:
    name: str
    question: str
    query: str


def marts(connection: DuckDBPyConnection) -> list[Mart]:
    """In the order of their tiers. A warehouse from before dim_mart has all its marts unranked."""
    comments = dict(connection.execute(_TABLES).fetchall())
    tiers = {}
    if "dim_mart" in comments:
        tiers = dict(connection.execute("select mart, tier from marts.dim_mart").fetchall())
    found = [
        Mart(name, tiers.get(name, OWN if tiers else UNRANKED), _one_line(comment))
        for name, comment in comments.items()
    ]
    return sorted(found, key=lambda mart: (TIERS.index(mart.tier), mart.name))


def columns(connection: DuckDBPyConnection, mart: Mart) -> list[tuple[str, str, str]]:
    """Each column's name, type and description."""
    rows = connection.execute(_COLUMNS, [mart.name]).fetchall()
    return [(name, kind, _one_line(comment)) for name, kind, comment in rows]


def examples() -> list[Example]:
    """The project's dbt analyses. Each is plain SQL that opens with its question as a comment."""
    found = []
    for path in sorted((DBT_PROJECT / "analyses").glob("*.sql")):
        query = path.read_text(encoding="utf-8")
        comment = _OPENING_COMMENT.match(query)
        found.append(Example(path.stem, _one_line(comment[1] if comment else None), query))
    return found


def _one_line(text: str | None) -> str:
    return " ".join((text or "").split())
