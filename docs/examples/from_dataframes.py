"""From DataFrames to a chart of stressed PDs: python from_dataframes.py DATA OUT

DATA is a folder such as `firmstress demo-data DATA --firms 300` writes.
"""

import sys
from pathlib import Path

import pandas as pd
import vl_convert

from firmstress import api

data, out = map(Path, sys.argv[1:])

# Any DataFrames with the input columns will do. Ids are text, so that 007 stays 007.
tables = {
    name: pd.read_csv(data / f"{name}.csv", dtype={"firm_id": str})
    for name in ("financials", "credit_registry", "events", "macro", "scenarios")
}
settings = {"models": ["monotone_xgboost"], "walk_forward_years": 1, "is_synthetic": True}
warehouse = api.run(tables, out, settings=settings | {"draws": 16, "gdp_shocks_pct": []})

published = warehouse.mart("rpt_stress_summary").query("breakdown == 'all'")

# A what-if: the adverse scenario, with growth two points lower still. Nothing is published.
adverse = tables["scenarios"].query("scenario == 'adverse'")
deeper = adverse.assign(scenario="deeper", gdp_growth_pct=adverse["gdp_growth_pct"] - 2)
pds = pd.concat([published, warehouse.preview(deeper).headline])[["scenario", "year", "mean_pd"]]
print(pds.pivot(index="year", columns="scenario", values="mean_pd").round(4))

chart = {
    "title": "Mean probability of default, on synthetic firms",
    "width": 360,
    "data": {"values": pds.to_dict("records")},
    "mark": {"type": "line", "point": True},
    "encoding": {
        "x": {"field": "year", "type": "ordinal", "axis": {"labelAngle": 0}, "title": None},
        "y": {"field": "mean_pd", "type": "quantitative", "axis": {"format": ".0%"}, "title": None},
        "color": {"field": "scenario", "title": None},
    },
}
(out / "stressed_pds.svg").write_text(vl_convert.vegalite_to_svg(chart), encoding="utf-8")
