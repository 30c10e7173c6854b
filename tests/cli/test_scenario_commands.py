import shutil

import pandas as pd
import pytest
from typer.testing import CliRunner

from firmstress.errors import InputError
from firmstress_cli.demo.files import write_economy
from firmstress_cli.scenarios import commands, design


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    write_economy(folder, firms=20, seed=1)
    return folder


def test_a_commodity_slump_is_written_as_an_ordinary_scenario(data, tmp_path):
    path = design.shock(data, "commodity_price", 25, None, 1, "baseline")
    design.write_scenario(path, "slump", tmp_path / "slump.csv")
    written, given = pd.read_csv(tmp_path / "slump.csv"), pd.read_csv(data / "scenarios.csv")
    baseline = given.query("scenario == 'baseline'").iloc[0]
    assert set(written.columns) == set(given.columns)
    assert set(written["commodity_price"]) == {
        pd.read_csv(data / "macro.csv")["commodity_price"].quantile(0.25)
    }
    assert written.at[0, "gdp_growth_pct"] < baseline["gdp_growth_pct"]
    assert written.at[0, "exchange_rate"] > baseline["exchange_rate"]
    with pytest.raises(InputError, match="exists"):
        design.write_scenario(path, "slump", tmp_path / "slump.csv")


def test_an_unknown_variable_is_refused_with_the_known_ones(data):
    with pytest.raises(InputError, match="commodity_price"):
        design.shock(data, "oil", 25, None, 1, "baseline")


def test_a_rate_hike_slows_growth_and_says_by_how_much(data, capsys):
    path = design.shock(data, "policy_rate_pct", None, 13.75, 1, "baseline")
    # Against the baseline's 9.75, 7.5 and 6.25, the rate rises by 4, 2.25 and 1.25 points.
    gaps = [-1, -1.5625, -0.875]
    assert list(path["gdp_growth_pct"] - [2.1, 3.0, 3.4]) == pytest.approx(gaps)
    assert list(path["stock_return_pct"] - [9, 10, 10]) == pytest.approx([6 * gap for gap in gaps])
    assert path["unemployment_pct"].iat[1] == pytest.approx(10.3 + 0.45 * 2.5625)
    assert "-1.0, -1.6, -0.9 points" in capsys.readouterr().out


def test_the_unconstrained_var_is_still_to_be_had(data):
    options = ["macro_response=unconstrained"]
    path = design.shock(data, "policy_rate_pct", None, 13.75, 1, "baseline", options)
    assert path["gdp_growth_pct"].iat[0] > 2.1 and list(path["stock_return_pct"]) == [9, 10, 10]


@pytest.mark.parametrize(
    ("flags", "rates", "notices"), [([], [13, 1, 0], 1), (["--own-levels"], [30, 18, 12], 0)]
)
def test_a_replay_from_a_time_of_high_rates_warns_or_takes_them_as_they_were(
    data, tmp_path, flags, rates, notices
):
    folder, to = shutil.copytree(data, tmp_path / "data"), tmp_path / "replay.csv"
    macro = pd.read_csv(folder / "macro.csv", index_col="year")
    macro.loc[[2007, 2008, 2009, 2010, 2023], "policy_rate_pct"] = [28, 30, 18, 12, 11]
    macro.to_csv(folder / "macro.csv")
    done = CliRunner().invoke(commands.app, ["replay", str(folder), "2008", f"--to={to}", *flags])
    assert list(pd.read_csv(to)["policy_rate_pct"]) == rates
    assert done.output.count("--own-levels") == notices
