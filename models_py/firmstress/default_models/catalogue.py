"""Find a model's class from its row in the model catalogue."""

from dataclasses import dataclass
from importlib import import_module
from typing import Literal

import pandas as pd

from firmstress.default_models import OWN_MODELS
from firmstress.default_models.interface import DefaultModel
from firmstress.settings import Settings


@dataclass(frozen=True)
class Entry:
    model: str
    implementation: str
    calibration: Literal["split", "cross_fitted"]


def is_own(implementation: str) -> bool:
    return implementation.startswith(f"{OWN_MODELS}.")


def model_class(implementation: str) -> type[DefaultModel]:
    module, name = implementation.rsplit(".", 1)
    return getattr(import_module(module if is_own(module) else f"{__package__}.{module}"), name)


def chosen_entries(catalogue: pd.DataFrame, settings: Settings) -> list[Entry]:
    return [
        Entry(row["model"], row["implementation"], row["calibration"])
        for row in catalogue.sort_values("model").to_dict("records")
        if settings.models is None or row["model"] in settings.models
    ]
