import pytest
import vl_convert

from firmstress_cli.report import vega

SCRIPT = "draw('año');\r\nagain();"


@pytest.fixture
def builds(monkeypatch, tmp_path):
    made = []
    monkeypatch.setattr(vl_convert, "javascript_bundle", lambda: made.append(1) or SCRIPT)
    monkeypatch.setattr(vega, "cache_folder", lambda: tmp_path / "cache")
    return made


def test_the_bundle_is_built_once(builds):
    assert [vega.bundle(), vega.bundle()] == [SCRIPT, SCRIPT]
    assert len(builds) == 1


def test_a_copy_that_was_cut_short_is_built_again(builds, tmp_path):
    vega.bundle()
    (copy,) = (tmp_path / "cache").iterdir()
    copy.write_bytes(copy.read_bytes()[:-3])
    assert [vega.bundle(), vega.bundle()] == [SCRIPT, SCRIPT]
    assert len(builds) == 2


def test_a_cache_that_cannot_be_written_is_done_without(builds, tmp_path):
    (tmp_path / "cache").write_text("a file, where the folder should be")
    assert vega.bundle() == SCRIPT
