"""Whole runs that take too long for `make test`. `make replays` runs them."""

import shutil

import pandas as pd

from firmstress_cli.inputs.tables import TABLES, Kind
from tests.replays.conftest import SETTINGS
from tests.support import firmstress, query, real_data


def test_no_synthetic_result_depends_on_the_unit_or_on_years_after_the_base_year(tmp_path):
    firmstress("demo-data", tmp_path / "data", "--firms=250")
    other = shutil.copytree(tmp_path / "data", tmp_path / "other")
    for table in (table for table in TABLES if (other / f"{table.name}.csv").exists()):
        rows = pd.read_csv(path := other / f"{table.name}.csv", dtype=str)
        if table.name == "scenarios":
            rows = rows.assign(year=rows["year"].astype(int) - 4)
            rows.to_csv(tmp_path / "data/scenarios.csv", index=False)
        elif dates := list(rows.columns.intersection(["year", "report_date", "event_date"])):
            rows = rows[rows[dates[0]] < "2020"]
        amounts = [name for name in rows if table.columns.get(name) == Kind.AMOUNT]
        rows.assign(**(rows[amounts].astype(float) * 1000)).to_csv(path, index=False)
    summaries = []
    for data in (tmp_path / "data", other):
        out = data.with_suffix(".out")
        firmstress("run", data, "--out", out, "--set=base_year=2019", "--set=walk_forward_years=3")
        rows = query(out, "from rpt_stress_summary order by scenario, year, breakdown, segment")
        summaries.append(rows.filter(regex="model|mean_pd|weighted_pd|share"))
    pd.testing.assert_frame_equal(*summaries, rtol=1e-4, atol=1e-6)


def test_an_impossible_total_is_not_published_unless_it_is_accepted(tmp_path):
    data = shutil.copytree(real_data("brazil_listed"), tmp_path / "data")
    rows = pd.read_csv(data / "financials.csv", dtype={"firm_id": str})
    odd = rows.query("year == 2020")["total_assets"].idxmax()
    rows.loc[odd, "operating_profit"] *= 1000
    rows.to_csv(data / "financials.csv", index=False)
    run = ("run", data, "--out", tmp_path / "out", *SETTINGS)
    assert f"(financials.csv, line {odd + 2})" in firmstress(*run, expect=2).stderr
    assert not (tmp_path / "out/warehouse.duckdb").exists()
    firmstress(*run, "--set=accept_checks=[totals_are_possible]")
    assert query(tmp_path / "out", "from rpt_notice where code = 'total_implausible'").size
