"""Where a command's --to may write, and how the file gets there."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from firmstress.errors import InputError


def require_new(to: Path) -> None:
    if to.exists():
        raise InputError(f"{to} exists. Remove it, or choose another --to.")
    if not to.parent.is_dir():
        raise InputError(f"{to} cannot be written, as its folder is missing. Choose another --to.")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a file to write, which takes the place of `path` only if all goes well."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
