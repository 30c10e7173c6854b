"""The chart library that the report carries. Bundling it takes two seconds, so a copy is kept."""

import hashlib
import os
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from firmstress_cli.cache import cache_folder


def bundle() -> str:
    folder = cache_folder()
    if folder is None:
        return _build()
    path = folder / f"vega-{version('vl-convert-python')}.js"
    if script := _kept(path):
        return script
    script = _build()
    # Without a copy, the next run is only slower.
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(f".{os.getpid()}")
        unfinished.write_bytes(_checksum(script.encode()) + b"\n" + script.encode())
        unfinished.replace(path)
    return script


def _build() -> str:
    import vl_convert

    return vl_convert.javascript_bundle()  # type: ignore[call-arg]


def _kept(path: Path) -> str | None:
    """A damaged copy would leave every later report without charts, so it counts as none."""
    try:
        checksum, _, script = path.read_bytes().partition(b"\n")
    except OSError:
        return None
    return script.decode() if checksum == _checksum(script) else None


def _checksum(script: bytes) -> bytes:
    return b"// " + hashlib.sha256(script).hexdigest().encode()
