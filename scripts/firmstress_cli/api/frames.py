"""DataFrames enter by the same door as files, so they get the same reading and the same checks."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from firmstress.errors import InputError

Place: TypeAlias = str | PathLike[str]
Table: TypeAlias = Place | pd.DataFrame
Data: TypeAlias = Place | Mapping[str, Table]


@contextmanager
def as_folder(data: Data) -> Iterator[Path]:
    if isinstance(data, str | PathLike):
        yield Path(data)
        return
    from firmstress_cli.inputs.tables import TABLES

    names = [table.name for table in TABLES]
    if not isinstance(data, Mapping):
        raise InputError(f"Give a folder, or a dict of tables by name: {', '.join(names)}.")
    if unknown := [name for name in data if name not in names]:
        raise InputError(f'There is no input table "{unknown[0]}". They are {", ".join(names)}.')
    with tempfile.TemporaryDirectory(prefix="firmstress-") as scratch:
        for name, table in data.items():
            if isinstance(table, str | PathLike):
                _link(Path(table), Path(scratch), name)
            elif table is not None:
                _write(table, Path(scratch), name)
        yield Path(scratch)


@contextmanager
def as_file(table: Table, name: str) -> Iterator[Path]:
    if isinstance(table, str | PathLike):
        yield Path(table)
        return
    with tempfile.TemporaryDirectory(prefix="firmstress-") as scratch:
        yield _write(table, Path(scratch), name)


def _link(source: Path, folder: Path, name: str) -> None:
    if not source.exists():
        raise InputError(f"{source} is not there. Give the file or folder that holds {name}.")
    endings = source.suffixes[-2:] if source.suffix.lower() == ".gz" else [source.suffix]
    target = folder / (name if source.is_dir() else name + "".join(endings))
    try:
        target.symlink_to(source.resolve(), source.is_dir())
    except OSError:
        (shutil.copytree if source.is_dir() else shutil.copyfile)(source, target)


def _write(frame: pd.DataFrame, folder: Path, name: str) -> Path:
    """A named index counts as columns, and an unnamed one is dropped."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"{name} is a {type(frame).__name__}. Give a pandas DataFrame or a path.")
    levels = [level for level in frame.index.names if level is not None and level not in frame]
    frame = (frame.reset_index(levels) if levels else frame).rename(columns=str)
    if frame.columns.nlevels > 1 or frame.columns.has_duplicates:
        raise InputError(f"{name} must have one row of column names, each given once.")
    columns = {str(heading): _storable(values) for heading, values in frame.items()}
    path = folder / f"{name}.parquet"
    pd.DataFrame({key: values.array for key, values in columns.items()}).to_parquet(
        path, index=False
    )
    return path


def _storable(values: pd.Series) -> pd.Series:
    """Parquet has no column of mixed types, and none of periods that others can read."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        values = pd.Series(values.to_numpy())
    if values.dtype == object:
        values = values.infer_objects()
    is_mixed = values.dtype == object and pd.api.types.infer_dtype(values).startswith("mixed")
    if is_mixed or isinstance(values.dtype, pd.PeriodDtype):
        return values.map(str, na_action="ignore").astype("str")
    return values
