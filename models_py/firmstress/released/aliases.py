"""The import paths of earlier releases, and where each name is now."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

# Both sides are under `firmstress`. A module's row covers every name that has no row of its own.
ALIASES = {
    "bottom_up.dynamics:fit_bottom_up": "released.json_tables",
    "bottom_up.horizons": "replications.bottom_up",
    "collinearity": "fitting.collinearity",
    "default_models.interface:Training": "fitting.training",
    "duration.tables:duration_tables": "released.json_tables",
    "duration.term_structure": "stress.term_structure",
    "fitting.calibration:f2_score": "fitting.metrics",
    "scorecard.comparison": "replications.scorecard.comparison",
    "scorecard.pd_bins": "released.aggregates",
    "scorecard.report": "replications.scorecard.tables",
    "scorecard.report:scorecard_tables": "released.json_tables",
    "simulation.least_squares": "fitting.least_squares",
    "stress.default_probability:stress_models": "released.single_path",
    "underwriting.comparison": "replications.underwriting.comparison",
    "underwriting.curve": "replications.underwriting.curve",
    "underwriting.effects": "replications.underwriting.effects",
    "underwriting.folds": "replications.underwriting.folds",
    "underwriting.segments:default_rates": "released.aggregates",
    "underwriting.segments:size_classes": "released.aggregates",
    "underwriting.selection": "replications.underwriting.selection",
    "underwriting.tables:paper_tables": "released.json_tables",
    "underwriting.variants": "replications.underwriting.variants",
    "validation.metrics": "fitting.metrics",
    "validation.metrics:Ranking": "released.ranking",
    "validation.splits": "fitting.splits",
    "what_if.engine:Formulas": "released.single_path",
    "what_if.engine:WhatIf": "released.single_path",
    "what_if.engine:summarise": "released.single_path",
    "what_if.shocks:shocked_firms": "released.single_path",
}
_PACKAGE = "firmstress."
_OLD_MODULES = {_PACKAGE + old.partition(":")[0] for old in ALIASES}


class _Aliased(ModuleType):
    """A module that looks up in the table what it does not hold itself."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return [known for known in dir(self) if not known.startswith("_")]
        old = self.__name__.removeprefix(_PACKAGE)
        home = ALIASES.get(f"{old}:{name}") or ALIASES.get(old)
        if home is None or name.startswith("__"):
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return getattr(import_module(_PACKAGE + home), name)

    def __dir__(self) -> list[str]:
        old = self.__name__.removeprefix(_PACKAGE)
        names = {key.partition(":")[2] for key in ALIASES if key.startswith(f"{old}:")}
        moved = vars(import_module(_PACKAGE + ALIASES[old])) if old in ALIASES else {}
        return sorted({*vars(self), *names, *moved})


class _Loader(Loader):
    def __init__(self, source: Loader | None) -> None:
        self._source = source

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Aliased(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        if self._source:
            self._source.exec_module(module)


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname not in _OLD_MODULES:
            return None
        spec = PathFinder.find_spec(fullname, path) or ModuleSpec(fullname, None)
        spec.loader = _Loader(spec.loader)
        return spec


def install() -> None:
    """Nothing is imported for an old name until a program asks for it."""
    sys.meta_path.insert(0, _Finder())
