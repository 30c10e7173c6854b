import shutil

import pandas as pd
import pytest

from tests.end_to_end.awkward_panel import awkward_tables, write_tables
from tests.end_to_end.conftest import QUICKLY
from tests.support import fingerprint, firmstress


def with_conflict(rows):
    return pd.concat([rows, rows[rows["firm_id"] == "stops_filing"].assign(sales=7)])


def with_second_shock(rows):
    return pd.concat([rows, rows.assign(sector="G")])


def spoiled(table, spoil):
    tables = awkward_tables()
    original = tables.pop(table)
    return tables | ({table: spoil(original)} if spoil else {})


@pytest.mark.parametrize(
    ("table", "spoil", "named"),
    [
        ("macro", None, ["macro"]),
        ("financials", lambda rows: rows.drop(columns="sales"), ["financials.csv", "sales"]),
        (
            "scenarios",
            lambda rows: rows.query("scenario != 'adverse' or year != 2025"),
            ["adverse", "2025"],
        ),
    ],
)
def test_check_exits_2_naming_the_fault(tmp_path, table, spoil, named):
    message = firmstress("check", write_tables(tmp_path, spoiled(table, spoil)), expect=2).stderr
    assert all(part in message for part in named), message


@pytest.mark.parametrize(
    ("table", "spoil", "named"),
    [
        pytest.param("financials", with_conflict, ["stops_filing", "2020"], id="in reading"),
        pytest.param(
            "macro", lambda rows: rows.query("year != 2010"), ["macro", "2010"], id="in a check"
        ),
        pytest.param(
            "sector_shocks",
            with_second_shock,
            ["sector_shocks.csv, line 3", "commerce"],
            id="in dbt",
        ),
    ],
)
def test_bad_input_exits_2_naming_it_and_keeps_earlier_results(
    awkward, tmp_path, table, spoil, named
):
    out = shutil.copytree(awkward, tmp_path / "out", symlinks=True)
    data = write_tables(tmp_path / "data", spoiled(table, spoil))
    message = firmstress("run", data, "--out", out, *QUICKLY, expect=2).stderr  # No refit.
    assert all(part in message for part in named), message
    assert fingerprint(out) == fingerprint(awkward)


def test_check_reports_what_it_read_and_writes_the_data_docs(awkward, tmp_path):
    done = firmstress("check", awkward.parent / "data", "--out", tmp_path)
    statements = f"{len(awkward_tables()['financials']):,}"
    assert ["financials", statements, "0"] in [
        line.split()[:3] for line in done.stdout.splitlines()
    ]
    assert (tmp_path / "last_check_docs/index.html").is_file()
