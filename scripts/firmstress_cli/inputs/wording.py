"""Notices, and the phrases that they share with errors."""

from collections.abc import Sequence
from typing import NamedTuple


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def listed(items: Sequence[str], most: int = 12) -> str:
    shown = ", ".join(items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def quoted(text: str, longest: int = 60) -> str:
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= longest else f'"{text[:longest]}..."'


class Notice(NamedTuple):
    code: str  # Programs may rely on this, and never on the wording.
    message: str
