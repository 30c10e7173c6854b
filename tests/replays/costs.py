"""Prices and carbon on real panels and on the demo, with the manual's invented traits."""

import shutil

import pandas as pd

from firmstress import api
from firmstress_cli import project
from tests.replays.conftest import SETTINGS, show
from tests.support import firmstress, query, real_data

TRAITS = project.ROOT / "docs/examples/sector_traits.csv"
QUICK = (*SETTINGS, "--set=walk_forward_years=1")


def by_sector(data, folder, shocks, *options):
    """Each shock's change in its first year's operating profit, in percent of base-year sales."""
    shutil.copy(TRAITS, data)
    firmstress("run", data, "--out", folder / "out", *QUICK, *options, is_forked=False)
    calm = pd.read_csv(data / "scenarios.csv").query("scenario == 'baseline'")
    paths = pd.concat([calm, *(calm.assign(scenario=name, **to) for name, to in shocks.items())])
    rows = api.Warehouse(folder / "out").preview(paths, by_sector=True, capital=False).sectors
    profit = rows[rows["year"] == rows["year"].min()].pivot(
        index="sector", columns="scenario", values="operating_profit"
    )
    sales = query(folder / "out", "from intermediate.int_base_firm").groupby("sector")["sales"]
    return 100 * profit[list(shocks)].sub(profit["baseline"], axis=0).div(sales.sum(), axis=0)


def test_brazil(tmp_path):
    data = shutil.copytree(
        real_data("brazil_listed"), tmp_path / "data", copy_function=shutil.copyfile
    )
    data.chmod(0o755)
    macro = pd.read_csv(data / "macro.csv").assign(commodity_price=100)
    macro.to_csv(data / "macro.csv", index=False)
    shocks = {"commodities": {"commodity_price": 60}, "energy": {"energy_price": 150}}
    changes = by_sector(data, tmp_path, shocks)
    show("Brazil: commodities 40% down, and energy 50% up", changes)
    assert list(changes.idxmin()) == ["mining", "transportation"]


def test_colombia(tmp_path):
    data, exports = tmp_path / "data", real_data("colombia_siis") / "plenas_individuales_2022"
    firmstress("import", "siis", exports, "--full-years-only", "--out", data)
    shutil.copyfile(real_data("colombia_macro/macro.csv"), data / "macro.csv")
    shutil.copy(project.ROOT / "docs/examples/colombia/scenarios.csv", data)
    base = pd.read_csv(data / "macro.csv").set_index("year").loc[2022]
    shocks = {
        "oil": {"commodity_price": 0.6 * base["commodity_price"]},
        "peso": {"exchange_rate": 1.3 * base["exchange_rate"]},
    }
    changes = by_sector(data, tmp_path, shocks, "--set=default_rate=0.02")
    show("Colombia: oil 40% down, and the dollar 30% up", changes)
    assert changes.at["mining", "oil"] < -10 and changes.at["commerce", "peso"] < -1


def test_the_ngfs_scenarios_on_the_demo(tmp_path):
    data, out = tmp_path / "data", tmp_path / "out"
    firmstress("demo-data", data)
    file = real_data("climate_and_sectors/ngfs_phase_5.xlsx")
    options = ("--region=United States", "--base-year=2023", "--replace", "--out", data)
    firmstress("import", "ngfs", file, *options)
    firmstress("run", data, "--out", out, *QUICK, is_forked=False)

    shares = ["firm_share_cover_below_1", "debt_share_cover_below_1", "firm_share_negative_equity"]
    years = query(out, "from rpt_vulnerability where breakdown = 'all' and scenario = 'baseline'")
    ranges = years.groupby("is_projected")[shares].agg(["min", "max"])
    show("The baseline's shares, observed and projected", ranges)
    rows = query(out, "from rpt_stress_summary where breakdown = 'sector'")
    pds = rows.pivot_table(index="segment", columns="scenario", values="mean_pd")
    rise = pds["net_zero_2050"] - pds["baseline"]
    tonnes = pd.read_csv(data / "sector_traits.csv", index_col="sector")["emissions_per_sales"]
    show("Mean PD up to 2050", pds.assign(rise=rise, kilograms=1000 * tonnes).sort_values("rise"))

    assert rows["year"].max() == 2050
    assert set(rise.nlargest(4).index) == set(tonnes.nlargest(4).index)
    observed, projected = (ranges.loc[flag].unstack() for flag in (False, True))
    assert (projected["min"] >= observed["min"]).all()
    assert (projected["max"] <= observed["max"] + 0.005).all()  # Negative equity is just above.
