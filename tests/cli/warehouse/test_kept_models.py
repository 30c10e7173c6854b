"""When new inputs cannot go through an earlier run's models."""

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli.inputs.records import create_raw_schema, create_raw_table
from firmstress_cli.warehouse._unit import check_unit
from firmstress_cli.warehouse.kept_models import carry_forward
from tests.support import settings

EARLIER_RUN = """
    create schema intermediate; create schema marts;
    create table intermediate.int_fit as select 2022 as fit_base_year;
    create table intermediate.int_arrears as select 'a' as firm_id;
    create table intermediate.int_equation as select unnest([2020, 2022]) as origin_year;
    create table intermediate.int_behaviour as from intermediate.int_equation;
    create table marts.dim_run as select 2022 as base_year, false as is_default_final;
    create table marts.fct_firm_year as select 'a' as firm_id, 2022 as year, 100 as total_assets;
    insert into raw.financials (firm_id, year, total_assets) values ('a', 2024, 120);
    insert into raw.credit_registry (firm_id) values ('a');
"""


@pytest.fixture
def connection():
    with duckdb.connect() as connection:
        create_raw_schema(connection)
        create_raw_table(connection, "replay")
        yield connection.execute(EARLIER_RUN)


def test_what_was_learned_projects_from_the_new_base_year(connection):
    carry_forward(connection, settings())
    for table in ("int_equation", "int_behaviour"):
        assert connection.sql(f"from intermediate.{table}").fetchall() == [(2022,), (2024,)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update raw.financials set year = 2021", "have seen what follows 2021"),
        ("update raw.financials set total_assets = 120_000", "1200 times"),
        ("delete from raw.credit_registry", "a credit registry, and these inputs have no labels"),
    ],
)
def test_inputs_that_the_models_would_misread_are_refused(connection, change, message):
    with pytest.raises(InputError, match=message):
        carry_forward(connection.execute(change), settings())


def unit_notices(connection, new_assets, is_with_known=False):
    """The panel's firms have assets from 1 to a million, with a median of 1,000."""
    connection.execute(
        "create table panel as select 'p' || n as firm_id, 2022 as year, 10 ** n as total_assets "
        "from range(7) as firms (n); delete from raw.financials"
    )
    rows = [(f"new {n}", assets) for n, assets in enumerate(new_assets)]
    connection.executemany(
        "insert into raw.financials (firm_id, total_assets) values (?, ?)",
        rows + is_with_known * [("p2", 110)],
    )
    check_unit(connection, "panel", "say so")
    return connection.sql("select code from raw.notice").fetchall()


@pytest.mark.parametrize("assets", [[1e6] * 5, [1] * 5, [2e6], [0.5]])
def test_new_firms_in_another_unit_are_refused(connection, assets):
    with pytest.raises(
        InputError, match=r"(?s)median new firm's assets are .* If they are, say so"
    ):
        unit_notices(connection, assets)


@pytest.mark.parametrize(
    ("assets", "is_with_known", "is_noticed"),
    [
        ([1e6], False, True),
        ([5e4] * 5, False, True),
        ([1e6] * 5, True, True),
        ([1e4] * 5, False, False),
    ],
)
def test_new_firms_that_may_just_be_large_get_a_notice(
    connection, assets, is_with_known, is_noticed
):
    assert bool(unit_notices(connection, assets, is_with_known)) == is_noticed


def test_a_unit_that_the_user_vouches_for_is_accepted(connection):
    connection.execute("update raw.financials set firm_id = 'new', total_assets = 120_000")
    with pytest.raises(InputError, match=r"accept_checks: \[years_share_a_unit\]"):
        carry_forward(connection, settings())
    carry_forward(connection, settings(accept_checks=["years_share_a_unit"]))
