"""What Python models do only on large panels, here made to happen on small ones."""

import duckdb
import pandas as pd
import pyarrow as pa
import pytest

from firmstress_cli.warehouse import memory
from firmstress_dbt import frames, scenario_wise

EVERY_KIND = """
    select
        n as position,
        'firm ' || n as name,
        if(n % 3 = 0, null, 'x') as sector,
        if(n % 4 = 0, null, n / 7) as ratio,
        null::double as unknown,
        n % 2 = 0 as is_known,
        if(n = 90, null, n > 5) as is_flagged,
        n::integer as year,
        if(n = 3, null, n::integer) as days,
        if(n = 3, null, n) as amount
    from range(100) as numbers (n)
"""
NAMES = ["0", "10", "it's", 'a "b"', "z"]


@pytest.mark.parametrize("condition", ["true", "position > 95", "false"])
def test_a_frame_read_in_batches_is_duckdbs_own(monkeypatch, condition):
    monkeypatch.setattr(frames, "_ROWS_AT_A_TIME", 7)
    rows = duckdb.connect().sql(EVERY_KIND).filter(condition)
    ours, theirs = frames.frame(rows, "name"), rows.order("name").df()
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=len(theirs) > 0)
    at_once = frames.small_frame(rows.order("name"))
    pd.testing.assert_frame_equal(at_once, theirs, check_dtype=len(theirs) > 0)


@pytest.mark.parametrize(("most", "sizes"), [(1, [1, 1, 1, 1]), (30, [3, 1]), (40, [4])])
def test_changed_scenarios_go_a_few_at_a_time_and_the_others_are_kept(monkeypatch, most, sizes):
    monkeypatch.setattr(scenario_wise, "_MOST_FIRM_YEARS", 3 * most)
    session, seen = duckdb.connect(), []
    session.execute(
        "create schema intermediate; create table intermediate.int_base_firm as from range(10);"
        "create table earlier as select 7 as total, unnest(['z', '0', 'gone']) as scenario"
    )
    rows = session.from_df(pd.DataFrame({"scenario": NAMES * 2, "amount": range(10), "year": 1}))

    def compute(few):
        seen.append(few["scenario"].nunique())
        totals = few.groupby("scenario")["amount"].sum()
        return pa.table({"scenario": list(totals.index), "total": list(totals)})

    unchanged = session.sql("select unnest(['z', 'gone']) as scenario")
    result = scenario_wise.for_changed_scenarios(compute, rows, unchanged, session, "earlier")
    assert sorted(result.fetchall()) == [("0", 5), ("10", 7), ('a "b"', 11), ("it's", 9), ("z", 7)]
    assert seen == sizes


def test_duckdb_lets_go_of_what_it_has_read_and_keeps_its_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(memory, "_KEPT", "8MB")
    session = duckdb.connect(tmp_path / "rows.duckdb", config={"memory_limit": "1GiB"})
    session.execute("create table rows as select hash(n) as h from range(4000000) as t (n)")
    used, total = "select sum(memory_usage_bytes) from duckdb_memory()", "select sum(h) from rows"
    before = session.sql(total).fetchall()
    assert session.sql(used).fetchall()[0][0] > 30e6
    memory.forget_pages(session, "1GiB")
    assert session.sql(used).fetchall()[0][0] <= 8e6
    assert session.sql("select current_setting('memory_limit')").fetchall() == [("1.0 GiB",)]
    assert session.sql(total).fetchall() == before
