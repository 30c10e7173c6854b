"""Stand-ins for the dbt objects that sqlfluff's Jinja templater lacks."""

from types import SimpleNamespace

graph = {"sources": {"source.firmstress.raw.macro": SimpleNamespace(columns={})}}


def run_query(sql: str) -> SimpleNamespace:
    return SimpleNamespace(rows=[])
