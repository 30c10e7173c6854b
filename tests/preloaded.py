"""The libraries that tests/forked.py imports once."""

import gc
import os
from importlib import import_module

os.environ.update({f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "MKL", "OMP")})
for name in (
    "dbt.cli.main", "dbt.task.build", "dbt.adapters.duckdb", "great_expectations", "imblearn",
    "pandas", "pyarrow.parquet", "sklearn.ensemble", "statsmodels.api", "typer", "xgboost",
):  # fmt: skip
    import_module(name)
gc.freeze()
