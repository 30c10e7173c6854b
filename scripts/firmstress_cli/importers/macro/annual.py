"""What each column means for a calendar year, from each form of a series."""

from collections.abc import Callable
from itertools import accumulate
from math import prod
from operator import mul
from statistics import fmean
from typing import NamedTuple

from firmstress_cli.importers.macro.forms import CHANGES, GROWTH_COLUMNS, Form
from firmstress_cli.importers.macro.periods import PERIOD_NAMES
from firmstress_cli.importers.macro.timeline import Timeline


class Rule(NamedTuple):
    description: str
    # None for a year that lacks a period which the rule needs.
    value: Callable[[int], float | None]


def annual_rule(column: str, form: Form, line: Timeline) -> Rule:
    period = PERIOD_NAMES[line.per_year]
    if line.per_year == 1 and form in CHANGES:
        return _of_whole_year("each year's change as given", line, fmean)
    if column == "stock_return_pct":
        return _return_rule(form, line)
    if column in GROWTH_COLUMNS:
        return _growth_rule(form, line)
    if form is Form.INVERSE:
        description = f"the year's mean of one over each {period}'s value"
        return _of_whole_year(description, line, lambda values: fmean(1 / v for v in values))
    if line.per_year == 1:
        return _of_whole_year("each year's value as given", line, fmean)
    if column == "nominal_gdp" and form is Form.LEVEL:
        return _of_whole_year(f"the sum of the year's {period}s", line, sum)
    return _of_whole_year(f"the mean of the year's {period}s", line, fmean)


def _of_whole_year(
    description: str, line: Timeline, combine: Callable[[list[float]], float]
) -> Rule:
    return Rule(description, lambda year: combine(v) if (v := line.whole(year)) else None)


def _growth_rule(form: Form, line: Timeline) -> Rule:
    """The growth of the year's mean level, which for GDP is the growth of the year's total."""
    count, period = line.per_year, PERIOD_NAMES[line.per_year]

    def from_levels(year: int) -> float | None:
        before, now = line.whole(year - 1), line.whole(year)
        return _change_pct(fmean(before), fmean(now)) if before and now else None

    def from_changes(year: int) -> float | None:
        # The change into the first period of the year before scales both years alike.
        before, now = line.last(year - 1, count - 1), line.whole(year)
        if not before or not now:
            return None
        levels = list(accumulate(_factors(before + now, form, count), mul, initial=1.0))
        return _change_pct(sum(levels[:count]), sum(levels[count:]))

    if form is Form.LEVEL:
        level = "level" if count == 1 else "mean level"
        return Rule(f"levels by {period}, as the growth of the year's {level}", from_levels)
    if form is Form.YEAR_ON_YEAR:
        description = (
            f"the mean of each {period}'s change on a year before, which only approximates "
            "the year's growth; levels would give it exactly"
        )
        return _of_whole_year(description, line, fmean)
    description = f"{_changes(form, period)} chained into levels, as the growth of the year's mean"
    return Rule(description, from_changes)


def _return_rule(form: Form, line: Timeline) -> Rule:
    """A return runs from the end of one year to the end of the next."""
    period = PERIOD_NAMES[line.per_year]

    def from_levels(year: int) -> float | None:
        before, now = line.last(year - 1, 1), line.last(year, 1)
        return _change_pct(before[0], now[0]) if before and now else None

    def compounded(changes: list[float]) -> float:
        return _change_pct(1, prod(_factors(changes, form, line.per_year)))

    if form is Form.LEVEL:
        span = "each year" if line.per_year == 1 else f"the year's last {period}"
        return Rule(f"the change in the level of {span} on a year before", from_levels)
    if form is Form.YEAR_ON_YEAR:
        description = f"the last {period}'s change on a year before"
        return _of_whole_year(description, line, lambda changes: changes[-1])
    return _of_whole_year(f"{_changes(form, period)} compounded over the year", line, compounded)


def _factors(changes_pct: list[float], form: Form, per_year: int) -> list[float]:
    power = 1 / per_year if form is Form.ANNUALISED else 1
    return [(1 + change / 100) ** power for change in changes_pct]


def _change_pct(before: float, now: float) -> float:
    return 100 * (now / before - 1)


def _changes(form: Form, period: str) -> str:
    return f"{'annualised ' if form is Form.ANNUALISED else ''}changes by {period}"
