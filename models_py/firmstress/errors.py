"""The failures that are the doing of users' data or code rather than the program's."""


class InputError(Exception):
    """Bad input or usage. The message says where, what, and what to do."""


class CannotFitError(Exception):
    """The data cannot support one model. The message says why, and the rest still runs."""


class OwnModelError(Exception):
    """A user's own default model breaks the interface. The message starts with its file."""
