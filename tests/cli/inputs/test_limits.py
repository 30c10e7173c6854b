import gzip

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from firmstress.errors import InputError
from firmstress_cli.inputs import limits
from tests.cli.inputs.samples import read_file, write_workbook

LENDERS = "lender_id,capital\n"
REFUSED_TEXT = {
    "columns": (LENDERS.strip() + ",x" * limits.COLUMNS, "has 2,002 columns"),
    "cell": (LENDERS + "A" * (limits.CELL_CHARACTERS + 1) + ",1", "line 2: a cell is longer"),
    "quoted cell": (LENDERS + '"' + "A" * 200_000 + '",1', "line 2: a cell is longer"),
    "line": ("x" * 2 * limits.LINE_CHARACTERS, "line 1: the line is longer"),
}


@pytest.mark.parametrize(("text", "message"), REFUSED_TEXT.values(), ids=REFUSED_TEXT)
def test_text_past_a_limit_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_file(tmp_path / "lenders.csv", text)


def test_a_long_parquet_cell_is_refused(tmp_path):
    table = pa.table({"lender_id": ["A" * (limits.CELL_CHARACTERS + 1)], "capital": [1]})
    pq.write_table(table, tmp_path / "lenders.parquet")
    with pytest.raises(InputError, match="line 1: a cell is longer"):
        read_file(tmp_path / "lenders.parquet")


@pytest.mark.parametrize(
    ("name", "pack"), [("lenders.csv", bytes), ("lenders.csv.gz", gzip.compress)]
)
def test_file_size_counts_unpacked_bytes(tmp_path, monkeypatch, name, pack):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    with pytest.raises(InputError, match="Split it into a folder"):
        read_file(tmp_path / name, pack((LENDERS + "A,1\n" * 1000).encode()))


@pytest.mark.parametrize(
    ("limit", "message"),
    [("UNPACKED_WORKBOOK_BYTES", "unpacks to more"), ("WORKSHEET_CELLS", "reaches cell B2")],
)
def test_a_workbook_past_a_limit_is_refused(tmp_path, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 3)
    path = write_workbook(
        tmp_path / "lenders.xlsx", {"Sheet": [["lender_id", "capital"], ["A", 1]]}
    )
    with pytest.raises(InputError, match=message):
        read_file(path)


@pytest.mark.parametrize(
    ("scenarios", "years", "message"),
    [(limits.SCENARIOS + 1, 1, "has 201 scenarios"), (1, limits.HORIZON_YEARS + 1, "lasts 31")],
)
def test_too_many_scenarios_or_years_are_refused(tmp_path, scenarios, years, message):
    lines = (f"s{i},{2021 + year},1,1\n" for i in range(scenarios) for year in range(years))
    text = "scenario,year,gdp_growth_pct,policy_rate_pct\n" + "".join(lines)
    connection = read_file(tmp_path / "scenarios.csv", text)
    with pytest.raises(InputError, match=message):
        limits.check_scenario_size(connection)
