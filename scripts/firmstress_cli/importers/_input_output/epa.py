"""Read the EPA's supply chain factors, in kilograms of CO2e for a dollar."""

import re
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from firmstress.errors import InputError
from firmstress_cli.importers._input_output.industries import sector_of
from firmstress_cli.importers.macro.cells import RIGHT_ROW
from firmstress_cli.importers.reading import OpenSheet
from firmstress_cli.importers.report import Place
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.tables import Kind
from firmstress_cli.inputs.wording import quoted

POWER = "2211"
# A judgement: about 1.5 billion tonnes from US power stations, over 500 billion dollars of sales.
ASSUMED_POWER_FACTOR = 3.0

# The margins are the emissions of the traders and carriers that come after the producer.
_HEADINGS = {
    "code": "NAICS Code",
    "title": "NAICS Title",
    "unit": "Unit",
    "factor": "Supply Chain Emission Factors without Margins",
}
_UNIT = re.compile(r"kgco2e(\d{4})usd.*")


class Factor(NamedTuple):
    place: Place
    title: str
    kg_per_dollar: float
    dollar_year: str


@dataclass(frozen=True)
class Factors:
    by_code: dict[str, Factor]
    power: float

    def of_prefixes(self, *prefixes: str) -> float | None:
        """Utilities are mostly power, so they do not take the mean of gas and water."""
        if any(POWER.startswith(prefix) for prefix in prefixes):
            return self.power
        return self._mean([code for code in self.by_code if code.startswith(prefixes)])

    def of_sector(self, sector: str) -> float | None:
        if sector == sector_of(POWER):
            return self.power
        return self._mean([code for code in self.by_code if sector_of(code) == sector])

    def _mean(self, codes: list[str]) -> float | None:
        return fmean(self.by_code[code].kg_per_dollar for code in codes) if codes else None


def name_of(heading: str) -> str | None:
    """The headings of the codes start with their edition's year."""
    folded = fold(heading).lstrip("0123456789")
    return next((name for name, known in _HEADINGS.items() if fold(known) == folded), None)


def read_factors(sheet: OpenSheet) -> dict[str, Factor]:
    columns = sheet.match(name_of)
    for name, heading in _HEADINGS.items():
        if name not in columns:
            raise InputError(
                f'{sheet.name} has no column "{heading}".\nGive the file as published.'
            )
    factors: dict[str, Factor] = {}
    for row in sheet.rows(columns, dict.fromkeys(columns, Kind.TEXT) | {"factor": Kind.RATIO}):
        if row.problem:
            raise row.error(row.problem, RIGHT_ROW)
        code, title, unit, value = (row.values[name] for name in _HEADINGS)
        code = (code or "").removesuffix(".0")
        if not (re.fullmatch(r"\d{6}", code) and sector_of(code)):
            raise row.error(f"NAICS Code is {quoted(code)}, not a code of six digits", RIGHT_ROW)
        if not (known_unit := _UNIT.fullmatch(fold(unit or ""))):
            raise row.error(
                f"Unit is {quoted(unit or '')}",
                'Give the file for all gases together, in a unit such as "kg CO2e/2022 USD".',
            )
        if value is None or value < 0:
            raise row.error(f"{_HEADINGS['factor']} is empty or negative", RIGHT_ROW)
        if code in factors:
            raise row.error(f"{code} is also in {factors[code].place}", "Remove one of the two.")
        factors[code] = Factor(row.place, title or "untitled", value, known_unit[1])
    if not factors:
        raise InputError(f"{sheet.name} has no factors.\nGive the file as published.")
    return factors
