"""What a what-if needs of the route from a macro path to the headline measures."""

from collections.abc import Sequence
from typing import Protocol

import pandas as pd

from firmstress.settings import Settings
from firmstress.stress.default_probability import StressedModel


class Engine(Protocol):
    @property
    def settings(self) -> Settings: ...

    @property
    def champion(self) -> StressedModel | None: ...

    @property
    def is_empirical(self) -> bool: ...

    def drivers(self, path: pd.DataFrame) -> pd.DataFrame:
        """A scenario's path with the changes and fractions that the models read."""

    def firms(self, drivers: pd.DataFrame, *, has_shocks: bool = True) -> pd.DataFrame:
        """Each firm's `pd` in each year."""

    def headline(self, drivers: pd.DataFrame, *, has_shocks: bool = True) -> pd.DataFrame:
        """The headline measures by year."""

    def headlines(self, paths: Sequence[tuple[pd.DataFrame, bool]]) -> list[pd.DataFrame]:
        """The same for many paths in parallel, each with or without its sector shocks."""
