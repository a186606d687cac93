"""Arrays, in and out. Integer NumPy arrays cross whole; other numbers cross as limbs."""

from __future__ import annotations

import ctypes
import numbers
import operator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import invalid
from ._library import Handle, call, create, outputs, sizes

Array = NDArray[Any]


def as_array(values: Any) -> Array:
    if np.ma.is_masked(values):
        raise invalid("the array has masked entries")
    # Left to itself, NumPy turns a list with a large integer into floats.
    return values if isinstance(values, np.ndarray) else np.array(values, dtype=object)


def integers(values: Any, dtype: type[np.integer[Any]]) -> tuple[Array, int]:
    """A flat array of exactly these integers, and its length."""
    array = as_array(values).ravel()
    if array.dtype.kind not in "iu":
        array = np.array([operator.index(value) for value in array], dtype=object)
    if array.size and not np.iinfo(dtype).min <= int(array.min()) <= int(array.max()) <= np.iinfo(dtype).max:
        raise invalid(f"an integer does not fit {np.dtype(dtype).name}")
    return np.require(array, dtype, ["C", "A"]), array.size


def _parts(value: Any) -> tuple[int, int]:
    if isinstance(value, numbers.Rational) and not isinstance(value, numbers.Integral):
        # In Sage these two are methods.
        parts: list[Any] = [value.numerator, value.denominator]
        numerator, denominator = (int(part() if callable(part) else part) for part in parts)
        return numerator, denominator
    if not hasattr(value, "__index__"):
        raise invalid(f"{value!r} is not an integer or a Fraction; rows must have equal lengths")
    return operator.index(value), 1


class Numbers(Handle):
    _kind = "numbers"

    def __init__(self, ring: Handle, values: Any) -> None:
        array = as_array(values).ravel()
        if array.dtype.kind in "ub":
            self._own(
                create("syz_numbers_from_u64", ring, np.require(array, np.uint64, ["C", "A"]), array.size)
            )
        elif array.dtype.kind == "i":
            self._own(
                create("syz_numbers_from_i64", ring, np.require(array, np.int64, ["C", "A"]), array.size)
            )
        else:
            parts = [part for value in array for part in _parts(value)]
            chunks = [abs(part).to_bytes((part.bit_length() + 63) // 64 * 8, "little") for part in parts]
            signed = [
                len(chunk) // (8 if part >= 0 else -8) for chunk, part in zip(chunks, parts, strict=True)
            ]
            limbs = integers(np.frombuffer(b"".join(chunks), "<u8"), np.uint64)
            self._own(create("syz_numbers_from_limbs", ring, np.array(signed, np.int64), len(signed), *limbs))

    def array(self) -> Array:
        """uint64 modulo a prime, and Fraction objects over Q."""
        count = ctypes.c_size_t()
        call("syz_numbers_get_size", self, ctypes.byref(count), None)
        if outputs([ctypes.c_uint64], "syz_numbers_get_prime", self)[0]:
            words = np.empty(count.value, np.uint64)
            call("syz_numbers_get_u64", self, words, words.size)
            return words
        signed, limbs = (
            np.empty(2 * count.value, np.int64),
            np.empty(sizes(2, "syz_numbers_get_size", self)[1], np.uint64),
        )
        call("syz_numbers_get_limbs", self, signed, signed.size, limbs, limbs.size)
        chunks = np.split(limbs.astype("<u8"), np.cumsum(np.abs(signed)))
        parts = [
            int.from_bytes(chunk.tobytes(), "little") * (-1 if size < 0 else 1)
            for chunk, size in zip(chunks, signed, strict=False)
        ]
        return np.array(list(map(Fraction, parts[::2], parts[1::2])), dtype=object)
