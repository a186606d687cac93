"""Options, and long calls that Ctrl-C can stop."""

from __future__ import annotations

import contextlib
import ctypes
import threading
from collections.abc import Callable
from typing import Any, TypedDict, TypeVar

from ._library import Handle, call, choice, create, library

T = TypeVar("T")
ALGORITHMS = ("auto", "iterative", "divide", "pade", "sliced", "linear")
_POLL_SECONDS = 0.02
_PROGRESS = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_double)


class Cancel(Handle):
    """A token that stops the calls that were given it, from any thread."""

    _kind = "cancel"

    def __init__(self) -> None:
        self._own(create("syz_cancel_new"))
        self.requested = False

    def request(self) -> None:
        self.requested = True
        library.syz_cancel_request(self._pointer)


class Options(TypedDict, total=False):
    """The keywords that every long call takes."""

    algorithm: str
    """auto, iterative, divide, pade, sliced or linear."""
    block_size: int
    reduced: bool
    proof: bool
    threads: int
    """1 by default; 0 means one for each core."""
    memory_limit: int
    cancel: Cancel
    progress: Callable[[float], object]
    """Gets the fraction done, on a helper thread. An exception in it stops the call."""


class _Options(Handle):
    _kind = "options"


def run(options: Options, work: Callable[[Handle], T]) -> T:
    """Runs `work` with a handle for the options on a helper thread, while this one watches for Ctrl-C."""
    given: Any = {key: value for key, value in options.items() if value is not None}
    options = given
    handle, own, outcome, failures = _Options._of(create("syz_options_new")), Cancel(), [], []

    def report(_: Any, done: float) -> int:
        try:
            options["progress"](done)
        except BaseException as error:
            failures.append(error)
        return len(failures)

    callback = _PROGRESS(report)
    call("syz_options_set_cancel", handle, own)
    for key, value in options.items():
        if key not in Options.__annotations__:
            raise TypeError(f"unexpected keyword argument {key!r}")
        if key == "progress":
            call("syz_options_set_progress", handle, callback, None)
        elif key != "cancel":
            call(
                f"syz_options_set_{key}",
                handle,
                choice(str(value), ALGORITHMS) if key == "algorithm" else value,
            )
    finished = threading.Event()

    def helper() -> None:
        try:
            outcome.append(work(handle))
        except BaseException as error:
            failures.append(error)
        finished.set()

    def poll() -> None:
        if "cancel" in options and options["cancel"].requested:
            own.request()

    poll()
    thread = threading.Thread(target=helper, daemon=True)
    try:
        thread.start()
        while not finished.wait(_POLL_SECONDS):
            poll()
    finally:
        own.request()
        with contextlib.suppress(RuntimeError):  # Interrupted before it started.
            thread.join()
    if failures:
        raise failures[0]
    return outcome[0]
