"""The built wheel, outside the checkout, under a project of one's own.

The first run has the least that a user can bring: one year, and no labels. The second has all.
"""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import pandas as pd
import pytest
import yaml

from firmstress_cli import api, project
from tests.copies import dropped
from tests.end_to_end.awkward_panel import awkward_tables, write_tables
from tests.support import fingerprint, firmstress, query

pytestmark = pytest.mark.xdist_group("wheel")

QUICKLY = ("--set=gdp_shocks_pct=[]", "--set=draws=10", "--set=walk_forward_years=1")
OWN_FILES = {
    "models/marts/rpt_big_firm.sql": """
        select firm_id, {{ var('lucky') }} as mine, {{ firmstress.setting('tax_rate') }} as tax_rate
        from {{ ref('fct_firm_year') }} where year = 2023 order by total_assets desc limit 3
    """,
    "seeds/rating_scale.csv": "grade,from_pd\nmine,0\n",
    "models/marts/fct_log.sql": """
        {{ config(materialized='incremental') }}
        select max(run_number) as run_number from {{ ref('fct_run_history') }}
    """,
}
OWN_RATIOS = [
    {"name": "interest_to_sales", "numerator": "now.financial_costs", "denominator": "now.sales"},
    {"name": "payroll_share", "numerator": "now.accrued_payroll", "denominator": "now.sales"},
]


