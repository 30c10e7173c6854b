"""A folder for what is slow to make from the software alone. It never holds anyone's data."""

import os
from pathlib import Path


def cache_folder() -> Path | None:
    """FIRMSTRESS_CACHE, where empty means none, or else the user's own cache folder."""
    if (named := os.environ.get("FIRMSTRESS_CACHE")) is not None:
        return Path(named).resolve() if named else None
    try:
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "firmstress")
    except RuntimeError:  # A service account may have no home.
        return None
