"""Say which scheme a sheet's sectors are in, and translate those that are not ISIC's.

dbt maps ISIC codes and the usual names. For the rest, the sector is added: `4911 → electricity`.
"""

import re
from collections.abc import Collection, Mapping

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress_cli.inputs._sector_codes import codes_of
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.sources import seed_rows
from firmstress_cli.inputs.wording import listed, quoted

_ARROW = " → "
_TITLES = {
    "isic": "ISIC revision 4 (CIIU)", "nace": "NACE revision 2", "naics": "NAICS", "sic": "US SIC",
    "gics": "GICS",
}  # fmt: skip
_HEADINGS = {
    "isic": "isic|ciiu",
    "nace": "nace|cnae",
    "naics": "naics",
    "sic": "^(us|primary)?sic",
    "gics": "gics|^g(sector|group|ind|subind)$",
}
_CODE = re.compile(r"(\d+)(?:\.\d+)?(?:-\d\d)?(?:\s*[-:]?\s+\D.*)?")
# Fewer names, or a smaller share of them, may be a user's own that happen to be GICS's too.
_FEWEST_GICS_NAMES, _LEAST_GICS_SHARE = 5, 0.7


def translate_sectors(
    connection: DuckDBPyConnection, table: str, file: str, heading: str, settings: LoadSettings
) -> None:
    found = connection.execute(
        f"select distinct sector from raw.{table} where source_file = ? and sector is not null",
        [file],
    ).fetchall()
    scheme, ground = _scheme(connection, table, heading, settings)
    values = [value for (value,) in found]
    held = codes_of(values, scheme)
    keys = _mapping_keys(values, held, scheme, settings.sector_mapping)
    sectors = {value: settings.sector_mapping[key] for value, key in keys.items() if key}
    if table == "financials":
        _report_unused_keys(connection, file, settings.sector_mapping.keys() - keys.values())
    others = sorted(value for value in keys if value not in sectors)
    several = {value: held[value][0] for value in others if len(held.get(value, ())) > 1}
    codes = {value: match[1] for value in others if (match := _CODE.fullmatch(value))} | several

    if ground is None:
        _require_isic(file, codes.values())
    if scheme == "sic" and (long := [code for code in codes.values() if len(code) > 4]):
        raise InputError(
            f"{file}: the sector codes {listed(long, 5)} are too long for US SIC.\n"
            "For the United Kingdom's SIC, set sector_scheme to nace."
        )
    if codes:
        ground = ground or "which is assumed; set sector_scheme if they are not"
        message = f"{file}: sector codes are read as {_TITLES[scheme]}, {ground}."
        add_notice(connection, "sectors", f"sector_scheme_{scheme}", message)
    sectors = several | _of_codes(scheme, codes) | sectors
    names = _of_gics_names(others)
    is_mostly_gics = len(names) >= max(_FEWEST_GICS_NAMES, _LEAST_GICS_SHARE * len(others))
    if names and (scheme == "gics" or (settings.sector_scheme == "auto" and is_mostly_gics)):
        sectors |= names
        message = f"{file}: {len(names)} GICS industry names are grouped into the 14 sectors."
        add_notice(connection, "sectors", "sector_scheme_gics", message)
    if sectors:
        connection.execute(
            f"""
            update raw.{table} set sector = sector || ? || target
            from (select unnest(?) as written, unnest(?) as target)
            where source_file = ? and sector = written
            """,
            [_ARROW, list(sectors), list(sectors.values()), file],
        )
    # NACE has ISIC's divisions, and a table that does not say which it is in passes for ISIC.
    family = scheme.replace("nace", "isic")
    connection.execute(
        "insert into raw.sector_code select ?, unnest(?::varchar[]), unnest(?::varchar[][])",
        [
            table,
            [value + _ARROW + sectors[value] if value in sectors else value for value in held],
            [[f"{family} {code}" for code in each] for each in held.values()],
        ],
    )


