"""A program written for the release, on names that have since moved or been replaced.

It prints what they give as JSON. The release's code runs it too.
"""

import json
import sys

import pandas as pd
from firmstress.duration.tables import duration_tables
from firmstress.scorecard.report import scorecard_tables
from firmstress.simulation.least_squares import *  # noqa: F403
from firmstress.underwriting.tables import paper_tables
from firmstress.validation.metrics import Ranking, measure

from firmstress.default_models.catalogue import Entry
from firmstress.validation.study import Study
from firmstress_cli import project
from firmstress_cli.configuration import default_settings, resolve_settings

rows = pd.read_parquet(sys.argv[1])
features, sizes = (
    pd.read_csv(project.SEEDS / f"{name}.csv") for name in ("feature_catalogue", "size_classes")
)
# The release's results depended on the unit of amounts. This setting gives them again.
as_released = {"arcsinh_unit": 1} if "arcsinh_unit" in default_settings() else {}
settings = resolve_settings(("test", {"threads": 1} | as_released))
study, entry = Study.of(rows, features, settings), Entry("woe_logit", "woe.WoeLogit", "split")
stored = pd.DataFrame([vars(entry) | study.development(study.holdout).develop(entry).to_row()])
quarters = 4 * (rows["year"] - rows["year"].min())
spells = rows.assign(start_quarter=quarters, stop_quarter=quarters + 4)
tables = {
    "duration": duration_tables(spells, features, settings),
    "scorecard": scorecard_tables(study, stored),
    "underwriting": paper_tables(study, ["underwriting_logit"], sizes),
}
outcomes = rows["true_pd"].to_numpy(), rows["is_default"].to_numpy()
design = rows[["roa"]].assign(one=1.0).to_numpy()
results = {
    name: list(map(json.loads, table["record"].to_pylist())) for name, table in tables.items()
}
results |= {
    "auc": Ranking.of(*outcomes).auc,
    "measures": measure(*outcomes),
    "slopes": list(least_squares(design, outcomes[0]).estimate),  # noqa: F405
}
print(json.dumps(results))
