"""What `score` and `sql` write is whole, unaltered, and has nothing stale beside it."""

import csv
import io
from datetime import datetime

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from firmstress.errors import InputError
from firmstress_cli import api
from firmstress_cli.main import app
from firmstress_cli.stored.reverse import Reversal
from firmstress_cli.stored.score import Scores
from tests.cli.queries.test_sql_command import OLDER, sql, warehouse

IDS = ["=1+1", "007", "https://example.com", "-5"]
REJECTED = pd.DataFrame({"file": ["a.csv"], "line": [3], "reason": ["bad"], "detail": ["Bad."]})


def cells(path):
    book = openpyxl.load_workbook(path)
    assert not [c for sheet in book for row in sheet for c in row if c.data_type == "f"]
    return {sheet.title: list(sheet.values) for sheet in book}


def command(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return warehouse(tmp_path_factory.mktemp("out"), OLDER)


@pytest.fixture
def score(monkeypatch, tmp_path):
    def score(to, rejected=0, statements="a.csv"):
        pds = pd.DataFrame({"firm_id": IDS, "pd": [0.25, 0.5, None, 1], "is_at_risk": True})
        monkeypatch.setattr(api, "score", lambda *_, **__: Scores(pds, REJECTED[:rejected], []))
        return command("score", tmp_path / statements, "--to", tmp_path / to)

    return score


def test_a_clean_score_takes_away_the_earlier_rejected_rows(score, tmp_path):
    score("pds.csv", rejected=1)
    assert list(pd.read_csv(tmp_path / "pds_rejected.csv")["line"]) == [3]
    score("pds.csv")
    assert [path.name for path in tmp_path.iterdir()] == ["pds.csv"]


def test_a_file_of_ones_own_with_that_name_is_neither_removed_nor_replaced(score, tmp_path):
    (mine := tmp_path / "loans_rejected.csv").write_text("firm_id,reason\n1,declined\n")
    score("loans.csv")
    with pytest.raises(InputError, match="holds something else"):
        score("loans.csv", rejected=1)
    with pytest.raises(InputError, match="overwrite the statements"):
        score("loans.csv", statements=mine.name)
    assert "declined" in mine.read_text()


def test_scores_as_csv_keep_a_formula_and_tell_of_it(score, tmp_path):
    said = score("pds.csv").stderr
    assert "1 cell that a spreadsheet would take for a formula, such as '=1+1'" in said
    assert list(pd.read_csv(tmp_path / "pds.csv", dtype=str)["firm_id"]) == IDS


def test_scores_as_a_workbook_keep_text_as_text(score, tmp_path):
    assert score("pds.xlsx").stderr == ""
    headings, *rows = cells(tmp_path / "pds.xlsx")["PDs"]
    assert headings == ("firm_id", "pd", "is_at_risk")
    assert rows == list(zip(IDS, [0.25, 0.5, None, 1], [True] * 4, strict=True))


@pytest.mark.parametrize(
    ("text", "is_formula"),
    [
        *((text, True) for text in ("=A1", "+A1", "-2+3", "@SUM(1)", "\t=A1", "\r=A1", "- Ltd")),
        *((text, False) for text in ("-5", "+1.234,5", "-1e-5", "-", "a=b", "a\rb", "")),
    ],
)
def test_a_csv_tells_of_a_formula_and_alters_no_cell(out, text, is_formula):
    done = sql(out, f"select '{text}' as name, -1.5 as amount", "--format=csv")
    printed = io.StringIO(done.stdout_bytes.decode(), newline="")
    assert list(csv.reader(printed)) == [["name", "amount"], [text, "-1.5"]]
    assert ("formula" in done.stderr) == is_formula


def test_a_query_is_written_to_a_csv_file(out, tmp_path):
    done = sql(out, "select 'Łódź' as \"=a\"", "--to", tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text("utf-8") == "=a\nŁódź\n"
    assert "Wrote 1 rows" in done.stderr and "formula" in done.stderr


def test_a_workbook_has_as_text_what_excel_cannot_hold_as_it_is(out, tmp_path):
    values = {
        "'=1+1'": "=1+1", "'<r>a</r>'": "<r>a</r>", "12345678901234567": "12345678901234567",
        "'inf'::double": "inf", "date '1899-01-01'": "1899-01-01", "null": None, "1.5": 1.5,
        "date '2020-01-02'": datetime(2020, 1, 2),
    }  # fmt: skip
    sql(out, f"select {', '.join(values)}", "--to", tmp_path / "a.xlsx")
    assert cells(tmp_path / "a.xlsx")["Result"][1] == tuple(values.values())


@pytest.mark.parametrize(("rows", "sheets"), [(0, [[]]), (2, [[0, 1]]), (3, [[0, 1], [2]])])
def test_rows_past_the_last_of_a_sheet_go_on_the_next(out, tmp_path, monkeypatch, rows, sheets):
    monkeypatch.setattr("firmstress_cli._files.excel.MOST_ROWS", 2)
    sql(out, f"from range({rows})", "--to", tmp_path / "a.xlsx")
    written = [[cell for (cell,) in sheet] for sheet in cells(tmp_path / "a.xlsx").values()]
    assert written == [["range", *sheet] for sheet in sheets]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["select repeat('a', 32768)", "--to=a.xlsx"], "Row 2, column 1 does not fit in Excel"),
        (["select error('late') from range(2)", "--to=a.csv"], "late"),
        (["select 1", "--to=a.txt"], "must be a .csv or .xlsx file"),
        (["select 1", "--to=a.csv", "--format=json"], "Leave out --format"),
        (["select 1 as a, 2 as a", "--format=json"], 'Two columns are called "a"'),
    ],
)
def test_what_cannot_be_written_whole_is_refused(out, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        sql(out, *arguments)
    assert not list(tmp_path.iterdir())


def test_a_query_cannot_replace_the_published_workbook(out):
    with pytest.raises(InputError, match="among the published results"):
        sql(out, "select 1", "--to", out / "summary.xlsx")


def test_reverse_refuses_to_write_beside_an_earlier_scenarios_sector_shocks(out, tmp_path):
    (tmp_path / "found_sector_shocks.csv").touch()
    with pytest.raises(InputError, match=r"found_sector_shocks\.csv exists"):
        command("reverse", "--out", out, "--debt-at-risk=0.5", "--to", tmp_path / "found.csv")


def test_reverse_refuses_a_missing_folder_before_it_publishes(out, tmp_path):
    with pytest.raises(InputError, match="its folder is missing"):
        command("reverse", "--out", out, "--debt-at-risk=0.5", "--to", tmp_path / "no/found.csv")


@pytest.mark.parametrize("is_reached", [True, False])
def test_reverse_prints_what_it_found_and_writes_the_mildest(monkeypatch, tmp_path, is_reached):
    target = {"scenario": "baseline", "measure": "debt_share_at_risk", "level": 0.5, "year": 2024}
    shock = {"gdp_shock_pct": -3, "rate_shock_pct": 1.5, "outcome": 0.51, "driver": None}
    shocks = pd.DataFrame([target | shock]).assign(is_reached=is_reached, is_mildest=is_reached)
    path = pd.DataFrame([{"scenario": "worst", "year": 2024, "gdp_growth_pct": -1.25}])
    sectors = pd.DataFrame([{"scenario": "worst", "year": 2024, "sector": "mining"}])
    files = {"found.csv": path, "found_sector_shocks.csv": sectors} if is_reached else {}
    monkeypatch.setattr(api, "reverse", lambda *_, **__: Reversal(shocks, *files.values()))

    done = command("reverse", "--debt-at-risk=0.5", "--name=worst", "--to", tmp_path / "found.csv")
    verdict = "mildest" if is_reached else "not reached"
    assert f"{verdict} -3.00 +1.50 51.00% 2024" in " ".join(done.stdout.split())
    assert {file.name for file in tmp_path.iterdir()} == files.keys()
    for name, rows in files.items():
        pd.testing.assert_frame_equal(pd.read_csv(tmp_path / name), rows)


@pytest.mark.parametrize(
    ("level", "message"),
    [
        ({}, "Give one of"),
        ({"debt_at_risk": 0.5, "debt_below_cover": 0.5}, "Give one of"),
        ({"loss": 100}, "Give one of"),
        ({"debt_at_risk": 60}, "cannot be 60"),
        ({"lender": "a", "loss": float("nan")}, "cannot be nan"),
    ],
)
def test_reverse_needs_one_level_that_makes_sense(out, level, message):
    with pytest.raises(InputError, match=message):
        api.reverse(out, **level)
