"""Superset's settings for one analyst on one machine. serve.py sets the variables read here."""

import logging
import os
from copy import deepcopy
from pathlib import Path
from typing import Any

from superset import config as defaults

# The path in assets/databases/firmstress.yaml, which stands for the warehouse being served.
_PLACEHOLDER = "/path/to/out/warehouse.duckdb"

SECRET_KEY = os.environ["SUPERSET_SECRET_KEY"]
LOG_LEVEL = logging.ERROR
CELERY_CONFIG = None
UPLOAD_FOLDER = str(Path(os.environ["SUPERSET_HOME"], "uploads"))

# A stored result would outlive the run that it came from.
CACHE_CONFIG = DATA_CACHE_CONFIG = {"CACHE_TYPE": "NullCache", "CACHE_NO_NULL_WARNING": True}

# The browser may load nothing from other hosts, which also stops Superset's usage-counting image.
TALISMAN_ENABLED = True
TALISMAN_CONFIG = deepcopy(defaults.TALISMAN_CONFIG)
TALISMAN_CONFIG["content_security_policy"] |= {
    "img-src": ["'self'", "blob:", "data:"],
    "connect-src": ["'self'"],
    "font-src": ["'self'", "data:"],
    "style-src": ["'self'", "'unsafe-inline'"],
}


def DB_CONNECTION_MUTATOR(url: Any, options: dict[str, Any], *_: Any) -> tuple[Any, Any]:  # noqa: N802
    """Each query opens the run that is published at that moment.

    Superset keeps no connection between queries, so none holds on to an earlier run. The link is
    followed here because DuckDB 1.4 and earlier would give an overlapping query the old file.
    """
    if url.database == _PLACEHOLDER:
        url = url.set(database=str(Path(os.environ["FIRMSTRESS_DASHBOARD_WAREHOUSE"]).resolve()))
    return url, options
