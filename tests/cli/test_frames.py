"""DataFrames as inputs, and the process that a build runs in."""

import logging
import os

import numpy as np
import pandas as pd
import pytest

from firmstress_cli import api, progress
from firmstress_cli.demo.economy import generate
from firmstress_cli.process import apart
from tests.end_to_end.awkward_panel import write_tables
from tests.support import firmstress


@pytest.fixture(scope="module")
def tables():
    return dict(generate(firms=40, seed=3).tables)


def test_frames_in_pandas_own_shapes_are_read_as_their_files_are(tables, tmp_path):
    financials, registry = tables["financials"], tables["credit_registry"]
    quarters = pd.to_datetime(registry["report_date"]).dt.to_period("Q")
    sales = (
        financials["sales"]
        .astype(object)
        .where(financials.index % 2 == 0, financials["sales"].map(repr))
    )
    shaped = {
        "financials": financials.assign(
            sales=sales, sector=financials["sector"].astype("category")
        ).set_index(["firm_id", "year"]),
        "credit_registry": registry.assign(report_date=quarters).iloc[::-1],
        "macro": tables["macro"].convert_dtypes().set_index("year", drop=False),
        "scenarios": write_tables(tmp_path, tables) / "scenarios.csv",
        "sector_shocks": None,
    }
    from_frames, from_files = api.check(tables | shaped), api.check(tmp_path)
    assert len(from_files.years) > 10
    pd.testing.assert_frame_equal(from_frames.years, from_files.years)
    pd.testing.assert_frame_equal(from_frames.tables, from_files.tables)


def test_a_row_that_is_set_aside_is_found_by_its_position(tables):
    spoiled = tables["financials"].astype({"total_assets": object})
    spoiled.iloc[6, spoiled.columns.get_loc("total_assets")] = "see note 4"
    (rejected,) = api.check(tables | {"financials": spoiled}).rejected_rows.itertuples()
    assert rejected.line == 7 and "see note 4" in rejected.detail


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"finances": pd.DataFrame()}, 'no input table "finances"'),
        ({"macro": np.zeros(3)}, "macro is a ndarray"),
        ({"macro": "nowhere.csv"}, "nowhere.csv is not there"),
        ({"macro": pd.DataFrame([[1, 2]], columns=["year", "year"])}, "each given once"),
        ({"macro": None}, "no macro table"),
    ],
)
def test_what_is_not_a_table_is_refused(tables, change, message):
    with pytest.raises(api.InputError, match=message):
        api.check(tables | change)


def test_another_process_gives_its_result_its_progress_and_its_errors(caplog):
    assert apart(os.getpid) != os.getpid()
    with caplog.at_level(logging.INFO, "firmstress"):
        apart(progress.say, "Half way", "step", firms=3)
    assert [(each.getMessage(), each.facts) for each in caplog.records] == [
        ("Half way", {"firms": 3})
    ]
    with pytest.raises(ZeroDivisionError):
        apart(divmod, 1, 0)
    with pytest.raises(ChildProcessError, match="status 9"):
        apart(os._exit, 9)


def test_a_scheduler_gets_the_version_and_a_shell_its_completions():
    assert firmstress("--version").stdout.startswith("firmstress 0.")
    typed = {
        "_FIRMSTRESS_COMPLETE": "complete_bash",
        "COMP_WORDS": "firmstress re",
        "COMP_CWORD": "1",
    }
    assert {"restore", "reverse"} <= set(firmstress(env=os.environ | typed).stdout.split())
