"""Numbers and lists as the report writes them."""

from collections.abc import Callable, Sequence


def percent(share: float) -> str:
    return f"{share:z,.1%}"


def probability(share: float) -> str:
    return f"{share:.2%}"


def count(number: float) -> str:
    return f"{number:,.0f}"


def amount(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 100 else f"{number:.2f}"


def decimal(number: float) -> str:
    return f"{number:.3f}"


def multiple(number: float) -> str:
    return f"{number:z,.1f}"


def points(shift: float) -> str:
    return f"{shift:+.2f}" if shift else "0"


def p_value(chance: float) -> str:
    return "< 0.001" if chance < 0.001 else f"{chance:.3f}"


def in_round_units(typical: float) -> tuple[Callable[[float], str], str]:
    """A format that leaves a typical amount a few digits, and the note that gives its unit."""
    names = {1e3: "thousands", 1e6: "millions", 1e9: "billions"}
    size = max((size for size in names if typical >= 10 * size), default=None)
    if size is None:
        return amount, "Amounts are in the inputs' unit."
    unit = f"Amounts are in {names[size]} of the inputs' unit."
    return lambda number: f"{number / size:,.1f}", unit


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def span(years: Sequence[int]) -> str:
    return " and ".join(map(str, years)) if len(years) < 3 else f"{years[0]} to {years[-1]}"


def quoted(name: str) -> str:
    return f"“{name}”"
