"""All that each release offered is still there, and is called in the same way."""

import json
import runpy
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Annotated

import pytest
import typer
from typer.main import get_command

from benchmarks.release import RELEASES, MissingReleaseError, release_command, unpack_release
from firmstress.settings import Settings
from firmstress_cli.configuration import RunSettings
from firmstress_cli.inputs.tables import MACRO, Kind
from tests.release import surface
from tests.release.surface import additions, breaks

pytestmark = pytest.mark.xdist_group("release")

# The names that are public on purpose since the last release.
INTENDED = {
    "firmstress.api",
    # Fields of released records.
    "firmstress.simulation.empirical.course.Year.beyond_gdp",
    "firmstress.simulation.empirical.course.Year.input_prices",
    "firmstress.simulation.empirical.course.Year.is_felt_at_once",
    "firmstress.simulation.empirical.course.Year.others",
    "firmstress.simulation.empirical.course.Year.selling_prices",
    "firmstress.stress.overlay.Effect.learned_share",
    "firmstress.stress.overlay.Effect.years",
    "firmstress.simulation.empirical.course.Year.has_given_price",
    "firmstress.simulation.empirical.course.Year.pressure",
    "firmstress.stress.route.Block.neutral_zombies",
    "firmstress.stress.route.Route.has_triage",
    "firmstress.stress.route.Route.outlook",
    "firmstress.stress.route.Route.support",
    "firmstress.underwriting.preparation.PreparedRatio.centre",
}

LIBRARY = """
from dataclasses import dataclass
from math import pi
from pydantic import BaseModel

RATE = 0.35

def tax(profit, rate=RATE, *, floor=0): ...

def _helper(): ...

@dataclass
class Firm:
    sales: float

    @property
    def size(self): ...

    def grow(self, by): ...

class Fit(BaseModel):
    slope: float
"""


def python(*arguments, env=None):
    command = [sys.executable, "-P", *arguments]
    return subprocess.run(command, env=env, stdout=subprocess.PIPE, text=True, check=True).stdout


@pytest.fixture(scope="module")
def every_surface(release_of):
    """Each release's by its format, and the current one."""
    released = {
        version: json.loads(python(surface.__file__, env=release_command(release_of(version))[1]))
        for version in RELEASES
    }
    names = (item for each in released.values() for item in each["python"].items())
    modules = {name for name, facts in names if facts.get("kind") == "module"}
    return released, json.loads(python(surface.__file__, *sorted(modules)))


@pytest.fixture(params=RELEASES, ids=RELEASES.get)
def surfaces(every_surface, request):
    released, current = every_surface
    return released[request.param], current


@pytest.mark.parametrize(
    ("part", "example"),
    [
        ("commands", "firmstress import us-bankruptcy"),
        ("settings", "tax_rate"),
        ("inputs", "financials.market_value"),
        ("python", "firmstress.default_models.interface.DefaultModel.fit"),
    ],
)
def test_the_surface_only_grows(surfaces, part, example):
    released, current = surfaces
    assert example in released[part]
    assert not (found := breaks(released[part], current[part])), "\n".join(found)


def test_the_python_api_keeps_its_signatures_and_defaults(surfaces):
    released, current = surfaces
    if "firmstress init" in released["commands"]:
        assert {"api.Warehouse.preview", "api.score(model)"} <= released["api"].keys()
    assert not (found := breaks(released["api"], current["api"])), "\n".join(found)


def test_no_name_is_public_by_accident(every_surface):
    released, current = every_surface
    new = additions([each["python"] for each in released.values()], current["python"])
    settings = {f"firmstress.settings.Settings.{name}" for name in Settings.model_fields}
    assert new - settings == INTENDED, "Start each with an underscore, or add it to INTENDED."


@pytest.mark.parametrize("version", RELEASES, ids=RELEASES.get)
def test_a_method_has_its_releases_defaults_and_undoes_each_later_change(every_surface, version):
    then = every_surface[0][version]["settings"]
    expected = RunSettings.former_values() | {
        name: facts["default"] for name, facts in then.items() if facts
    }
    assert RunSettings(method=RELEASES[version]).model_dump(include=set(expected)) == expected


def test_the_release_wins_over_the_installed_code_in_a_process_like_dbts_parse(release):
    origins = python(
        "-c",
        "import firmstress; from firmstress_cli import project; "
        "print(firmstress.__file__, project.DBT_PROJECT, sep='\\n')",
        env=release_command(release)[1],
    )
    assert [Path(line).relative_to(release.resolve()) for line in origins.splitlines()] == [
        Path("models_py/firmstress/__init__.py"),
        Path("dbt_project"),
    ]


