from datetime import UTC, date, datetime
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from firmstress.errors import InputError
from tests.cli.inputs.samples import VALID_FILES, column, read_file, read_folder, rows, write_files


def write(path, **columns):
    path.parent.mkdir(parents=True, exist_ok=True)
    pq.write_table(pa.table(columns), path)
    return path


def test_typed_columns_keep_their_values(tmp_path):
    path = write(
        tmp_path / "lenders.parquet",
        lender_id=[2**62 + 1, 7],
        capital=[Decimal("1.234"), Decimal("5.000")],
        provisions=pa.array([3.77, float("nan")], pa.float32()),
        risk_weighted_assets=[" 1.000,5 ", "NA"],
    )
    columns = "lender_id, capital, provisions, risk_weighted_assets, source_line"
    assert rows(read_file(path), f"select {columns} from raw.lenders") == [
        (str(2**62 + 1), 1.234, 3.77, 1000.5, 1),
        ("7", 5, None, None, 2),
    ]


@pytest.mark.parametrize("last", ["Z", " Z", "Z\xa0", '="Z"'])
def test_one_unclean_cell_among_clean_ones_is_still_cleaned(tmp_path, last):
    ids = [f"bank {number}" for number in range(50)]
    path = write(tmp_path / "lenders.parquet", lender_id=[*ids, last], capital=[1] * 51)
    query = "select lender_id from raw.lenders order by source_line"
    assert column(read_file(path), query) == [*ids, "Z"]


def test_infinity_is_not_an_amount(tmp_path):
    path = write(tmp_path / "lenders.parquet", lender_id=["A", "B"], capital=[1, float("inf")])
    with pytest.raises(InputError, match='line 2: capital is "inf", not a number'):
        read_file(path)


@pytest.mark.parametrize("zone", ["America/Bogota", "-05:00"])
def test_an_instant_takes_the_date_of_its_own_time_zone(tmp_path, zone):
    instant = pa.array([datetime(2021, 1, 1, 3, tzinfo=UTC)], pa.timestamp("us", zone))
    path = write(
        tmp_path / "events.parquet", firm_id=["A"], event_date=instant, event_type=["exit"]
    )
    assert column(read_file(path), "select event_date from raw.events") == [date(2020, 12, 31)]


def test_hive_folders_give_columns_and_a_path_is_never_a_pattern(tmp_path):
    data = write_files(tmp_path / "it's [a] {{ b }} *?", VALID_FILES)
    for folder, days in [(data, 30), (tmp_path / "it's a {{ b }} xy", 99)]:
        partition = folder / "credit_registry/report_date=2020-12-31/lender_id=007"
        write(partition / "part-0.parquet", firm_id=["A"], days_past_due=[days])
    (data / "credit_registry/_SUCCESS").touch()
    assert rows(
        read_folder(data), "select report_date, lender_id, days_past_due from raw.credit_registry"
    ) == [(date(2020, 12, 31), "007", 30)]


@pytest.mark.parametrize("damaged", [slice(-4, None), slice(4, 40)], ids=["footer", "pages"])
def test_a_damaged_file_is_refused(tmp_path, damaged):
    path = write(tmp_path / "lenders.parquet", lender_id=["A"], capital=[1])
    content = bytearray(path.read_bytes())
    content[damaged] = b"\xff" * len(content[damaged])
    with pytest.raises(InputError, match="is damaged"):
        read_file(path, bytes(content))
