"""What every rule set offers: statements along each of a firm's paths, and a central one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol, get_args

import pandas as pd

from firmstress.arrays import Floats
from firmstress.simulation._accounts import Name, Reported, Working
from firmstress.simulation.draws import Draws

REPORTED: tuple[Name, ...] = get_args(Reported)
WORKINGS: tuple[Name, ...] = get_args(Working)
# One year's accounts, each with a value for every path. NaN is unknown.
Statements = dict[Name, Floats]
# A statement's `sales_source` is a position in this.
SALES_SOURCES = ("regression", "sector_shock", "gdp_growth", "twins")


class Paths(Protocol):
    def follow(
        self, path: pd.DataFrame, shocks: pd.DataFrame, aid: Sequence[Floats] = ()
    ) -> Iterator[Statements]:
        """Each year in turn, with `sales_source` and `survival`, the chance of being there.

        `aid` is paid to each path in each year. The single-path rules do not book it.
        """

    def central(self, years: Iterable[Statements]) -> Iterator[Statements]:
        """One statement for each firm, in the middle of its paths."""


class Projection(Protocol):
    @property
    def rule_set(self) -> str: ...

    @property
    def opening(self) -> pd.DataFrame:
        """The firms at the origin, in order of their ids."""

    @property
    def draws(self) -> Draws: ...

    @property
    def is_empirical(self) -> bool:
        """Otherwise no firm leaves, and the liquidity ratios keep their opening values."""

    def start(self, draws: Draws) -> Paths:
        """These of its draws, ready to follow one macro path after another."""