def _mapping_keys(
    values: Collection[str], held: Mapping[str, list[str]], scheme: str, keys: Collection[str]
) -> dict[str, str | None]:
    """The key of sector_mapping that is each value, or else the longest that starts its code."""
    same = {_key(key): key for key in keys}
    coded = codes_of([key for key in keys if len(key) > 1], scheme)
    starts = [(len(start), key, start) for key, codes in coded.items() for start in codes]
    starts.sort(reverse=True)

    def by_code(value: str) -> str | None:
        code = held[value][0] if value in held else ""
        return next((key for _, key, start in starts if code.startswith(start)), None)

    return {value: same.get(_key(value)) or by_code(value) for value in values}


def _report_unused_keys(connection: DuckDBPyConnection, file: str, keys: set[str]) -> None:
    if keys:
        message = f"sector_mapping: no firm in {file} has {listed(sorted(map(quoted, keys)))}."
        add_notice(connection, "sectors", "sector_mapping_unused", message)


def _key(name: str) -> str:
    """Punctuation matters in a code, and not in a name."""
    return name if _CODE.fullmatch(name) else fold(name.replace("&", "and"))


def _scheme(
    connection: DuckDBPyConnection, table: str, heading: str, settings: LoadSettings
) -> tuple[str, str | None]:
    """The scheme, and the ground for it unless it is only assumed."""
    for scheme, pattern in _HEADINGS.items():
        is_british = (scheme, settings.sector_scheme) == ("sic", "nace")
        if re.search(pattern, fold(heading)) and not is_british:
            return scheme, f"as the heading {quoted(heading)} says"
    if settings.sector_scheme != "auto":
        return settings.sector_scheme, "as sector_scheme is set"
    # A preview has the panel's codes but not its notices. An earlier release kept no codes.
    stated = connection.sql(
        """
        select code from raw.notice
        union select 'sector_scheme_' || split_part(codes[1], ' ', 1)
        from raw.sector_code where table_name = 'financials'
        """
    ).fetchall()
    for scheme in ("sic", "naics", "gics") if table != "financials" else ():
        if (f"sector_scheme_{scheme}",) in stated:
            return scheme, "like those of financials"
    return "isic", None


def _require_isic(file: str, codes: Collection[str]) -> None:
    divisions = {
        number
        for row in seed_rows("sector_codes")
        for number in range(int(row["first_division"]), int(row["last_division"]) + 1)
    }
    # Three digits may be a class that has lost its leading zero.
    strange = [c for c in codes if len(c) > 5 or (len(c) != 3 and int(c[:2]) not in divisions)]
    if len(strange) >= max(3, len(codes) / 20):
        raise InputError(
            f"{file}: the sector codes {listed(strange, 5)} are not in {_TITLES['isic']}, so the "
            f"others may not be either.\nSet sector_scheme to one of {', '.join(_TITLES)}, or give "
            "your own sector_mapping."
        )


def _of_codes(scheme: str, codes: dict[str, str]) -> dict[str, str]:
    if scheme == "nace":  # National versions add a digit, which dbt does not expect.
        return {value: code[:2] for value, code in codes.items() if len(code) == 5}
    rows = [row for row in seed_rows("sector_schemes") if row["scheme"] == scheme]
    rows.sort(key=lambda row: (-len(row["first_code"]), row["first_code"] != row["last_code"]))
    has_lost_zeros = scheme == "sic" and any(len(code) == 4 for code in codes.values())

    def sector(code: str) -> str:
        code = code.zfill(4 if has_lost_zeros and len(code) == 3 else 2)
        for row in rows:
            width = len(row["first_code"])
            if len(code) >= width and row["first_code"] <= code[:width] <= row["last_code"]:
                return row["sector"]
        return f"{_TITLES[scheme]} {code}"  # Under a name that cannot pass for an ISIC code.

    return {value: sector(code) for value, code in codes.items()} if rows else {}


def _of_gics_names(values: Collection[str]) -> dict[str, str]:
    known = {_key(row["name"]): row["sector"] for row in seed_rows("sector_schemes") if row["name"]}
    return {value: known[_key(value)] for value in values if _key(value) in known}
