"""The series that are recognised without being named, from known_series.csv."""

import csv
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from firmstress_cli.importers.macro.forms import Form
from firmstress_cli.inputs.cells.text import fold


class Known(NamedTuple):
    publisher: str
    # Empty where the file says which country a series is of.
    country: str
    column: str
    form: Form
    description: str


def look_up(name: str, *publishers: str) -> Known | None:
    """A name counts only in its publisher's layout: not every "Real GDP growth" is annualised."""
    known = _catalogue().get(fold(name))
    return known if known and known.publisher in publishers else None


def is_known(name: str) -> bool:
    return fold(name) in _catalogue()


@cache
def _catalogue() -> dict[str, Known]:
    text = (files(__package__) / "known_series.csv").read_text(encoding="utf-8")
    _, *rows = csv.reader(text.splitlines())
    return {
        fold(name): Known(publisher, country, column, Form(form), description)
        for publisher, name, country, column, form, description in rows
    }
