"""The two failures that are the data's doing rather than the program's."""


class InputError(Exception):
    """Bad input or usage. The message says where, what, and what to do."""


class CannotFitError(Exception):
    """The data cannot support one model. The message says why, and the rest still runs."""
