"""Dates in figures, with English or Spanish month names, and as Excel's day counts."""

from firmstress_cli.inputs.cells.conventions import Convention
from firmstress_cli.inputs.sql import literal, matches

_MONTHS = (
    "jan(?:uary)?|ene(?:ro)?",
    "feb(?:ruary|rero)?",
    "mar(?:ch|zo)?",
    "apr(?:il)?|abr(?:il)?",
    "mayo?",
    "jun(?:e|io)?",
    "jul(?:y|io)?",
    "aug(?:ust)?|ago(?:sto)?",
    "sep(?:t|tember|tiembre)?|set(?:iembre)?",
    "oct(?:ober|ubre)?",
    "nov(?:ember|iembre)?",
    "dec(?:ember)?|dic(?:iembre)?",
)
_TIME = r"(?:,?[\pZT]+\d\d?:\d\d[\d:.,]*\pZ?(?i:[ap]\.?\pZ?m\.?|z|utc|[-+]\d\d:?(?:\d\d)?)?)?"
_YEAR = r"(\d{4}|\d\d)"
_NAME = f"((?i:{'|'.join(_MONTHS)}))"
_BREAK = r"(?:[-/.,\pZ]|(?i:del?|of)\pZ)*"
_DAY = r"(\d\d?)(?:st|nd|rd|th)?"

# The two commonest forms have quicker branches of their own.
_ISO = r"\d{4}-\d\d-\d\d"
_SLASHED = r"\d\d?/\d\d?/\d{4}"
_YEAR_FIRST = rf"(\d{{4}})[-/.](\d\d?)[-/.](\d\d?){_TIME}"
_YEAR_LAST = rf"(\d\d?)[-/.](\d\d?)[-/.]{_YEAR}{_TIME}"
_COMPACT = rf"((?:19|20)\d\d)(\d\d)(\d\d){_TIME}"
_DAY_THEN_NAME = f"{_DAY}{_BREAK}{_NAME}{_BREAK}{_YEAR}{_TIME}"
_NAME_THEN_DAY = rf"{_NAME}{_BREAK}{_DAY}[-/.,\pZ]+{_YEAR}{_TIME}"
_YEAR_AND_MONTH = r"((?:19|20)\d\d)[-/]?(\d\d)"
# Five digits cover 1927 to 2064, and keep a bare year from passing as a day count.
_EXCEL_DAYS = r"([1-5]\d{4})(?:[.,]\d+)?"

_FIRST_TWO_DIGIT_YEAR = 1969


def date_sql(text: str, date_order: str) -> str:
    """SQL for the expression `text` as a date, and null where it is not one."""

    def part(pattern: str, group: int) -> str:
        return f"regexp_extract({text}, {literal(f'^{pattern}$')}, {group})"

    def branch(pattern: str, year: int, month: int, day: int) -> str:
        month_text = part(pattern, month)
        month_number = _month_number(month_text) if _NAME in pattern else month_text
        date = _make_date(_full_year(part(pattern, year)), month_number, part(pattern, day))
        return f"when {matches(text, pattern)} then {date}"

    month, day, slashed = (2, 1, "%d/%m/%Y") if date_order == "day_first" else (1, 2, "%m/%d/%Y")
    first_of_month = _make_date(part(_YEAR_AND_MONTH, 1), part(_YEAR_AND_MONTH, 2), "1")
    return f"""case
        when {matches(text, _ISO)} then try_cast({text} as date)
        when {matches(text, _SLASHED)} then try_strptime({text}, '{slashed}')::date
        {branch(_YEAR_LAST, 3, month, day)}
        {branch(_YEAR_FIRST, 1, 2, 3)}
        {branch(_COMPACT, 1, 2, 3)}
        {branch(_DAY_THEN_NAME, 3, 2, 1)}
        {branch(_NAME_THEN_DAY, 3, 1, 2)}
        when {matches(text, _YEAR_AND_MONTH)} then last_day({first_of_month})
        when {matches(text, _EXCEL_DAYS)}
            then date '1899-12-30' + try_cast({part(_EXCEL_DAYS, 1)} as integer)
    end"""


def _make_date(year: str, month: str, day: str) -> str:
    return f"try_cast({year} || '-' || {month} || '-' || {day} as date)"


def _full_year(digits: str) -> str:
    year = f"try_cast({digits} as integer)"
    pivot = _FIRST_TWO_DIGIT_YEAR
    return f"if(length({digits}) = 2, {pivot} + ({year} + 2000 - {pivot}) % 100, {year})"


def _month_number(name: str) -> str:
    cases = " ".join(
        f"when {matches(name, f'(?i){spellings}')} then {number}"
        for number, spellings in enumerate(_MONTHS, start=1)
    )
    return f"case {cases} end"


def _evidence_sql(text: str) -> str:
    first, second = (
        f"try_cast(regexp_extract({text}, '^([0-9]+).([0-9]+)', {group}) as integer)"
        for group in (1, 2)
    )
    return f"""case
        when not {matches(text, _YEAR_LAST)} then null
        when {first} between 13 and 31 and {second} <= 12 then 'day_first'
        when {second} between 13 and 31 and {first} <= 12 then 'month_first'
        when {first} <= 12 and {second} <= 12 and {first} != {second} then 'either'
    end"""


DATE_ORDER = Convention(
    setting="date_order",
    readings={"day_first": "the day first", "month_first": "the month first"},
    usual=None,
    evidence_sql=_evidence_sql,
)
