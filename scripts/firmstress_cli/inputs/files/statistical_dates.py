"""Stata and SAS store a date as a count from 1960, and only its format tells of what."""

import re
from bisect import bisect_right
from collections.abc import Callable
from datetime import date, timedelta
from functools import partial

# A count as text that the cell readers know.
Calendar = Callable[[int], str]

_EPOCH = date(1960, 1, 1)
_DAY_SECONDS = 86_400
_SAS_DATETIME = (
    r"DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|NLDATM\w*|[BE]8601(D[NTXZ]|LX)"
    r"|IS8601D[NTZ]|[A-Z]{3}DFDT"
)
_SAS_DATE = (
    r"DATE|DAY|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|MONYY|YYMON|MONTH|MONNAME|YEAR"
    r"|QTRR?|JULIAN|JULDAY|WEEKDAT[EX]|WORDDAT[EX]|WEEKDAY|DOWNAME|WEEK[UVW]|NLDATE\w*"
    r"|([BE]|IS)8601DA|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)"
)
# The days that followed a leap second, which Stata's %tC counts and %tc does not.
_AFTER_LEAP_SECONDS = sorted(
    [date(year, 1, 1) for year in (*range(1973, 1981), 1988, 1990, 1991, 1996, 1999)]
    + [date(year, 1, 1) for year in (2006, 2009, 2017)]
    + [date(year, 7, 1) for year in (1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997)]
    + [date(year, 7, 1) for year in (2012, 2015)]
)
_LEAP_SECONDS = [
    (day - _EPOCH).days * _DAY_SECONDS + earlier for earlier, day in enumerate(_AFTER_LEAP_SECONDS)
]


def stata_calendar(display_format: str) -> Calendar | None:
    found = re.match(r"%-?(d|t[a-zC])", display_format)
    return _STATA.get(found[1]) if found else None


def is_stata_period(display_format: str) -> bool:
    return bool(re.match(r"%-?t[wmqh]", display_format))


def sas_calendar(format_name: str) -> Calendar | None:
    if re.fullmatch(_SAS_DATETIME, format_name):
        return lambda seconds: _day(seconds // _DAY_SECONDS)
    return _day if re.fullmatch(_SAS_DATE, format_name) else None


def _day(days: int) -> str:
    return (_EPOCH + timedelta(days)).isoformat()


def _day_with_leap_seconds(milliseconds: int) -> str:
    seconds = milliseconds // 1000
    return _day((seconds - bisect_right(_LEAP_SECONDS, seconds)) // _DAY_SECONDS)


def _period_end(months: int, periods: int) -> str:
    years, month = divmod((periods + 1) * months, 12)
    return (date(_EPOCH.year + years, month + 1, 1) - timedelta(1)).isoformat()


def _week_end(weeks: int) -> str:
    """Stata's weeks start on 1 January, and the 52nd takes the days left over."""
    years, week = divmod(weeks + 1, 52)
    return (date(_EPOCH.year + years, 1, 1) + timedelta(7 * week - 1)).isoformat()


_STATA: dict[str, Calendar] = {
    "d": _day,
    "td": _day,
    "tc": lambda milliseconds: _day(milliseconds // (1000 * _DAY_SECONDS)),
    "tC": _day_with_leap_seconds,
    "tw": _week_end,
    "tm": partial(_period_end, 1),
    "tq": partial(_period_end, 3),
    "th": partial(_period_end, 6),
    "ty": str,
    # Its calendar is in another file, so the cell is left unreadable.
    "tb": "day {} of a business calendar".format,
}
