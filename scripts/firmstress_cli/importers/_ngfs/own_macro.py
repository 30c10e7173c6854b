"""Read the base year of the macro table that DATA already has, as a run would."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from firmstress_cli.configuration import file_layer, resolve_settings
from firmstress_cli.importers.report import Report
from firmstress_cli.inputs.discovery import find_files
from firmstress_cli.inputs.load import read_inputs
from firmstress_cli.inputs.tables import MACRO


@dataclass(frozen=True)
class OwnMacro:
    # The base year's filled cells, with amounts in the statements' unit.
    values: dict[str, float]
    # What a run multiplies the amounts of scenarios by, under the setting units.
    scenarios_unit: float


def read_own_macro(data: Path, base_year: int, report: Report) -> OwnMacro:
    settings = resolve_settings(file_layer(data), own_models=None)
    values: dict[str, float] = {}
    if MACRO.name in settings.sources or (
        data.is_dir() and find_files(data, needed=()).files["macro"]
    ):
        with duckdb.connect(config={"temp_directory": ""}) as connection:
            read_inputs(data, connection, settings, on_step=lambda _: None, tables=[MACRO])
            rows = connection.table("raw.macro").df().query(f"year == {base_year}")
        values = {} if rows.empty else rows.iloc[0].dropna().to_dict()
    if not values:
        report.notices.append(
            f"{data} has no macro row for {base_year}, so no level is chained to yours. If you add "
            "one with an exchange rate or a price of energy or carbon, import again."
        )
    common = settings.units.get("financials", 1.0)
    own = settings.units.get("scenarios", settings.units.get("macro", common))
    return OwnMacro(values, own / common)
