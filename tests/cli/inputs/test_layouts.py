"""The demo's statements, laid out as vendors and regulators do, load as the plain file does."""

import duckdb
import pandas as pd
import pytest

from firmstress.errors import InputError
from firmstress_cli.configuration import RunSettings
from firmstress_cli.demo.economy import generate
from firmstress_cli.inputs.load import read_inputs
from tests.cli.inputs.samples import (
    VALID_FILES,
    column,
    read_file,
    rows,
    write_files,
    write_workbook,
)

STATEMENTS = "select * exclude (source_file, source_line) from raw.financials order by all"
TEXTS = ["sector", "firm_name", "country", "statement_date"]


@pytest.fixture(scope="module")
def plain():
    statements = generate(20, 3).tables["financials"].query("year >= 2021")
    return statements.drop(columns=TEXTS, errors="ignore").astype({"firm_id": str})


def loaded(path, frame, **options):
    if path.suffix == ".csv":
        frame.to_csv(path, index=False, **options)
    else:
        {".xlsx": frame.to_excel, ".parquet": frame.to_parquet}[path.suffix](path, index=False)
    return rows(read_file(path), STATEMENTS)


def wide(plain, heading):
    spread = plain.pivot(index="firm_id", columns="year")
    return spread.set_axis([heading.format(*each) for each in spread.columns], axis=1).reset_index()


def long(plain):
    return plain.melt(["firm_id", "year"], var_name="Cuenta", value_name="Valor").sample(
        frac=1, random_state=1
    )


def long_by_year(plain):
    return (
        long(plain).pivot(index=["firm_id", "Cuenta"], columns="year", values="Valor").reset_index()
    )


@pytest.mark.parametrize(
    ("suffix", "layout", "options"),
    [
        (".csv", lambda plain: wide(plain, "{}_{}"), {"sep": ";", "decimal": ","}),
        (".xlsx", lambda plain: wide(plain, "{}\nth EUR {}"), {}),
        (".parquet", lambda plain: wide(plain, "FY{1} {0}"), {}),
        (".csv", long, {}),
        (".parquet", long, {}),
        (".xlsx", long_by_year, {}),
    ],
)
def test_a_layout_gives_the_same_rows(tmp_path, plain, suffix, layout, options):
    expected = loaded(tmp_path / "financials.csv", plain)
    assert len(expected) == len(plain) > 10
    assert loaded(tmp_path / f"financials{suffix}", layout(plain), **options) == expected


def test_a_database_table_may_be_long(tmp_path, plain):
    with duckdb.connect(tmp_path / "panel.duckdb") as database:
        database.from_df(long(plain)).create("financials")
    write_files(tmp_path, {name: VALID_FILES[name] for name in ("macro.csv", "scenarios.csv")})
    settings = RunSettings(sources={"financials": {"duckdb": "panel.duckdb"}})
    read_inputs(tmp_path, connection := duckdb.connect(), settings, on_step=print)
    assert rows(connection, STATEMENTS) == loaded(tmp_path / "financials.csv", plain)


def test_two_amounts_for_one_account_are_refused(tmp_path, plain):
    accounts = long(plain).dropna()
    with pytest.raises(InputError, match=f"lines 2 and {len(accounts) + 2} give different"):
        loaded(tmp_path / "financials.csv", pd.concat([accounts, accounts[:1].assign(Valor=0.5)]))


def test_years_in_different_units_are_refused(tmp_path, plain):
    frame = wide(plain, "{} th USD {}").rename(columns={"sales th USD 2022": "sales m USD 2022"})
    with pytest.raises(InputError, match="different units"):
        loaded(tmp_path / "financials.csv", frame)


ACCOUNTS = ["total_assets", "equity", "long_term_debt", "sales", "operating_profit", "net_profit"]
WIDE = "firm_id," + ",".join(f"{name} {year}" for year in (2022, 2023) for name in ACCOUNTS)
FIGURES = ",9,4,3,8,2,1,10,5,4,9,3,2"


def test_a_total_under_years_side_by_side_is_no_firm(tmp_path):
    text = f"{WIDE},NAICS 2017,cash\nA{FIGURES},221112,7\nTOTAL{FIGURES},,7\n"
    read = read_file(tmp_path / "financials.csv", text)
    assert rows(read, "select firm_id, year, sector, cash from raw.financials") == [
        ("A", year, "221112 → electricity", None) for year in (2022, 2023)
    ]
    assert column(read, "select reason from raw.rejected_row") == ["not_a_data_row"] * 2


def test_mapping_one_years_heading_maps_each_year_to_its_own(tmp_path):
    text = f"{WIDE.replace('long_term_debt', 'Deudas mil EUR')}\nA{FIGURES}\n"
    mapping = {"Deudas mil EUR 2023": "long_term_debt"}
    read = read_file(tmp_path / "financials.csv", text, column_names=mapping)
    assert column(read, "select long_term_debt from raw.financials") == [3, 4]


def test_an_account_may_be_spelled_in_several_ways_but_has_one_unit(tmp_path):
    lines = [f"{firm},2022,{name},5,EUR" for firm in "AB" for name in ACCOUNTS]
    text = "\n".join(["firm_id,year,account,value,unit", *lines, "A,2022,staff,9,people"])
    text = text.replace("B,2022,sales,5", "B,2022,Ventas,6")
    read = read_file(tmp_path / "financials.csv", text)
    assert column(read, "select sales from raw.financials") == [5, 6]
    with pytest.raises(InputError, match='"EUR" on line 2 but "USD" on line 11'):
        read_file(tmp_path / "financials.csv", text.replace("6,EUR", "6,USD"))


def test_compustat_needs_no_mapping(tmp_path):
    text = (
        "gvkey,datadate,fyear,tic,at,lt,ceq,seq,dlc,dltt,revt,sale,oiadp,ni,xint,sic,naics\n"
        "001004,20200531,2019,AIR,100,60,35,40,5,25,81,80,8,3,2,5080,423860\n"
    )
    query = "select firm_id, year, equity, sales, financial_costs, sector from raw.financials"
    assert rows(read_file(tmp_path / "financials.csv", text), query) == [
        ("001004", 2019, 40, 80, 2, "423860 → commerce")
    ]
    without_year = read_file(tmp_path / "financials.csv", text.replace("fyear", "other"))
    assert column(without_year, "select year from raw.financials") == [2020]


def test_an_error_lists_the_headings_of_what_looks_like_the_table(tmp_path):
    sheets = {
        "Cover": [["Country", "Utopia"], ["Exported", "today"]],
        "Data": [["Ranking"], ["Clave", "Bienes", "Fondos", "Giro"], [1, 2, 3, 4]],
    }
    with pytest.raises(InputError, match='row 2 of the worksheet "Data": "Clave", "Bienes"'):
        read_file(write_workbook(tmp_path / "financials.xlsx", sheets))
