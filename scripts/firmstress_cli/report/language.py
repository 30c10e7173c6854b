"""The report's languages: their catalogues in `locales`, and how they write numbers.

Text is written in English, a whole sentence at a time, and passed through `_`. It comes back in
another language only inside `with speaking(...)`, which reaches neither later code nor other
threads. So the terminal, which shares some of this package, stays English.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

LOCALES = Path(__file__).parent / "locales"

# Each is a file of `locales/<language>`, whose first lines say what its entries are keyed by.
Domain = Literal["report", "notices", "segments", "codes", "headings", "descriptions"]


@dataclass(frozen=True)
class Language:
    code: str
    decimal: str
    thousands: str
    percent: str

    def number(self, english: str) -> str:
        marks = {ord("."): self.decimal, ord(","): self.thousands, ord("%"): self.percent}
        return english.translate(marks)


ENGLISH = Language("en", decimal=".", thousands=",", percent="%")
SPANISH = Language("es", decimal=",", thousands=".", percent="\N{NO-BREAK SPACE}%")
LANGUAGES = {language.code: language for language in (ENGLISH, SPANISH)}

_spoken = ContextVar("language", default=ENGLISH)


@contextmanager
def speaking(code: str) -> Iterator[None]:
    token = _spoken.set(LANGUAGES[code])
    try:
        yield
    finally:
        _spoken.reset(token)


def spoken() -> Language:
    return _spoken.get()


def translation(domain: Domain, key: str) -> str | None:
    """None in English, and for what the catalogue does not know, such as a user's own ratio."""
    return None if spoken() is ENGLISH else catalogue(spoken().code, domain).get(key)


def _(message: str, /, **values: object) -> str:
    """The message in the language spoken, with its named placeholders filled."""
    words = translation("report", message) or message
    return words.format(**values) if values else words


def N_(message: str) -> str:  # noqa: N802
    """Mark a constant for the catalogue, as gettext does. It goes through `_` where it is used."""
    return message


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


@cache
def catalogue(code: str, domain: Domain) -> dict[str, str]:
    """Read a gettext PO file that has no contexts or plural forms."""
    texts: list[str] = []
    for line in (LOCALES / code / f"{domain}.po").read_text(encoding="utf-8").splitlines():
        if line.startswith(("msgid ", "msgstr ")):
            texts.append(json.loads(line.partition(" ")[2]))
        elif line.startswith('"'):
            texts[-1] += json.loads(line)
    return {key: words for key, words in zip(texts[::2], texts[1::2], strict=True) if key}
