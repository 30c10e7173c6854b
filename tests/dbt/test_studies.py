import duckdb

from firmstress_dbt.sharing import one_build
from firmstress_dbt.study import load_study


def test_training_rows_are_shared_only_within_a_build_and_for_the_same_arguments():
    with duckdb.connect() as connection:
        connection.execute("create table t as select 'a' as firm_id, range as year from range(3)")
        rows, features = connection.table("t"), connection.sql("select 'roa' as feature")
        first, second = (connection.sql(f"select {seed} as seed, 1 as threads") for seed in (1, 2))
        with one_build():
            study = load_study(rows, features, first)
            assert load_study(connection.table("t"), features, first) is study
            assert len(load_study(rows.filter("year > 0"), features, first).rows) == 2
            assert load_study(rows, features, second).settings.seed == 2
        connection.execute("delete from t")
        assert load_study(rows, features, first).rows.empty
