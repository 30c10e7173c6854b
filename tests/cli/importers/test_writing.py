from pathlib import Path

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli import progress
from firmstress_cli.importers.writing import write_tables
from firmstress_cli.inputs.load import read_inputs
from tests.cli.importers.samples import run_import, write_us
from tests.support import settings


def write(data, value, replace=False):
    tables = {"macro": [{"year": value}], "scenarios": [{"year": value}]}
    return write_tables(data, tables, "report", [{"detail": value}], replace=replace)


def contents(data):
    return {path.name: path.read_bytes() for path in data.iterdir()}


def test_a_different_table_is_overwritten_only_on_request(tmp_path):
    assert write(tmp_path, 1) == write(tmp_path, 1) == []
    before = contents(tmp_path)
    with pytest.raises(InputError, match="--replace"):
        write(tmp_path, 2)
    assert contents(tmp_path) == before
    assert len(write(tmp_path, 2, replace=True)) == 2


@pytest.mark.parametrize("rival", ["macro.xlsx", "Macro.csv.gz", "macro"])
def test_the_same_table_in_another_form_is_refused_even_with_replace(tmp_path, rival):
    (tmp_path / rival).touch()
    with pytest.raises(InputError, match="would compete"):
        write(tmp_path, 1, replace=True)
    assert list(contents(tmp_path)) == [rival]


def test_text_like_a_formula_is_kept_and_told_of(tmp_path, monkeypatch):
    said = []
    monkeypatch.setattr(progress, "say", lambda message, *_, **__: said.append(message))
    write_tables(tmp_path, {"financials": [{"firm_id": "=A1"}]}, "report", [], replace=False)
    assert (tmp_path / "financials.csv").read_text("utf-8-sig") == "firm_id\n=A1\n"
    (notice,) = said
    assert "financials.csv has 1 cell that a spreadsheet would take for a formula" in notice


def test_a_failure_among_the_renames_puts_the_old_files_back(tmp_path, monkeypatch):
    write(tmp_path, 1)
    before, rename = contents(tmp_path), Path.replace

    def fail_on_the_last(source, target):
        if source.name == "report.csv" and target.parent == tmp_path:
            raise PermissionError
        rename(source, target)

    monkeypatch.setattr(Path, "replace", fail_on_the_last)
    with pytest.raises(PermissionError):
        write(tmp_path, 2, replace=True)
    assert contents(tmp_path) == before


def test_a_source_is_never_overwritten(tmp_path):
    source = write_us(tmp_path / "financials.csv", ("A", "alive", 2018))
    with pytest.raises(InputError, match="among the files being imported"):
        run_import(
            "us-bankruptcy", source, "--replace", "--set", "decimal_mark=point", out=tmp_path
        )


def test_three_decimals_and_awkward_names_load_as_they_were_imported(tmp_path):
    name, data = 'O\'Neil; "{{ x }}" <b>', tmp_path / "data"
    source = write_us(tmp_path / "us.csv", (name, "alive", 2018))
    run_import("us-bankruptcy", source, "--set", "decimal_mark=point", out=data)
    year = {"year": 2018, "gdp_growth_pct": 1.125, "policy_rate_pct": 2.375}
    tables = {"macro": [year], "scenarios": [year | {"scenario": "calm", "year": 2019}]}
    write_tables(data, tables, "report", [], replace=False)
    with duckdb.connect() as connection:
        read_inputs(data, connection, settings(), on_step=print)
        loaded = "select firm_id, total_assets, gdp_growth_pct from raw.financials, raw.macro"
        assert connection.sql(loaded).fetchall() == [(name, 120.125, 1.125)]
