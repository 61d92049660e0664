"""The exceptions. The extension finds them here by name."""


class Error(Exception):
    """The base of all that libwatch raises, besides TypeError for an argument of the wrong type."""


class ArgumentError(Error, ValueError):
    """A number is out of range, or a name or value means nothing."""


class StateError(Error):
    """The call needs something that the solver does not have now."""


class BusyError(StateError):
    """The solver is searching, for another thread or for the caller of this callback."""


class Interrupted(Error):
    """A call that has to give an answer was told to stop."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed, or the option memory_limit allows no more. The solver is lost."""


class ProofError(Error):
    """A proof or a log could not be written, or cannot show what was asked."""


class CallbackError(Error):
    """A propagator or a scan broke its contract."""
