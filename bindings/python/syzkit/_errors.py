"""Statuses as exceptions."""

from enum import IntEnum


class Status(IntEnum):
    """The codes of syzkit.h."""

    INVALID_ARGUMENT = 1
    PARSE = 2
    NOT_PRIME = 3
    INVALID_ORDER = 4
    INFINITE_CODIMENSION = 5
    RING_MISMATCH = 6
    UNSUPPORTED = 7
    NOT_GROEBNER = 8
    NOT_MODULE = 9
    MEMORY = 10
    LIMIT = 11
    CANCELLED = 12
    CALLBACK = 13
    NO_SOLUTION = 14
    UNDECIDED = 15
    CORRUPT = 16
    BAD_PRIME = 17
    WRONG_BASIS = 18
    INTERNAL = 19


class Error(Exception):
    """A failure in syzkit. `status` says which kind."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = Status(status)

    def __str__(self) -> str:
        return str(self.args[1])


class InputError(Error, ValueError):
    """The arguments are wrong, or have no answer."""


class LimitError(Error):
    """The memory limit or a limit on sizes was reached."""


def error_for(status: int, message: str) -> Error:
    if status in (Status.MEMORY, Status.LIMIT):
        return LimitError(status, message)
    is_input = status not in (Status.CANCELLED, Status.CALLBACK, Status.INTERNAL)
    return (InputError if is_input else Error)(status, message)


def invalid(message: str) -> Error:
    return InputError(Status.INVALID_ARGUMENT, message)
