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


def unit_notices(connection, new=(), known=()):
    """The panel's firms p0 to p6 have assets from 1 to a million. `known` are multiples of them."""
    connection.execute(
        "create table panel as select 'p' || n as firm_id, 2022 as year, 10 ** n as total_assets "
        "from range(7) as firms (n); delete from raw.financials"
    )
    rows = [(f"p{n}", 10**n * multiple) for n, multiple in enumerate(known)]
    rows += [(f"new {n}", assets) for n, assets in enumerate(new)]
    connection.executemany(
        "insert into raw.financials (firm_id, total_assets, source_line, year) "
        "values (?, ?, ?, 2023)",
        [(*row, line) for line, row in enumerate(rows, 2)],
    )
    check_unit(connection, "panel", "say so")
    return " ".join(connection.sql("from raw.notice").df()["message"])


@pytest.mark.parametrize(
    ("new", "known"), [([1e6] * 5, []), ([1] * 5, []), ([2e6], []), ([0.5], []), ([1e6] * 5, [1])]
)
def test_new_firms_in_another_unit_are_refused(connection, new, known):
    with pytest.raises(InputError, match=r"(?s)new firm's assets are .* If they are, say so"):
        unit_notices(connection, new, known)


@pytest.mark.parametrize(
    ("new", "known", "said"),
    [
        ([1e6], [], "1000 times"),
        ([5e4] * 5, [], "50 times"),
        ([1e6] * 5, [1] * 5, "1000 times"),
        ([], [1, 1, 1000, 1e-3, 2], "In 2 statements, the first on line 4"),
    ],
)
def test_firms_that_may_just_be_large_get_a_notice(connection, new, known, said):
    assert said in unit_notices(connection, new, known)


def test_firms_of_a_usual_size_get_none(connection):
    assert unit_notices(connection, [1e4] * 5, [0.1, 1, 20]) == ""


def test_a_unit_that_the_user_vouches_for_is_accepted(connection):
    connection.execute("update raw.financials set firm_id = 'new', total_assets = 120_000")
    with pytest.raises(InputError, match=r"accept_checks: \[years_share_a_unit\]"):
        carry_forward(connection, settings())
    carry_forward(connection, settings(accept_checks=["years_share_a_unit"]))
