"""Find the published run in OUT, or in a copy whose symbolic links did not survive.

Copying tools drop a link, leave an empty folder or a line of text for it, replace it with what it
leads to, or keep it pointing at the original. So no run is judged by its links alone. Nothing here
writes, and a copy can be read where it cannot be changed.
"""

import filecmp
import re
from collections.abc import Iterable
from pathlib import Path

from firmstress.errors import InputError

WAREHOUSE = "warehouse.duckdb"
STATE = Path(".firmstress")
RUNS, CURRENT = STATE / "runs", STATE / "current"
RECORD = STATE / "published_run"  # Says in a plain file what the link CURRENT says.
REPLACED = "replaced_run"  # In a run's folder, the name of the one before it.

_RUN_NAME = re.compile(r"[0-9a-f]{32}")
_LINK_TEXT = re.compile(rb"\.firmstress[/\\]current[/\\]")
_MOST_LINK_BYTES = 2048


def published_folder(out: Path) -> Path:
    """The published run's folder, or `out` where the results are plain files or there are none."""
    runs, shown = _latest_runs(out), out / WAREHOUSE
    if not is_stand_in(shown):
        return next((run for run in runs if _is_same(shown, run / WAREHOUSE)), out)
    if not runs:
        return out
    named = _linked_name(out) or _text(out / RECORD)
    if len(runs) > 1 or (named and not _run(out, named)):
        raise _doubt(out, runs)
    return runs[0]


def replaced_run(out: Path, folder: Path) -> Path | None:
    """The run before the one in `folder`. Plain files in `out` keep their notes in CURRENT."""
    return _run(out, _text((out / CURRENT if folder == out else folder) / REPLACED))


def is_stand_in(path: Path) -> bool:
    """Whether a name in OUT holds nothing of its own: it is absent, or what is left of a link."""
    try:
        if path.is_symlink() and not path.resolve(True).is_relative_to(path.parent.resolve()):
            return True
        if path.is_dir():
            return not any(path.iterdir())
        if path.stat().st_size > _MOST_LINK_BYTES:
            return False
        text = path.read_bytes().replace(b"\0", b"")  # Some tools write it in UTF-16.
    except (FileNotFoundError, NotADirectoryError):
        return True
    return not text or _LINK_TEXT.search(text) is not None


def _latest_runs(out: Path) -> list[Path]:
    """More than one where copies were made over each other, by a release that kept no record."""
    recorded = _run(out, _text(out / RECORD))  # Read first, as it is written after the link.
    if linked := _run(out, _linked_name(out)):
        if recorded not in (None, linked, replaced_run(out, linked)):  # Copied over the link.
            raise _doubt(out, filter(None, [linked, recorded]))
        return [linked]
    runs = sorted(filter(None, (_run(out, path.name) for path in (out / RUNS).glob("*"))))
    replaced = {replaced_run(out, run) for run in runs}
    if not (out / CURRENT).is_symlink():
        replaced.add(replaced_run(out, out))
    latest = [run for run in runs if run not in replaced]
    return [run for run in latest if run == recorded] or latest


def _doubt(out: Path, runs: Iterable[Path]) -> InputError:
    return InputError(
        f"{out} is a copy that does not show which of its runs was published.\n"
        f"Copy it again into an empty folder. Or remove {out / CURRENT} if it is there, and write "
        f"one of these names in {out / RECORD}: {', '.join(run.name for run in runs)}."
    )


def _linked_name(out: Path) -> str:
    return (out / CURRENT).readlink().name if (out / CURRENT).is_symlink() else ""


def _run(out: Path, name: str) -> Path | None:
    folder = out / RUNS / name
    return folder if _RUN_NAME.fullmatch(name) and (folder / WAREHOUSE).is_file() else None


def _text(path: Path) -> str:
    return path.read_text(errors="replace").strip() if path.is_file() else ""


def _is_same(one: Path, other: Path) -> bool:
    return one.samefile(other) or filecmp.cmp(one, other, shallow=False)
