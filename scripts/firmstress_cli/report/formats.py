"""Numbers and lists as the report writes them."""

from collections.abc import Sequence


def percent(share: float) -> str:
    return f"{share:.1%}"


def probability(share: float) -> str:
    return f"{share:.2%}"


def count(number: float) -> str:
    return f"{number:,.0f}"


def amount(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 100 else f"{number:.2f}"


def decimal(number: float) -> str:
    return f"{number:.3f}"


def multiple(number: float) -> str:
    return f"{number:,.1f}"


def p_value(chance: float) -> str:
    return "< 0.001" if chance < 0.001 else f"{chance:.3f}"


def yes_or_no(flag: bool) -> str:
    return "Yes" if flag else "No"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def span(years: Sequence[int]) -> str:
    return str(years[0]) if years[0] == years[-1] else f"{years[0]} to {years[-1]}"


def quoted(name: str) -> str:
    return f"“{name}”"
