"""Publishers' own files, against figures worked from their cells."""

import pytest

from tests.cli.importers.samples import read, run_import
from tests.support import real_data


def imported(out, *names, flags=(), table="macro"):
    run_import("macro", *(real_data("macro_sources") / name for name in names), *flags, out=out)
    return read(out, table).set_index("year")


def test_world_bank(tmp_path):
    macro = imported(tmp_path, "API_NY.GDP.MKTP.KD.ZG_DS2_en_csv_v2.csv", flags=["--country=COL"])
    assert macro["gdp_growth_pct"][[2009, 2015]].tolist() == [1.6515, 3.0833]


def test_fred(tmp_path):
    macro = imported(tmp_path, "A191RL1Q225SBEA.csv", "TB3MS.csv")
    assert macro.index.max() == 2025
    assert macro.loc[2020].tolist() == [-2.0805, 0.365]


def test_bank_of_england(tmp_path):
    path = imported(tmp_path, "boe-2025-scenarios.xlsx", flags=["--country=GBR"], table="scenarios")
    totals = (637729 + 640592 + 640417 + 641065, 638436 + 631749 + 619707 + 613284)
    assert path["gdp_growth_pct"][2025] == pytest.approx(
        100 * (totals[1] / totals[0] - 1), abs=1e-4
    )
    assert path["policy_rate_pct"][2025] == pytest.approx((6 + 6.9 + 7.5 + 8) / 4)
    assert path["stock_return_pct"][2025] == pytest.approx(51.7 - 100)


def test_the_feds_scenarios_agree_with_its_own_importer(tmp_path):
    for command in ("macro", "fed"):
        run_import(command, real_data("fed_scenarios"), out=tmp_path / command)
    assert read(tmp_path / "macro", "scenarios").equals(read(tmp_path / "fed", "scenarios"))
