"""The statistics of the stress test. Nothing here knows of dbt, files or the command line."""

from firmstress.released import aliases as _aliases

_aliases.install()
