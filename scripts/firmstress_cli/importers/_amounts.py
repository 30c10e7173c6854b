"""Turn a publisher's dollars into the statements' unit."""

import math

from firmstress.errors import InputError


def require_positive(flag: str, value: float | None) -> None:
    if value is not None and not 0 < value < math.inf:
        raise InputError(f"{flag} is {value:g}.\nGive a number above zero.")


def unit_notice(column: str, dollars_per_unit: float) -> str:
    return (
        f"{column} takes one unit of your statements to be worth US${dollars_per_unit:,.12g}. "
        "If it is not, give --dollars-per-unit: 1000 for thousands of dollars."
    )


def significant(value: float) -> float:
    """Rounded by digits and not by decimals, since a price in millions is tiny."""
    return float(f"{value:.8g}")
