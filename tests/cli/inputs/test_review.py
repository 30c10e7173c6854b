import sys
import weakref
from contextlib import ExitStack
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from firmstress_cli.inputs.checks.review import Review, ReviewAside
from firmstress_cli.inputs.checks.suites import read_suite


@pytest.fixture
def review():
    suite, review = read_suite("lenders"), Review()
    columns = {each["kwargs"]["column"]: [-9.0, 0, 9] for each in suite["expectations"]}
    review.validate(suite, pd.DataFrame(columns))
    return review


def aside(review, docs, monkeypatch):
    with ExitStack() as leaving:
        with monkeypatch.context() as patch:
            patch.delitem(sys.modules, "great_expectations", raising=False)
            other_process = leaving.enter_context(ReviewAside.open(2, docs.parent))
        other_process.start(review, docs)
        assert not docs.exists()
        other_process.wait()


def test_another_process_writes_the_data_docs(review, tmp_path, monkeypatch):
    monkeypatch.setattr(Review, "conclude", None)
    aside(review, tmp_path / "docs", monkeypatch)
    assert 'href="validations/lenders/' in (tmp_path / "docs/index.html").read_text("utf-8")


def test_a_run_stops_if_the_library_judges_otherwise(review, tmp_path, monkeypatch):
    outcomes = review.suites[0][2]
    outcomes[0] = replace(outcomes[0], failing_rows=np.array([7]))
    monkeypatch.setattr(sys, "executable", "false")  # As it would end, without its start-up.
    with pytest.raises(RuntimeError, match=f"judges {outcomes[0].name} differently"):
        aside(review, tmp_path / "docs", monkeypatch)


def test_the_library_keeps_none_of_the_rows(review, tmp_path):
    rows = weakref.ref(review.suites[0][1])
    review.conclude(tmp_path / "docs")
    review.suites.clear()
    assert rows() is None
