"""Make a project's own default models importable, for as long as they are needed."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import invalidate_caches
from pathlib import Path
from threading import RLock

from firmstress.default_models import OWN_MODELS
from firmstress.errors import InputError
from firmstress_cli.own_project.project import PROJECT_FILE, OwnProject

_importing = RLock()


@contextmanager
def importable(root: Path) -> Iterator[None]:
    """Afterwards they are forgotten, so another project's of the same names can follow."""
    if not (root / OWN_MODELS).is_dir():
        yield
        return
    with _importing:
        callers, writes_none = _take_modules(), sys.dont_write_bytecode
        sys.path.insert(0, str(root))
        sys.dont_write_bytecode = True
        invalidate_caches()
        try:
            yield
        finally:
            sys.dont_write_bytecode = writes_none
            sys.path.remove(str(root))
            _take_modules()
            sys.modules.update(callers)


def require_loadable(own: OwnProject) -> None:
    """Before any work, each declared model must be a class that a run can use."""
    if not own.declarations.own_models:
        return
    from firmstress.default_models.catalogue import model_class
    from firmstress.default_models.interface import DefaultModel

    with importable(own.root):
        for declared in own.declarations.own_models:
            module, _, name = declared.implementation.rpartition(".")
            file = own.root.joinpath(OWN_MODELS, *module.split(".")).with_suffix(".py")
            if not file.is_file():
                raise InputError(
                    f"{own.root / PROJECT_FILE}: {declared.name} is to be in {file}, "
                    "which is not there. Correct its `implementation`."
                )
            try:
                kind = model_class(f"{OWN_MODELS}.{declared.implementation}")
            except Exception as error:  # Whatever the user's own code raises.
                raise InputError(f"{file}{_line_in(file, error)}: {error!r}") from None
            if not (isinstance(kind, type) and issubclass(kind, DefaultModel)):
                raise InputError(f"{file}: {name} must be a subclass of DefaultModel.")
            if missing := sorted(kind.__abstractmethods__):
                raise InputError(f"{file}: {name} lacks {', '.join(missing)}.")


def _line_in(file: Path, error: Exception) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(file)]
    lines += [error.lineno] if isinstance(error, SyntaxError) else []
    return f", line {lines[-1]}" if lines else ""


def _take_modules() -> dict:
    names = [name for name in sys.modules if name.partition(".")[0] == OWN_MODELS]
    return {name: sys.modules.pop(name) for name in names}
