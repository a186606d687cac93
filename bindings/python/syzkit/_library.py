"""The shared library: handles that free themselves, and calls that raise."""

from __future__ import annotations

import ctypes
import operator
import threading
import weakref
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import numpy as np

from ._errors import error_for, invalid
from ._signatures import SIGNATURES

_FILES = [Path(__file__).with_name(name) for name in ("libsyzkit.so", "libsyzkit.dylib", "syzkit.dll")]
library = ctypes.CDLL(str(next((path for path in _FILES if path.exists()), _FILES[0])))
for _name, (_result, *_parameters) in SIGNATURES.items():
    getattr(library, _name).restype = _result
    getattr(library, _name).argtypes = [
        ctypes.c_void_p if isinstance(kind, str) else kind for kind in _parameters
    ]

H = TypeVar("H", bound="Handle")
_lock = threading.RLock()


class Handle:
    """Owns a C handle. Calls release the GIL, so it counts them: a change must not overlap one."""

    _kind: ClassVar[str]
    _pointer: int
    _calls = 0

    def _own(self, pointer: int) -> None:
        self._pointer = pointer
        # At exit a daemon thread may still be using it.
        weakref.finalize(self, getattr(library, f"syz_{self._kind}_free"), pointer).atexit = False

    @classmethod
    def _of(cls: type[H], pointer: int) -> H:
        handle = cls.__new__(cls)
        handle._own(pointer)
        return handle

    def _change(self, name: str, *arguments: Any) -> None:
        with _lock:
            if self._calls:
                raise RuntimeError(f"this {self._kind} cannot change while another call uses it")
            call(name, self, *arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"a {type(self).__name__} cannot be pickled or copied")


class _Buffer(Handle):
    _kind = "buffer"


def _convert(argument: Any, kind: Any) -> Any:
    if isinstance(kind, str):
        # A handle of another kind, or anything that ctypes takes for an address, would crash the process.
        if argument is not None and getattr(argument, "_kind", None) != kind:
            raise TypeError(f"expected a syzkit {kind}, not {type(argument).__name__}")
        return None if argument is None else argument._pointer
    if kind is ctypes.c_void_p:
        return argument.ctypes.data if isinstance(argument, np.ndarray) else argument
    # ctypes would cut an integer to size without a word.
    value = operator.index(argument)
    if kind(value).value != value:
        raise invalid(f"the integer {value} is out of range")
    return value


def call(name: str, *arguments: Any) -> None:
    converted = [_convert(*pair) for pair in zip(arguments, SIGNATURES[name][1:], strict=True)]
    handles = [argument for argument in arguments if isinstance(argument, Handle)]
    with _lock:
        for handle in handles:
            handle._calls += 1
    try:
        status = getattr(library, name)(*converted)
    finally:
        with _lock:
            for handle in handles:
                handle._calls -= 1
    if status:
        raise error_for(status, ctypes.string_at(library.syz_last_error()).decode())


def outputs(kinds: list[Any], name: str, *arguments: Any) -> list[Any]:
    """Calls a function that ends in outputs of these types, and returns them."""
    cells = [kind() for kind in kinds]
    call(name, *arguments, *map(ctypes.byref, cells))
    return [cell.value for cell in cells]


def create(name: str, *arguments: Any) -> int:
    """The handle that a function makes; 0 for NULL."""
    return outputs([ctypes.c_void_p], name, *arguments)[0] or 0


def sizes(count: int, name: str, *arguments: Any) -> list[int]:
    return outputs([ctypes.c_size_t] * count, name, *arguments)


def contents(name: str, *arguments: Any) -> bytes:
    buffer = _Buffer._of(create(name, *arguments))
    size = library.syz_buffer_size(buffer._pointer)
    return bytes((ctypes.c_char * size).from_address(library.syz_buffer_data(buffer._pointer)))


def text(source: str | bytes) -> tuple[bytes, int]:
    if not isinstance(source, str | bytes):
        raise TypeError(f"expected a text, not {type(source).__name__}")
    data = source.encode() if isinstance(source, str) else source
    return data, len(data)


def choice(value: str, names: tuple[str, ...]) -> int:
    if value not in names:
        raise invalid(f"{value!r} is not one of: {', '.join(names)}")
    return names.index(value)


def version() -> str:
    return ctypes.string_at(library.syz_version()).decode()