def files_in(*folders):
    paths = (path for folder in folders for path in folder.rglob("*") if path.is_file())
    return {path: path.stat().st_mtime_ns for path in paths if "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run(build, cwd=project.ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "site")
    return folder


@pytest.fixture(scope="module")
def installed(folder):
    environment = os.environ | {"PYTHONPATH": str(folder / "site"), "PYTHONDONTWRITEBYTECODE": ""}

    def command(*arguments, **options):
        return firmstress(*arguments, cwd=folder, env=environment, **options)

    return command


@pytest.fixture(scope="module")
def first(folder, installed):
    installed("init", "mine")
    assert list((folder / "site").glob("firmstress_cli/own_project/__pycache__/scaffold.*"))
    for name, text in OWN_FILES.items():
        (folder / "mine" / name).parent.mkdir(exist_ok=True)
        (folder / "mine" / name).write_text(text)
    configuration = yaml.safe_load((folder / "mine/dbt_project.yml").read_text())
    configuration["vars"]["lucky"] = 7
    configuration["vars"]["own_ratios"] += OWN_RATIOS
    own_model = {"name": "leverage_rule", "implementation": "leverage_rule.LeverageRule"}
    configuration["vars"]["own_models"] = [own_model]
    (folder / "mine/dbt_project.yml").write_text(yaml.safe_dump(configuration))

    tables = awkward_tables()
    tables = {name: tables[name] for name in ("financials", "macro", "scenarios", "sector_shocks")}
    tables["financials"] = tables["financials"].query("year == 2023")
    write_tables(folder / "one_year", tables)
    watched = [folder / name for name in ("site", "one_year", "mine")]
    before = files_in(*watched)
    line = ["run", "one_year", "--out", "first", "--project", "mine", "--set=threads=2", *QUICKLY]
    printed = installed(*line, is_forked=False).stdout
    dropped(folder / "first", folder / "out")
    return folder / "first", printed, files_in(*watched) == before


@pytest.fixture(scope="module")
def second(first, folder, installed, small_demo):
    """Over a copy of the first results, without its links. It does not name the project again."""
    data = shutil.copytree(small_demo.parent / "example", folder / "data")
    (folder / "out/last_check_docs").mkdir()
    installed("run", data, "--out", "out", "--models=logit_1,leverage_rule", *QUICKLY)
    return folder / "out"


def test_a_run_takes_away_the_checks_of_earlier_inputs(second):
    assert (second / "data_docs/index.html").is_file()
    assert not (second / "last_check_docs").exists()


def test_the_wheel_runs_its_own_project_and_writes_only_to_out(folder, first):
    assert (folder / "site/firmstress_cli/warehouse/__pycache__").is_dir()  # It was the one run.
    assert first[2]


def test_data_with_no_labels_still_gets_its_projections(first):
    out, printed, _ = first
    assert "need default labels" in printed and "one for one with GDP" in printed
    assert "the refined rules are used" in printed
    assert set(query(out, "from fct_projection")["rule_set"]) == {"refined"}
    assert "set default_rate" in printed
    firms = len(query(out, "from fct_firm_year"))
    assert len(query(out, "from fct_projection")) == 9 * firms > 0
    assert not query(out, "from rpt_model_status")["is_fitted"].any()


def test_ones_own_marts_are_published_by_both_runs(first, second):
    for out, tax_rate in ((first[0], 0.35), (second, 0.25)):
        rows = pd.read_parquet(out / "parquet/rpt_big_firm.parquet")
        assert rows[["mine", "tax_rate"]].values.tolist() == [[7, tax_rate]] * 3
    assert len(query(second, "from rpt_watch_list")) > 0
    assert "mine" not in set(query(second, "from dim_grade")["grade"])
    assert sorted(query(second, "from fct_log")["run_number"]) == [1, 2]


def test_ones_own_ratio_is_worked_out_and_the_models_use_it(first, second):
    for out in (first[0], second):
        rows = query(
            out,
            "select interest_to_sales, financial_costs / sales as by_hand from fct_feature f join "
            "fct_firm_year s on f.firm_id = s.firm_id and f.year = s.year + 1 where sales > 0",
        )
        assert rows["interest_to_sales"].count() and rows["interest_to_sales"].equals(
            rows["by_hand"]
        )
    terms = query(second, "from fct_model_coefficient where model = 'logit_1'")["term"]
    assert {"interest_to_sales", "liabilities_to_sales"} <= set(terms)


def test_an_own_ratio_moves_under_stress_unless_its_account_is_not_projected(second):
    values = query(
        second,
        "select count(distinct interest_to_sales) as moving, count(distinct payroll_share) as held "
        "from intermediate.int_stress_feature where scenario = 'severe' group by firm_id",
    )
    assert values.max().to_dict() == {"moving": 3, "held": 1}
    (notice,) = query(second, "from rpt_notice where code = 'own_ratio_held'")["message"]
    assert notice.startswith("payroll_share")


def test_ones_own_model_is_fitted_stressed_and_scores_from_the_stored_copy(folder, second):
    stored = query(second, "from fct_pd where model = 'leverage_rule' and year = 2024")
    statements = pd.read_csv(folder / "data/financials.csv", dtype=str).query("year == '2023'")
    scored = api.score(statements, second, model="leverage_rule").pds.set_index("firm_id")["pd"]
    assert list(scored[stored["firm_id"]]) == list(stored["base_pd"])
    assert not [name for name in sys.modules if name.startswith("own_models")]


def test_a_new_test_that_fails_stops_a_run_that_reuses_its_models(folder, second, installed):
    before, test = fingerprint(second), folder / "mine/tests/no_fit.sql"
    test.write_text("select * from {{ ref('int_fitted_model') }}")
    try:
        line = ["run", "data", "--out", "out", "--models=logit_1,leverage_rule", *QUICKLY]
        logged = installed("--log-format=json", *line, expect=2).stderr
    finally:
        test.unlink()
    events = {each["event"]: each for each in map(json.loads, logged.splitlines())}
    assert "fit_reused" in events and events["failed"]["exit_status"] == 2
    assert f"{test}: no_fit failed" in events["failed"]["message"]
    assert fingerprint(second) == before


def test_dbt_deps_installs_the_package(folder, first):
    mine = shutil.copytree(folder / "mine", folder / "elsewhere")
    shutil.rmtree(mine / "dbt_packages")
    command = [sys.executable, "-P", "-m", "dbt.cli.main", "deps"]
    subprocess.run(command, cwd=mine, check=True, capture_output=True)
    assert list((mine / "dbt_packages/firmstress/").glob("models_py/models/*/int_fitted_model.py"))