def test_a_folder_without_the_history_is_reported(tmp_path):
    with pytest.raises(MissingReleaseError, match="859b245 cannot be read"):
        unpack_release(tmp_path / "code", repository=tmp_path)


@pytest.fixture
def edited(tmp_path):
    """The library's surface before and after an edit."""

    def described(source):
        path = tmp_path / "library.py"
        path.write_text(source)
        module = ModuleType("library")
        vars(module).update(runpy.run_path(str(path), run_name="library"))
        return surface.module_surface(module)

    def after(old, new):
        assert old in LIBRARY
        return described(LIBRARY), described(LIBRARY.replace(old, new))

    return after


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("def tax", "def levy", "library.tax is gone"),
        ("RATE", "TAX_RATE", "library.RATE is gone"),
        ("def size", "def scale", "library.Firm.size is gone"),
        ("slope", "beta", "library.Fit.slope is gone"),
        ("(profit,", "(income,", "library.tax: profit is gone"),
        ("self, by", "self, by, years", "library.Firm.grow: years is now required"),
        ("floor=0", "floor", "library.tax: floor is now required"),
        ("profit, rate", "profit, year=0, rate", "library.tax: rate has moved"),
        (
            "rate=RATE, *",
            "*, rate=RATE",
            "library.tax: rate was POSITIONAL_OR_KEYWORD and is KEYWORD_ONLY",
        ),
        ("sales: float", "sales: float; debt: float", "library.Firm: debt is now required"),
        ("slope: float", "slope: float; error: float", "library.Fit: error is now required"),
        ("@property", "", "library.Firm.size: kind was 'attribute' and is 'method'"),
    ],
)
def test_a_breaking_change_to_a_library_is_found(edited, old, new, expected):
    assert expected in breaks(*edited(old, new))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("rate=RATE, *", "rate=RATE, year=0, *, cap=1"),
        ("sales: float", "sales: float; debt: float = 0"),
        ("slope: float", "error: float = 0; slope: float"),
        ("def _helper()", "def helper(needed)"),
        ("from math import pi", ""),
        ("RATE = 0.35", "from math import e as RATE"),
    ],
)
def test_a_compatible_change_to_a_library_passes(edited, old, new):
    assert breaks(*edited(old, new)) == []


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("def _helper", "def helper", {"library.helper"}),
        ("def _helper()", "class Loan", {"library.Loan"}),
        ("def grow", "def shrink", {"library.Firm.shrink"}),
        ("RATE = 0.35", "RATE = CAP = 0.35", {"library.CAP"}),
        ("RATE = 0.35", "RATE = _CAP = 0.35", set()),
        ("RATE = 0.35", "RATE = CAP = 0.35; __all__ = ['RATE']", set()),
        ("import pi", "import e, pi", set()),
    ],
)
def test_a_new_name_is_found_only_if_it_is_public(edited, old, new, expected):
    before, after = edited(old, new)
    assert additions([before], after) == expected
    assert not additions([before, after], after)


def test_a_renamed_flag_and_a_new_required_one_are_found():
    def described(function):
        app = typer.Typer(add_completion=False)
        app.command()(function)
        return surface.command_surface(get_command(app))

    def old(file: str, out: str = "out"): ...
    def new(file: str, to: Annotated[str, typer.Option()], folder: str = "out"): ...

    assert breaks(described(old), described(new)) == [
        "firmstress: --out is gone",
        "firmstress: --to is now required",
    ]


def test_only_the_accounting_rules_may_change_their_default():
    old = surface.settings_surface({"tax_rate": 0.35, "accounting_rules": "refined"})
    new = surface.settings_surface({"tax_rate": 0.3, "accounting_rules": "other", "more": 1})
    assert breaks(old, new) == ["tax_rate: default was 0.35 and is 0.3"]


def test_an_input_column_that_changes_type_or_becomes_required_is_found():
    stricter = replace(
        MACRO,
        columns=MACRO.columns | {"year": Kind.DATE},
        required=(*MACRO.required, ("inflation_pct",)),
    )
    assert breaks(surface.input_surface([MACRO]), surface.input_surface([stricter])) == [
        "macro: inflation_pct is now required",
        "macro.year: type was 'integer' and is 'date'",
    ]
