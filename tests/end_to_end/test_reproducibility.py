import pandas as pd
import pytest

from tests.end_to_end.awkward_panel import awkward_tables, write_tables
from tests.end_to_end.conftest import QUICKLY
from tests.support import firmstress, query

# These record the files themselves: their hashes and line numbers.
ABOUT_THE_FILES = {"dim_run", "rpt_flagged_row", "rpt_check_result", "rpt_notice"}


def test_row_order_and_cores_change_no_result(awkward, tmp_path):
    tables = {name: rows.sample(frac=1, random_state=0) for name, rows in awkward_tables().items()}
    data = write_tables(tmp_path / "data", tables)
    firmstress("run", data, "--out", tmp_path / "out", *QUICKLY, "--set", "threads=2")
    for mart in {path.stem for path in (awkward / "parquet").iterdir()} - ABOUT_THE_FILES:
        first, second = (
            query(out, f"from {mart} order by all") for out in (awkward, tmp_path / "out")
        )
        pd.testing.assert_frame_equal(first, second, check_exact=True, obj=mart)


@pytest.fixture(scope="module")
def rewritten_from_2020(shared):
    """Everything from 2020 on is different, and there are no models to wait for."""

    def build(folder):
        tables = awkward_tables()
        financials, registry = tables["financials"], tables["credit_registry"]
        accounts = financials.select_dtypes("number").columns.drop("year")
        financials[accounts] = financials[accounts].mul(
            1 + 2 * (financials["year"] >= 2020), axis=0
        )
        financials.loc[financials["year"] >= 2020, "sector"] = "mining"
        registry.loc[registry["report_date"] >= "2020", "days_past_due"] = 90
        tables["macro"].loc[tables["macro"]["year"] >= 2020, "unemployment_pct"] = 30
        firmstress(
            "run",
            write_tables(folder / "data", tables),
            "--out",
            folder / "out",
            "--set",
            "models=[]",
        )

    return shared("rewritten", build) / "out"


def test_no_feature_depends_on_the_year_it_predicts(awkward, rewritten_from_2020):
    def features(out, year):
        return query(
            out,
            f"select * exclude (is_default) from fct_feature where year = {year} order by firm_id",
        )

    assert features(awkward, 2020).equals(features(rewritten_from_2020, 2020))
    assert not features(awkward, 2021).equals(features(rewritten_from_2020, 2021))
