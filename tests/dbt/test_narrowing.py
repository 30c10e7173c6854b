from itertools import permutations

import duckdb
import pytest

from firmstress_dbt.narrowing import narrowed


@pytest.mark.parametrize(
    "columns", list(permutations(["twice", "a", "more", "Shouted", "word"], 2))
)
def test_a_narrowed_view_gives_its_columns_and_no_other_is_computed(columns):
    connection = duckdb.connect()
    connection.execute(
        """
        create schema intermediate;
        create table given as select {'a': range, 'b': 7} as now from range(3);
        create view intermediate.wide as select
            now.a,
            2 * now.a as twice,
            now.b - 1 as unused,
            case when twice > 0 then twice + now.b end as "Shouted",
            shouted + 1 as more,
            ' AS it''s' as word
        from given
        """
    )
    rows = narrowed(connection, "wide", columns)
    assert rows.df().equals(connection.table("intermediate.wide").select(*columns).df())
    assert "unused" not in rows.sql_query()
