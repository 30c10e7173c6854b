import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from firmstress.arrays import (
    NUMBER,
    TEXT,
    by_firm_and_year,
    filled,
    from_records,
    rows_of,
    with_nulls,
)

COLUMNS = {"name": TEXT, "terms": rows_of(term=TEXT, estimate=NUMBER)}
TERMS = pd.DataFrame({"term": ["a", "b"], "estimate": [1, np.nan]})


def test_a_frame_becomes_typed_rows_in_a_cell():
    table = from_records([{"name": "x", "terms": TERMS}, dict.fromkeys(COLUMNS)], **COLUMNS)
    assert table["terms"].to_pylist() == [
        [{"term": "a", "estimate": 1.0}, {"term": "b", "estimate": None}],
        None,
    ]
    assert from_records([], **COLUMNS).schema == table.schema


@pytest.mark.parametrize(
    "record",
    [
        {"title": "x", "terms": TERMS},
        {"name": "x", "terms": TERMS, "more": 1},
        {"name": "x", "terms": TERMS.rename(columns={"estimate": "value"})},
    ],
)
def test_a_renamed_column_fails_and_is_not_left_null(record):
    with pytest.raises(KeyError):
        from_records([record], **COLUMNS)


def test_rows_are_sorted_and_copied_only_if_they_were_out_of_order():
    random = np.random.default_rng(0)
    for size in random.integers(0, 6, 200):
        ids, years = random.choice(["9", "10", "Z", "a", "é"], size), random.integers(3, size=size)
        rows = pd.DataFrame({"firm_id": pd.array(ids, "str"), "year": years})
        result = by_firm_and_year(rows)
        assert list(result.itertuples(index=False)) == sorted(zip(ids, years, strict=True))
        assert by_firm_and_year(result) is result


@pytest.mark.parametrize("count", [0, 1, 7, 8, 1001])
def test_the_quick_conversion_gives_what_arrow_does(count):
    kinds = [np.nan, np.inf, -np.inf, 0, -1.5, 1e300]
    values = np.random.default_rng(count).choice(kinds, 2 * count)[::2]
    assert with_nulls(values).equals(pa.array(values, from_pandas=True))


@pytest.mark.parametrize("odd", [[], [np.nan], [np.inf, -np.inf], [np.nan, np.inf, -0.0]])
def test_gaps_are_filled_as_numpy_fills_them(odd):
    values = np.array([1.5, -2, *odd])
    given = values.tobytes()
    assert filled(values, 7).tobytes() == np.nan_to_num(values, nan=7).tobytes()
    assert values.tobytes() == given
