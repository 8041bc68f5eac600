"""The package's exceptions and warnings."""

from __future__ import annotations

import inspect
import os
import warnings


class Error(Exception):
    """The binzoa program rejected a request, failed or ended unexpectedly."""

    __module__ = "binzoa"


class ConnectionLost(BaseException):
    """The connection has ended. The user's ``except Exception`` does not catch this; it later becomes an Error.

    Its reason is None if the program gave none.
    """

    def __init__(self, reason: str | None = None) -> None:
        super().__init__(reason)
        self.reason = reason


def warn(message: str) -> None:
    """Issue a warning that points to the calling line in the user's code."""
    package = os.path.dirname(__file__)
    frame = inspect.currentframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame = frame.f_back
        level += 1
    warnings.warn(message, stacklevel=level)


def add_note(error: BaseException, note: str) -> None:
    """Add a note, like BaseException.add_note. Python 3.11 and later print such notes."""
    vars(error).setdefault("__notes__", []).append(note)
