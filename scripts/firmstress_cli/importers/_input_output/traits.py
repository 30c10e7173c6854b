"""The rows of sector_traits: the broad sectors, and on request the industries inside them."""

from typing import NamedTuple

from firmstress_cli.importers._input_output.economy import Economy
from firmstress_cli.importers._input_output.epa import POWER, Factors
from firmstress_cli.importers._input_output.industries import sector_of


class Traits(NamedTuple):
    label: str
    shares: dict[str, float]
    kg_per_dollar: float | None


def of_sectors(economy: Economy | None, factors: Factors | None) -> list[Traits]:
    members: dict[str, list[str]] = {}
    if factors:
        members = {sector_of(code): [] for code in (*factors.by_code, POWER)}
    for code, industry in economy.industries.items() if economy else ():
        if industry.prefixes:
            members.setdefault(industry.sector, []).append(code)
    return [
        Traits(sector, economy.shares(codes), _by_output(economy, codes, factors))
        if economy and codes
        else Traits(sector, {}, factors.of_sector(sector) if factors else None)
        for sector, codes in sorted(members.items())
    ]


def of_industries(economy: Economy | None, factors: Factors | None) -> list[Traits]:
    """BEA's industries, or else NAICS's subsectors, and then each of the EPA's codes."""
    rows: dict[tuple[str, ...], Traits] = {}
    for code, (prefixes, _, label) in economy.industries.items() if economy else ():
        if economy and prefixes:
            factor = factors.of_prefixes(*prefixes) if factors else None
            rows[prefixes] = Traits(label, economy.shares([code]), factor)
    if not factors:
        return list(rows.values())

    def within(code: str, label: str) -> Traits:
        """It repeats its industry's shares, so that each row stands by itself."""
        shares = next((row.shares for key, row in rows.items() if code.startswith(key)), {})
        return Traits(label, shares, factors.of_prefixes(code))

    # A firm that gives only four digits is told apart as power, gas or water.
    groups = {POWER} | {code[:4] for code in factors.by_code if code.startswith("22")}
    if not economy:
        # Where a subsector spans two of our sectors, as 541 does, its mean would fit neither.
        spans = {(code[:3], sector_of(code)) for code in factors.by_code}
        split = {start for start, sector in spans if sector != sector_of(start)}
        groups |= {start for start, _ in spans} - split
    return [
        *rows.values(),
        *(within(code, code) for code in sorted(groups)),
        *(within(code, f"{code} - {each.title}") for code, each in factors.by_code.items()),
    ]


def _by_output(economy: Economy, codes: list[str], factors: Factors | None) -> float | None:
    if not factors:
        return None
    each = {code: factors.of_prefixes(*economy.industries[code].prefixes) for code in codes}
    known = {code: factor for code, factor in each.items() if factor is not None}
    output = economy.output[list(known)]
    return float(output @ list(known.values()) / output.sum()) if known else None
