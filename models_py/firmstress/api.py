"""firmstress from Python. docs/python.md describes it.

Bad input raises InputError, and a failed model or test BuildError. Progress goes to the logger
`firmstress`. Builds run in a process of their own, so the caller's is left as it was.
"""

from firmstress_cli.api import *  # noqa: F403
from firmstress_cli.api import __all__ as __all__
