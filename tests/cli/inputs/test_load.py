"""Whole loads, from a folder to the `raw` schema and the data docs."""

import hashlib

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli.inputs.load import load_inputs
from firmstress_cli.inputs.tables import TABLES
from tests.cli.inputs.samples import VALID_FILES, column, rows, settings, write_files
from tests.support import real_data


def load(data, docs_dir=None, **changes):
    connection = duckdb.connect()
    load_inputs(data, connection, settings(**changes), docs_dir=docs_dir, on_step=lambda _: None)
    return connection


def test_every_table_exists_with_every_column_and_data_is_left_alone(tmp_path):
    connection = load(write_files(tmp_path, VALID_FILES))
    for table in TABLES:
        expected = [*table.columns, "source_file", "source_line"]
        assert connection.table(f"raw.{table.name}").columns == expected
    assert dict(rows(connection, "select file, sha256 from raw.input_file")) == {
        name: hashlib.sha256(text.encode()).hexdigest() for name, text in VALID_FILES.items()
    }
    assert {path.name for path in tmp_path.iterdir()} == set(VALID_FILES)


def test_errors_are_reported_together_and_the_data_docs_hold_no_user_text(tmp_path):
    name = "<script>{{ 7 * 7 }}{year}</script>"
    files = {
        "scenarios.csv": VALID_FILES["scenarios.csv"] + f"{name},2021,1,1\n{name},2023,1,1\n",
        "macro.csv": VALID_FILES["macro.csv"].replace("2019", "2018"),
    }
    docs = write_files(tmp_path / "$HOME's docs", {"validations/earlier.html": ""})
    with pytest.raises(InputError) as error:
        load(write_files(tmp_path / "data", VALID_FILES | files), docs)

    assert "macro has no gdp_growth_pct and policy_rate_pct for 2019" in str(error.value)
    assert f'scenarios.csv, line 7: scenario "{name}" has no year 2022' in str(error.value)
    assert not (docs / "validations/earlier.html").exists()
    assert '<a href="validations/scenarios/' in (docs / "index.html").read_text("utf-8")
    pages = "".join(page.read_text("utf-8") for page in docs.rglob("*.html"))
    assert "No scenario skips a year." in pages
    assert "7 * 7" not in pages
    assert "great-expectations-web-assets" not in pages


def test_a_base_year_without_statements_is_the_only_error_reported(tmp_path):
    with pytest.raises(InputError, match=r"^base_year is 2025, .* from 2017 to 2020\.\n[^\n]*$"):
        load(write_files(tmp_path, VALID_FILES), base_year=2025)


def test_an_earlier_base_year_moves_what_scenarios_and_macro_need(tmp_path):
    files = {
        "scenarios.csv": "scenario,year,gdp_growth_pct,policy_rate_pct\nbase,2019,3,2\n",
        "macro.csv": "year,gdp_growth_pct,policy_rate_pct\n2017,1,\n2018,3,2\n",
    }
    connection = load(write_files(tmp_path, VALID_FILES | files), base_year=2018)
    assert column(connection, "select bool_and(is_passed) from raw.check_result") == [True]


def test_every_row_of_the_us_panel_is_used_and_matches_a_plain_reading():
    data = real_data("us_listed")
    connection = load(data)
    plain = connection.read_csv(data / "financials.csv")
    loaded = connection.table("raw.financials").select(*plain.columns)
    assert len(loaded) == 57_941
    assert plain.except_(loaded).fetchall() == []
    assert rows(connection, "from raw.rejected_row") == []
