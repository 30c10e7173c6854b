"""What an NGFS import has assumed or left out."""

from collections.abc import Iterator, Mapping, Sequence

from firmstress_cli.importers._amounts import unit_notice
from firmstress_cli.importers._ngfs.choice import BASELINE, UNITED_STATES, region_key
from firmstress_cli.importers._ngfs.climate import DOLLARS_OF_2022_PER_2010, Climate
from firmstress_cli.importers._ngfs.columns import Columns
from firmstress_cli.importers._ngfs.levels import Download
from firmstress_cli.importers._ngfs.own_macro import OwnMacro
from firmstress_cli.importers._ngfs.request import Request

_WITHOUT = {
    "carbon_price": "No firm pays for carbon there. Add a file with the IAM's Price|Carbon.",
    "energy_price": "It takes NiGEM's carbon price, and its price and use of oil, gas and coal.",
    "emissions_cut_pct": "Firms then go on emitting as in the base year.",
}


def on_base_year(download: Download, macro: OwnMacro) -> Iterator[str]:
    year = download.years[0]
    if any(s.scenario != BASELINE and s.is_nigem and s.values.get(year) for s in download.used):
        yield (
            f"Some scenarios have left the baseline by {year}, and your statements have not. So "
            f"all start from the baseline's {year}, and the gap in GDP and in the prices of "
            f"shares, currency, energy and carbon arrives at once in {year + 1}. Earlier years' "
            "extra inflation is not made up."
        )
    for variable in ("policy_rate", "unemployment"):
        own, levels = macro.values.get(f"{variable}_pct"), download.levels(BASELINE, variable)
        if own is not None and levels is not None:
            yield (
                f"{variable}_pct keeps its published levels. In {year} it is {levels[0]:.2f}% in "
                f"NiGEM and {own:.2f}% in your macro, and any gap is part of every scenario."
            )
    if "exchange_rate" not in macro.values:
        yield f"exchange_rate is left out: it needs your macro's value for {year}."
    elif (BASELINE, "exchange_rate", None) not in download.nigem:
        yield "exchange_rate follows the inverse of the effective rate, if the files have it."


def on_gaps(paths: Mapping[str, Columns]) -> Iterator[str]:
    for column in paths[BASELINE]:
        if lacking := [name for name, columns in paths.items() if columns[column] is None]:
            remedy = _WITHOUT.get(column, "")
            if len(lacking) < len(paths):
                remedy += " Results are not comparable with the other scenarios'."
            yield f"The files give no {column} for {', '.join(lacking)}. {remedy.strip()}".strip()


def on_climate(
    climates: Sequence[Climate], paths: Mapping[str, Columns], macro: OwnMacro, request: Request
) -> Iterator[str]:
    def having(column: str) -> list[Climate]:
        return [climate for climate in climates if paths[climate.scenario][column] is not None]

    if priced := having("carbon_price"):
        yield unit_notice("carbon_price", request.dollars_per_unit)
        has_rate = (BASELINE, "exchange_rate", None) in climates[0].download.nigem
        if not has_rate and region_key(request.region) != UNITED_STATES:
            yield "The files have no rate to the dollar, so it is held fixed for dollar prices."
    if names := _names([c for c in priced if c.nigem_carbon_price is None]):
        yield (
            f"carbon_price is the IAM's for {names}. A dollar of 2010 is taken as "
            f"{DOLLARS_OF_2022_PER_2010} of 2022, and then follows the region's inflation."
        )
    if having("energy_price"):
        yield (
            "energy_price is the real cost of the base year's oil, gas and coal, less the carbon "
            "tax that NiGEM's prices include. It falls as demand for them does. The price of "
            "electricity is not in it, so a fall may flatter the firms that buy energy."
        )
    if "commodity_price" in macro.values and not request.commodity:
        yield "commodity_price is left out. If yours is oil, gas or coal, give --commodity."
    cut = having("emissions_cut_pct")
    if names := _names([c for c in cut if c.iam_emissions is not None]):
        yield (
            f"emissions_cut_pct is from the IAM's net CO2 over NiGEM's GDP for {names}. "
            "Removals count, so it can reach 100, where firms pay nothing for carbon."
        )
    if names := _names([c for c in cut if c.iam_emissions is None]):
        yield (
            f"emissions_cut_pct is from NiGEM's use of oil, gas and coal over GDP for {names}. "
            "Capture and removals do not count, so it is smaller than an IAM's would be."
        )


def _names(climates: Sequence[Climate]) -> str:
    return ", ".join(climate.scenario for climate in climates)
