"""Where a command's --to may write, and how the file gets there."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from firmstress.errors import InputError


def require_place(to: Path, suffixes: Sequence[str], out: Path) -> None:
    from firmstress_cli.warehouse.output import PUBLISHED, Output  # Here, so that --help is quick.

    if to.suffix.lower() not in suffixes or not to.parent.is_dir() or to.is_dir():
        kinds = f"{', '.join(suffixes[:-1])} or {suffixes[-1]}"
        raise InputError(f"--to must be a {kinds} file in a folder that exists, not {to}.")
    root, place = out.resolve(), to.parent.resolve() / to.name
    ours = (Output(root).state, *(root / name for name in PUBLISHED))
    if any(place.is_relative_to(path) for path in ours):
        raise InputError(f"{to} is among the published results. Choose another --to.")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a file to write, which takes the place of `path` only if all goes well."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
