"""A user's own project: what `init` writes, and how each kind of fault is traced to its file."""

import re

import pytest
import yaml

from firmstress.default_models.catalogue import Entry
from firmstress.errors import InputError, OwnModelError
from firmstress.validation.development import Development
from firmstress_cli.api.settings import settings_for
from firmstress_cli.own_project import scaffold
from firmstress_cli.own_project.plug_ins import importable, require_loadable
from firmstress_cli.own_project.project import OwnProject
from firmstress_cli.warehouse.errors import BuildError, Failure
from firmstress_cli.warehouse.own_failures import own_faults
from tests.support import labelled_rows, training

RULE = {"name": "rule", "implementation": "leverage_rule.LeverageRule"}
SCORE = "floats(_burden(rows).fillna(self.median).clip(self.lowest, self.highest))"


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.setattr(scaffold, "install", lambda own: None)
    scaffold.init(tmp_path / "mine")
    return tmp_path / "mine"


def declare(root, **variables):
    configuration = yaml.safe_load((root / "dbt_project.yml").read_text())
    (root / "dbt_project.yml").write_text(yaml.safe_dump(configuration | {"vars": variables}))
    return OwnProject(root)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_init_again_renews_the_package_and_touches_nothing_else(tmp_path):
    scaffold.init(tmp_path)
    (tmp_path / "models/marts/rpt_watch_list.sql").unlink()
    (tmp_path / "dbt_packages/firmstress/models/dropped_since.sql").write_text("select 1")
    before = OwnProject(tmp_path).digest()
    assert scaffold.init(tmp_path) == []
    assert OwnProject(tmp_path).digest() == before
    assert not list(tmp_path.rglob("dropped_since.sql"))


def test_only_ratios_and_models_reach_a_fit(mine):
    def digest():
        return OwnProject(mine).fit_digest()

    first = digest()
    (mine / "models/more.sql").write_text("select 1")
    edit(mine / "dbt_project.yml", "Total liabilities over sales", "Other words")
    assert digest() == first
    edit(mine / "dbt_project.yml", "now.sales", "lagged.sales")
    assert digest() != first
    with_model = declare(mine, own_models=[RULE]).fit_digest()
    edit(mine / "own_models/leverage_rule.py", "0.99", "0.95")
    assert digest() != with_model


@pytest.mark.parametrize(
    ("ratio", "message"),
    [
        ({"name": "roa", "numerator": "1"}, '"roa" is taken'),
        ({"name": "is_default", "numerator": "1"}, "is taken"),
        ({"name": "my ratio", "numerator": "1"}, "own_ratios, entry 1, name"),
        ({"name": "mine"}, "entry 1, numerator: Field required"),
        ({"name": "mine", "numerator": "1", "direction": 1}, "entry 1, direction"),
        ({"name": "mine", "numerator": "avg(now.sales) over ()"}, "one firm's statements only"),
    ],
)
def test_a_bad_declaration_names_its_file(mine, ratio, message):
    with pytest.raises(InputError, match=rf"dbt_project\.yml.*{re.escape(message)}"):
        _ = declare(mine, own_ratios=[ratio]).declarations


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("import pandas as pd", "import pandas as", r"leverage_rule.py, line 5: SyntaxError"),
        ("import pandas as pd", "import pandas_", r"leverage_rule.py, line 5: ModuleNotFound"),
        ("class LeverageRule", "class Rule", r"leverage_rule.py: AttributeError.*LeverageRule"),
        ("(DefaultModel)", "", "must be a subclass"),
        ("def score", "def predict", "lacks score"),
    ],
)
def test_a_plug_in_that_cannot_load_is_refused_before_any_work(mine, old, new, message):
    edit(mine / "own_models/leverage_rule.py", old, new)
    with pytest.raises(InputError, match=message):
        require_loadable(declare(mine, own_models=[RULE]))


def develop(root):
    entry = Entry("rule", "own_models.leverage_rule.LeverageRule", "split")
    with importable(root):
        return Development(training(labelled_rows(firms=100))).develop(entry)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (".fillna(self.median)", "", "not finite"),
        (SCORE, "floats(_burden(rows).fillna(0).rank())", "depends on the other rows"),
        (SCORE, "[0.5]", "one score for each row"),
        (', "roa"]', "]", "`inputs` does not list"),
        (', "roa"]', ', "roa", "is_default"]', "not known beforehand"),
        (', "roa"]', ', "roa", "ebit"]', "not features: ebit"),
        ("median: float", "median: float = __import__('pydantic').Field(exclude=True)", "JSON"),
    ],
)
def test_a_plug_in_that_would_give_wrong_pds_is_refused(mine, old, new, message):
    assert develop(mine).pd_threshold > 0
    edit(mine / "own_models/leverage_rule.py", old, new)
    with pytest.raises(OwnModelError, match=f"own_models/leverage_rule.py: .*{message}"):
        develop(mine)


@pytest.mark.parametrize(
    ("failure", "expected"),
    [
        (Failure("my_mart", "Binder Error", "mine", "models/my_mart.sql"), "models/my_mart.sql: "),
        (Failure("dbt", "Compilation Error in models/x.sql"), "cannot be built. Compilation"),
        (Failure("int_feature", "No column", "firmstress"), "dbt_project.yml: one of own_ratios"),
        (
            Failure(
                "int_fit", 'File "/a/own_models/m.py", line 9, in fit\nKeyError: 1', "firmstress"
            ),
            "own_models/m.py, line 9: KeyError: 1",
        ),
        (
            Failure("int_fit", "errors.OwnModelError: own_models/m.py: M is odd.", "firmstress"),
            "own_models/m.py: M is odd.",
        ),
        (Failure("x", "TAKEN OVER BY seeds/a.csv: Rename.", "firmstress"), "seeds/a.csv: Rename."),
        (Failure("fct_pd", "Out of memory", "firmstress"), None),
    ],
)
def test_a_failed_build_is_traced_to_the_users_file(mine, failure, expected):
    faults = own_faults(BuildError([failure], mine), OwnProject(mine), mine)
    assert [str(mine) in f and expected in f for f in faults] == ([True] if expected else [])


def test_the_project_is_the_one_given_or_in_the_settings_file_or_here(mine, tmp_path, monkeypatch):
    def found(**given):
        return settings_for(tmp_path, given).project

    assert found() is None and found(project=mine) == str(mine)
    monkeypatch.chdir(mine)
    assert found() == str(mine) and found(project=None) is None
    (tmp_path / "firmstress.yml").write_text("project: missing")
    with pytest.raises(InputError, match=re.escape(f"no dbt project in {tmp_path / 'missing'}")):
        found()


def test_an_own_model_can_be_named_in_the_settings(mine, tmp_path):
    declare(mine, own_models=[RULE])
    assert settings_for(tmp_path, {"project": mine, "champion": "rule"}).champion == "rule"
    with pytest.raises(InputError, match='no model "rule"'):
        settings_for(tmp_path, {"champion": "rule"})
