"""Arrears given as a bound or a range of days, such as 90+, <30 or 30-59."""

from firmstress_cli.inputs.sql import literal, matches

_UNIT = r"(?: ?(?:d|days?|dias?|dpd))?"
_OR_MORE = r" ?(?:\+|plus|or more|and (?:over|above)|[oy] mas|en adelante)"
_UNBOUNDED = "1e9"
# Each form's pattern, and its fewest and most days, in which {1} and {2} are its numbers.
_FORMS = (
    (rf"(\d+){_UNIT}{_OR_MORE}{_UNIT}", "{1}", _UNBOUNDED),
    (rf"(?:>=|\x{{2265}}|at least) ?(\d+){_UNIT}", "{1}", _UNBOUNDED),
    (rf"(?:>|over|above|more than|mas de|mayor (?:a|de|que)) ?(\d+){_UNIT}", "{1} + 1", _UNBOUNDED),
    (rf"(?:<=|\x{{2264}}|up to|hasta) ?(\d+){_UNIT}", "0", "{1}"),
    (rf"(?:<|under|below|less than|menos de|menor (?:a|de|que)) ?(\d+){_UNIT}", "0", "{1} - 1"),
    (rf"(?:de )?(\d+) ?(?:[-\x{{2013}}]|to|a) ?(\d+){_UNIT}", "{1}", "{2}"),
    (r"(\d+) ?(?:d|days?|dias?|dpd)", "{1}", "{1}"),
    (r"current|not (?:past due|late)|al dia|sin mora", "0", "0"),
)


def bounds_sql(text: str) -> tuple[str, str]:
    """SQL for the fewest and the most days that `text` allows, and null where it is no range."""
    plain = f"lower(strip_accents({text}))"
    fewest, most = [], []
    for pattern, low, high in _FORMS:
        numbers = [
            f"try_cast(regexp_extract({plain}, {literal(f'^{pattern}$')}, {group}) as double)"
            for group in range(3)
        ]
        low, high = low.format(*numbers), high.format(*numbers)
        fewest.append(f"when {matches(plain, pattern)} then if({low} <= {high}, {low}, null)")
        most.append(f"when {matches(plain, pattern)} then {high}")
    return f"case {' '.join(fewest)} end", f"case {' '.join(most)} end"
