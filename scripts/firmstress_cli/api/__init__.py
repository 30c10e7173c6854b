"""firmstress from Python. docs/python.md describes it.

Bad input raises InputError, and a failed model or test BuildError. Progress goes to the logger
`firmstress`. Builds run in a process of their own, so the caller's is left as it was.
"""

from firmstress.errors import InputError
from firmstress_cli.api.commands import backtest, check, load, restore, run, score, stress
from firmstress_cli.api.warehouse import Warehouse
from firmstress_cli.warehouse.errors import BuildError

__all__ = [
    "BuildError", "InputError", "Warehouse", "backtest", "check", "load", "restore", "run",
    "score", "stress",
]  # fmt: skip
