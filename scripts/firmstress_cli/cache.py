"""Where things that are slow to make are kept between runs."""

import os
from pathlib import Path


def cache_folder() -> Path | None:
    return Path(folder) if (folder := os.environ.get("FIRMSTRESS_CACHE")) else None
