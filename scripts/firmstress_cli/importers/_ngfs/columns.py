"""One scenario's levels, as the columns of the scenarios table."""

import numpy as np

from firmstress.errors import InputError
from firmstress_cli.importers._ngfs.climate import Climate
from firmstress_cli.importers._ngfs.levels import Download, Levels
from firmstress_cli.importers._ngfs.own_macro import OwnMacro
from firmstress_cli.importers._ngfs.request import Request

# A value for each year after the base year, or None where the files cannot give the column.
Columns = dict[str, Levels | None]


def required(download: Download, scenario: str, variable: str) -> Levels:
    if (levels := download.levels(scenario, variable)) is None:
        raise InputError(
            f"NiGEM's {scenario} has no {variable.replace('_', ' ')}.\n"
            "Download GDP, the inflation rate and the central bank's rate for every scenario."
        )
    return levels


def deflator(download: Download, scenario: str) -> Levels:
    """The region's price level in dollars, with the base year at 1."""
    prices = np.cumprod(np.append(1, 1 + required(download, scenario, "inflation")[1:] / 100))
    per_dollar = download.levels(scenario, "exchange_rate")
    return prices if per_dollar is None else prices * per_dollar[0] / per_dollar


def scenario_columns(climate: Climate, macro: OwnMacro, request: Request) -> Columns:
    download, scenario, base = climate.download, climate.scenario, macro.values
    gdp = required(download, scenario, "gdp")
    carbon = climate.carbon_price_rise()
    if carbon is not None:
        carbon = base.get("carbon_price", 0) + carbon / request.dollars_per_unit
        carbon /= macro.scenarios_unit
    columns = {
        "gdp_growth_pct": _growth_pct(gdp),
        "policy_rate_pct": required(download, scenario, "policy_rate"),
        "inflation_pct": required(download, scenario, "inflation"),
        "unemployment_pct": download.levels(scenario, "unemployment"),
        "stock_return_pct": _growth_pct(download.levels(scenario, "equity_price")),
        "carbon_price": carbon,
        "energy_price": _chained(climate.energy_price(), base.get("energy_price", 100)),
        "emissions_cut_pct": climate.emissions_cut_pct(gdp),
    }
    if "exchange_rate" in base:
        rate = _exchange_rate(download, scenario)
        columns["exchange_rate"] = _chained(rate, base["exchange_rate"])
    if request.commodity:
        if "commodity_price" not in base:
            raise InputError(
                f"--commodity needs the commodity_price of {request.base_year} in DATA's macro.\n"
                "Add it, or leave the flag out."
            )
        price = climate.fuel_price(request.commodity)
        columns["commodity_price"] = _chained(price, base["commodity_price"])
    return {name: None if levels is None else levels[1:] for name, levels in columns.items()}


def _exchange_rate(download: Download, scenario: str) -> Levels | None:
    """The dollar has no rate against itself. Its effective rate rises as it strengthens."""
    if (per_dollar := download.levels(scenario, "exchange_rate")) is not None:
        return per_dollar
    effective = download.levels(scenario, "effective_exchange_rate")
    return None if effective is None else 1 / effective


def _growth_pct(levels: Levels | None) -> Levels | None:
    return None if levels is None else np.append(np.nan, 100 * (levels[1:] / levels[:-1] - 1))


def _chained(levels: Levels | None, base: float) -> Levels | None:
    return None if levels is None else base * levels / levels[0]
