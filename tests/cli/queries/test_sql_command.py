"""`firmstress sql` lists, describes and runs examples, on a warehouse of a few empty marts."""

import json
import subprocess
import sys

import duckdb
import pytest
from typer.testing import CliRunner

from firmstress.errors import InputError
from firmstress_cli.main import app
from firmstress_cli.queries.catalogue import examples
from firmstress_cli.warehouse.database import WAREHOUSE

OLDER = """
    create schema marts;
    create table marts.dim_run as select 1 as format_version;
    create table marts.fct_spell (firm_id varchar);
    create schema staging;
    create table staging.fct_spell (hidden integer);
"""
NEWER = """
    create table marts.fct_firm_risk as select 'mining' as sector, 2.5::double as financial_debt;
    comment on table marts.fct_firm_risk is 'Each [red]firm.\n More about it.';
    comment on column marts.fct_firm_risk.sector is 'Its sector.';
    create view marts."Watch_list" as select 1 as firm;
    create table marts.dim_mart as from (
        values ('dim_mart', 'detail'), ('dim_run', 'detail'), ('fct_spell', 'replication'),
            ('fct_firm_risk', 'headline')
    ) as rows (mart, tier);
"""


def warehouse(folder, script):
    with duckdb.connect(folder / WAREHOUSE) as connection:
        connection.execute(script)
    return folder


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return warehouse(tmp_path_factory.mktemp("out"), OLDER + NEWER)


def sql(out, *arguments):
    return CliRunner().invoke(app, ["sql", *arguments, "--out", str(out)], catch_exceptions=False)


def records(out, *arguments):
    return json.loads(sql(out, *arguments, "--format=json").stdout)


def test_marts_are_listed_by_tier_and_then_the_examples(out):
    listed = [(row["name"], row["kind"]) for row in records(out)]
    assert listed[:5] == [
        ("fct_firm_risk", "headline"),
        ("Watch_list", "own"),
        ("dim_mart", "detail"),
        ("dim_run", "detail"),
        ("fct_spell", "replication"),
    ]
    assert ("riskiest_firms", "example") in listed[5:]


def test_the_list_for_a_person_opens_with_the_headline(out):
    done = sql(out)
    heading, first, *_ = (" ".join(line.split()) for line in done.stdout.splitlines())
    assert heading.startswith("Headline") and first == "fct_firm_risk Each [red]firm."
    assert "dim_mart, dim_run" in done.stdout and "riskiest_firms" in done.stdout
    assert done.stderr == ""


def test_a_mart_is_described_by_its_name(out):
    assert records(out, "marts.FCT_firm_risk") == [
        {"column": "sector", "type": "varchar", "description": "Its sector."},
        {"column": "financial_debt", "type": "double", "description": ""},
    ]
    assert [row["column"] for row in records(out, "fct_spell")] == ["firm_id"]
    assert "Each [red]firm. More about it." in sql(out, "fct_firm_risk").stdout
    assert "Watch_list (own)" in sql(out, "watch_list").stdout


def test_an_example_is_run_by_its_name_or_shown_with_no_warehouse(out, tmp_path):
    assert records(out, "debt_by_sector") == [{"sector": "mining", "firms": 1, "debt": 2.5}]
    shown = sql(tmp_path, "debt_by_sector", "--show").stdout
    assert records(out, shown) == records(out, "debt_by_sector")


def test_every_example_states_its_question():
    assert [example.name for example in examples() if not example.question] == []


def test_a_word_that_is_sql_is_still_run(out):
    assert "fct_spell" in sql(out, "describe").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["riskiest_firm"], 'no mart or example called "riskiest_firm". Did you mean riskiest_'),
        (["fct_firm_risk", "--show"], 'no example called "fct_firm_risk"'),
        (["--show"], "needs an example's name"),
        (["selec 1"], "Parser Error"),
        ([""], "The query is empty"),
    ],
)
def test_mistakes_are_explained(out, arguments, message):
    with pytest.raises(InputError, match=message):
        sql(out, *arguments)


def test_an_older_warehouse_is_listed_and_told_how_to_get_the_new_marts(tmp_path):
    older = warehouse(tmp_path, OLDER)
    assert [row["kind"] for row in records(older)][:3] == ["unranked", "unranked", "example"]
    assert "firmstress dbt build" in sql(older).stderr
    assert "firm_id" in sql(older, "fct_spell").stdout
    with pytest.raises(InputError, match="An earlier release built this warehouse"):
        sql(older, "riskiest_firms")


def test_it_imports_nothing_slow(out):
    command = [sys.executable, "-X", "importtime", "-m", "firmstress_cli", "sql", "--out", out]
    log = subprocess.run([*command, "dim_run"], capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    slow = {"dbt", "numpy", "pandas", "pyarrow", "firmstress_cli.configuration"}
    assert "duckdb" in imported and imported & slow == set()
