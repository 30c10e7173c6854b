import csv
from collections import Counter

import pytest

from firmstress.errors import InputError
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.headings import Headings, check_column_names
from firmstress_cli.inputs.tables import MACRO, TABLES
from firmstress_cli.project import SEEDS
from tests.cli.inputs.samples import HEADER, column, notices, read_file, rows


def test_each_synonym_names_one_real_column_of_a_table():
    with (SEEDS / "column_synonyms.csv").open(encoding="utf-8") as file:
        synonyms = [(row["column_name"], row["synonym"]) for row in csv.DictReader(file)]
    assert {name for name, _ in synonyms} <= {name for table in TABLES for name in table.columns}
    for table in TABLES:
        headings = [*table.columns, *(text for name, text in synonyms if name in table.columns)]
        assert [text for text, count in Counter(map(fold, headings)).items() if count > 1] == []


def test_spanish_headings_are_read_in_any_case(tmp_path):
    text = "AÑO;Crecimiento del PIB (%);  tasa de  politica\n2020;-7,2;1,75\n"
    connection = read_file(tmp_path / "macro.csv", text)
    assert rows(connection, "select year, gdp_growth_pct, policy_rate_pct from raw.macro") == [
        (2020, -7.2, 1.75)
    ]


def test_a_percent_sign_does_not_turn_a_rate_into_an_amount():
    assert not Headings(MACRO, {}).is_known("Nominal GDP (%)")


@pytest.mark.parametrize(
    ("column_names", "expected"),
    [({}, 1), ({"tier 1": "capital"}, 3), ({"lenders.Tier 1": "capital"}, 3)],
)
def test_the_users_mapping_beats_our_name_which_beats_a_synonym(tmp_path, column_names, expected):
    text = "lender_id,capital,Regulatory capital,Tier 1\nA,1,2,3\n"
    connection = read_file(tmp_path / "lenders.csv", text, column_names=column_names)
    assert column(connection, "select capital from raw.lenders") == [expected]
    assert '"Regulatory capital"' in notices(connection)


def test_a_mapping_for_one_table_leaves_the_others_alone():
    assert not Headings(MACRO, {"scenarios.t": "year"}).is_known("t")


def test_two_headings_with_an_equal_claim_are_refused(tmp_path):
    with pytest.raises(InputError, match='"capital" and "Capital" both stand for capital'):
        read_file(tmp_path / "lenders.csv", "lender_id,capital,Capital\nA,1,2\n")


def test_a_missing_column_is_named_with_the_heading_that_resembles_it(tmp_path):
    header = HEADER.replace("total_assets", "total_asets").replace("equity", "x")
    with pytest.raises(InputError) as error:
        read_file(tmp_path / "financials.csv", header)
    assert "no column for total_assets; total_liabilities or equity" in str(error.value)
    assert '"total_asets" (is it total_assets?)' in str(error.value)


def test_a_mapping_to_no_column_is_refused():
    with pytest.raises(InputError, match="The nearest is total_assets"):
        check_column_names({"Activo": "total_asset"})
