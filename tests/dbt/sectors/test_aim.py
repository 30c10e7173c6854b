"""Shocks and traits for part of a sector, a size class or one firm."""

import pytest

from firmstress_cli.inputs._sector_codes import codes_of
from tests.dbt.sectors.economy import TABLE, economy, markets_of, notices

pytestmark = pytest.mark.xdist_group("graph")

FIRMS = {"food": "C1011", "coke": "C1910", "refiner": "C1920 - Refining", "well": "B0610 - Oil"}
SHOCKS = "scenario,year,sector,size_class,firm_id,output_growth_pct,cost_change_pct\n"


def shocked(project, folder, *rows, **changes):
    text = SHOCKS + "".join(f"shock,2021,{row}\n" for row in rows)
    return economy(project, folder, **{"firms": FIRMS} | changes, sector_shocks=text)


def felt(warehouse, column="output_change"):
    rows = warehouse.rows("int_sector_shock", "table_sector is null")
    return dict(zip(rows["firm_id"].fillna(rows["sector"]), rows[column].round(9), strict=True))


@pytest.mark.parametrize(
    ("scheme", "labels", "codes"),
    [
        ("isic", ["B0610 - Crude", "49.30", "c 19", "5"], [["0610"], ["4930"], ["19"], ["05"]]),
        ("isic", ["610", "1920", "C192"], [["0610"], ["1920"], ["192"]]),
        ("isic", ["A1", "G4", "D4930"], [["01"], ["45", "46", "47"]]),
        ("isic", ["C10-C12", "mining", "H"], [["10", "11", "12"]]),
        ("naics", ["311+312 - Food", "3241.0", "44-45"], [["311", "312"], ["3241"], ["44", "45"]]),
    ],
)  # fmt: skip
def test_the_codes_in_a_label(scheme, labels, codes):
    assert list(codes_of(labels, scheme).values()) == codes


def test_each_figure_is_from_the_narrowest_row_that_gives_it(project, tmp_path):
    warehouse = shocked(project, tmp_path, "C,,,-1,7", "19,,,-2,", "C1920,,,-3,", ",,well,-4,")
    assert felt(warehouse) == {
        "manufacturing": -0.01,
        "coke": -0.02,
        "refiner": -0.03,
        "well": -0.04,
    }
    assert felt(warehouse, "cost_change")["refiner"] == 0.07
    assert warehouse.rows("int_input_problem").empty


def test_a_size_class_is_shocked_in_one_sector_or_in_all(project, tmp_path):
    warehouse = shocked(
        project, tmp_path, "manufacturing,Micro,,-1,", ",large,,-2,", "B,small,,-3,"
    )
    assert felt(warehouse) == {"food": -0.01, "well": -0.02}


def test_a_code_that_no_firm_has_hits_none_but_those_that_have_no_code(project, tmp_path):
    assert felt(shocked(project, tmp_path, "C2410,,,-1,")) == {}
    warehouse = shocked(project, tmp_path, "C2410,,,-1,", firms={"a": "manufacturing", "b": "C10"})
    assert felt(warehouse) == {"a": -0.01}
    assert warehouse.rows("int_shock_target")["is_widened"].all()


def test_codes_of_another_scheme_are_not_compared(project, tmp_path):
    """ISIC's 3240 is toys."""
    traits = "naics,wage_share\n324,0.1\nmanufacturing,0.3\n"
    warehouse = economy(project, tmp_path, {"a": "3240"}, sector_traits=traits)
    assert warehouse.rows("int_opening_statement")["wage_share"].item() == 0.3
    assert "324" in notices(warehouse)["sector_traits_unmatched"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["C19,,,-1,", "19 - Fuels,,,-2,"], 'line 3: "19 - Fuels" is the sector manufacturing'),
        (["C,tiny,,-1,"], 'line 2: size_class is "tiny"'),
    ],
)
def test_rows_that_cannot_be_followed_are_refused(project, tmp_path, rows, words):
    problems = shocked(project, tmp_path, *rows).rows("int_input_problem")
    assert words in problems["message"].item()


def test_a_firms_own_trait_comes_before_its_codes_and_that_before_its_sectors(project, tmp_path):
    traits = "sector,wage_share,export_share\nmanufacturing,0.3,0.5\nC19,0.1,\nhospitality,0.4,\n"
    own = {"wage_share": [None, 0.2, None, None]}
    warehouse = economy(project, tmp_path, FIRMS, own=own, sector_traits=traits)
    rows = warehouse.rows("int_opening_statement").set_index("firm_id")
    assert rows["wage_share"].dropna().to_dict() == {"food": 0.3, "coke": 0.2, "refiner": 0.1}
    assert rows["export_share"].count() == 3
    assert notices(warehouse)["sector_traits_unmatched"].endswith(": hospitality.")


def test_sector_mapping_takes_the_longest_code_and_names_a_key_that_matches_nothing(
    project, tmp_path
):
    mapping = {"B0610": "oil", "C19": "fuels", "192": "oil", "Z": "none"}
    warehouse = economy(project, tmp_path, FIRMS, settings={"sector_mapping": mapping})
    sectors = warehouse.rows("int_base_firm").set_index("firm_id")["sector"].to_dict()
    assert sectors == {"food": "manufacturing", "coke": "fuels", "refiner": "oil", "well": "oil"}
    assert notices(warehouse)["sector_mapping_unused"].endswith('has "Z".')


def test_a_firm_is_in_its_codes_row_of_the_table_or_else_in_all_of_its_sectors(project, tmp_path):
    table = "sector,customer,amount\nC10-C12,final_demand,30\nC19,final_demand,10\n"
    firms = {"a": "C1104", "b": "manufacturing", "c": "mining"}
    warehouse = economy(project, tmp_path, firms, input_output=table)
    assert markets_of(warehouse).chain.members.toarray().tolist() == [[1, 0], [0.75, 0.25], [0, 0]]
    assert notices(warehouse)["sectors_not_in_table"].endswith(": mining.")


def test_only_a_shock_to_a_whole_sector_of_the_table_passes_through_it(project, tmp_path):
    warehouse = shocked(
        project, tmp_path, "G,,,-1,", "C19,,,-2,", "B,large,,-3,", input_output=TABLE
    )
    rows = warehouse.rows("int_sector_shock", "table_sector is not null")
    assert list(rows["sector"]) == ["commerce"]
