"""Settings, synthetic rows and a way to call the command, for all tests."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from firmstress.fitting.training import Training
from firmstress.randomness import random_stream
from firmstress_cli import project
from firmstress_cli.configuration import resolve_settings
from firmstress_cli.warehouse.database import mart_names, open_published
from firmstress_cli.warehouse.output import PUBLISHED
from tests.forked import run_forked

FEATURES = pd.read_csv(project.SEEDS / "feature_catalogue.csv")
MODELS = pd.read_csv(project.SEEDS / "model_catalogue.csv")
LOG_AMOUNTS = ["log_assets", "log_sales", "log_liabilities", "log_market_value"]
COMMAND = [sys.executable, "-m", "firmstress_cli"]
ABOUT_THE_RUN = {"dim_run", "fct_run_history", "rpt_flagged_row", "rpt_check_result", "rpt_notice"}


def settings(**overrides):
    return resolve_settings(("test", {"threads": 1} | overrides))


def real_data(name):
    if not (folder := os.environ.get("FIRMSTRESS_REAL_DATA")):
        pytest.skip("FIRMSTRESS_REAL_DATA is not set")
    return Path(folder) / name


def firmstress(*arguments, expect=0, is_forked=True, **options):
    """With `is_forked=False` it is a process like any other, and takes subprocess's options."""
    words = list(map(str, arguments))
    if is_forked:
        done = run_forked(words, **options)
    else:
        done = subprocess.run([*COMMAND, *words], capture_output=True, text=True, **options)
    assert done.returncode == expect, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def query(out, sql):
    with duckdb.connect(Path(out, "warehouse.duckdb").resolve(), read_only=True) as connection:
        connection.execute("set search_path = 'marts'")
        return connection.sql(sql).df()


def fingerprint(out):
    """The hash of every published file."""
    entries = [out / name for name in PUBLISHED]
    files = [file for entry in entries for file in (entry, *entry.glob("**/*")) if file.is_file()]
    return {file.relative_to(out): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


def assert_same_marts(first, second, **tolerance):
    """Apart from those that record the files themselves, by name and line, or the runs."""
    with open_published(first) as ours, open_published(second) as theirs:
        assert mart_names(ours) == mart_names(theirs) and len(mart_names(ours)) > 80
        for mart in set(mart_names(ours)) - ABOUT_THE_RUN:
            one, other = (each.sql(f"from {mart} order by all").df() for each in (ours, theirs))
            pd.testing.assert_frame_equal(
                one, other, check_exact=not tolerance, obj=mart, **tolerance
            )


def training(rows, **overrides):
    return Training(rows, FEATURES, settings(**overrides), int(rows["year"].max()))


def labelled_rows(firms=400, years=range(2011, 2019), seed=0):
    """Synthetic training rows whose true_pd rises with leverage and last year's default."""
    random = np.random.default_rng(seed)
    index = pd.MultiIndex.from_product([[f"{n:04}" for n in range(firms)], years])
    # Later features have streams of their own, so that adding one changes no other column.
    first, later = list(FEATURES["feature"][:54]), FEATURES["feature"][54:]
    rows = pd.DataFrame(random.normal(size=(len(index), len(first))), columns=first).assign(
        **{name: random_stream(seed, name).normal(size=len(index)) for name in later},
        firm_id=index.get_level_values(0),
        year=index.get_level_values(1),
        sector=random.choice(["commerce", "mining", "others"], len(index)),
        size_class=random.choice(["micro", "small", "medium", "large"], len(index)),
        was_in_default=random.random(len(index)) < 0.15,
        has_no_equity=False,
        has_no_sales=False,
        has_no_assets=False,
        base_year=max(years),
    )
    # As in real accounts, ratios of one kind move together.
    for name, twin in (("operating_roa", "roa"), ("liabilities_to_assets", "leverage")):
        rows[name] = rows[twin] + 0.3 * rows[name]
    rows["retained_earnings_to_assets"] -= 2 * rows["leverage"]
    rows["ebitda_to_debt"] -= 1.5 * rows["leverage"]
    true_pd = expit(-2.6 + rows["leverage"] - 0.8 * rows["roa"] + 1.2 * rows["was_in_default"])
    is_default = random.random(len(rows)) < true_pd
    return rows.assign(
        true_pd=true_pd,
        is_default=is_default,
        is_default_in_window=is_default,
        window_closing_year=rows["year"] + 1,
    )


def marts_alone(out, folder):
    """A connection to a copy of the marts, free to be changed."""
    shutil.copyfile(out / "warehouse.duckdb", folder / "warehouse.duckdb")
    connection = duckdb.connect(folder / "warehouse.duckdb")
    for schema in ("raw", "staging", "intermediate"):
        connection.execute(f"drop schema if exists {schema} cascade")
    return connection
