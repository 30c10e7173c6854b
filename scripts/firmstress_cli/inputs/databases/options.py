"""The setting `sources`. No message here repeats what was written, which may hold a password."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

from pydantic import field_validator

from firmstress.settings import setting
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.tables import TABLES

_KEYS = {
    "duckdb": ("schema", "table", "time_zone"),
    "sqlite": ("table",),
    "postgresql": ("schema", "table", "time_zone", "password_env"),
}
_URL_OPTIONS = ("sslmode", "sslrootcert", "sslcert", "sslkey", "connect_timeout")
_OPTION = rf"(?:{'|'.join(_URL_OPTIONS)})=[^&@=\s]+"
_URL = re.compile(
    r"postgres(?:ql)?://(?:[^:@/?\s]+@)?(?P<host>[\w.%-]+|\[[\da-fA-F:]+\])(?::\d{1,5})?"
    rf"/(?P<database>[^:@/?=\s]+)(?:\?{_OPTION}(?:&{_OPTION})*)?"
)
_HOLDS_PASSWORD = re.compile(r"(?is)://[^/@]*:.*@|(?:password|pwd)\s*=")
_SECRET_KEY = re.compile(r"(?i)pass(?!word_env$)|pwd|secret")


@dataclass(frozen=True)
class DatabaseTable:
    engine: str
    # A path from DATA, or a URL with no password.
    database: str
    table: str
    schema: str | None = None
    time_zone: str | None = None
    password_env: str | None = None

    @property
    def name(self) -> str:
        """What messages and records call it."""
        url = _URL.fullmatch(self.database)
        place = f"{url['host']}/{url['database']}" if url else self.database
        return f"{place} [{'.'.join(self._parts)}]"

    @property
    def sql(self) -> str:
        return ".".join(map(identifier, self._parts))

    def path(self, data: Path) -> Path | None:
        return None if self.engine == "postgresql" else (data / self.database).absolute()

    @property
    def _parts(self) -> list[str]:
        return [self.schema, self.table] if self.schema else [self.table]


class SourceSettings(LoadSettings):
    sources: dict[str, dict[str, str]] = setting({})

    @field_validator("sources", mode="before")
    @classmethod
    def _require_known_form(cls, sources: Any) -> Any:
        """Only the form: stored settings are read again where no database can be reached."""
        names = [table.name for table in TABLES]
        if not isinstance(sources, Mapping) or not sources.keys() <= set(names):
            raise ValueError(f"each of its keys must be an input table: {', '.join(names)}")
        for name, entry in sources.items():
            if fault := _fault(entry):
                raise ValueError(f"{name} {fault}")
        return sources


def database_tables(settings: LoadSettings) -> dict[str, DatabaseTable]:
    """By input table."""
    tables = {}
    for name, entry in (settings.sources if isinstance(settings, SourceSettings) else {}).items():
        (engine,) = entry.keys() & _KEYS
        details = {"table": name} | {key: entry[key] for key in entry.keys() - {engine}}
        tables[name] = DatabaseTable(engine, entry[engine], **details)
    return tables


def identifier(name: str) -> str:
    """Quote a name, so that whatever it holds stays a name."""
    return '"' + name.replace('"', '""') + '"'


def _fault(entry: Any) -> str | None:
    pairs = entry.items() if isinstance(entry, Mapping) else [("", entry)]
    if any(_SECRET_KEY.match(str(k)) or _HOLDS_PASSWORD.search(str(v)) for k, v in pairs):
        return (
            "holds a password. Remove it, put it in an environment variable, and give that "
            "variable's name as password_env"
        )
    if not isinstance(entry, Mapping) or len(engines := entry.keys() & _KEYS) != 1:
        return "needs exactly one of duckdb, sqlite and postgresql, as in {duckdb: panel.duckdb}"
    (engine,) = engines
    if not entry.keys() <= {engine, *_KEYS[engine]}:
        return f"has a key that is not known. Beside {engine}, it takes {', '.join(_KEYS[engine])}"
    for key, value in entry.items():
        if not isinstance(value, str) or not value or "\0" in value:
            return f"needs text for {key}. Put a name such as 2020 in quotes"
    if engine == "postgresql" and not _URL.fullmatch(entry[engine]):
        return (
            "needs a URL of the form postgresql://user@host:port/database, with no options but "
            + ", ".join(_URL_OPTIONS)
        )
    if engine != "postgresql" and "://" in entry[engine]:
        return f"needs the path of a file for {engine}, not a URL"
    if not re.fullmatch(r"[A-Za-z_][A-Za-z\d_]*", entry.get("password_env", "_")):
        return "needs the name of an environment variable for password_env, without a $"
    if "time_zone" in entry and entry["time_zone"] not in available_timezones():
        return "needs a time_zone such as UTC or America/Bogota"
    return None
