"""Rings and monomial ideals."""

from __future__ import annotations

import ctypes
import re
from collections.abc import Sequence, Sized
from typing import Any

import numpy as np

from ._errors import invalid
from ._library import Handle, contents, create, outputs, text
from ._numbers import Array, Numbers, as_array, integers


class Ring(Handle):
    """A polynomial ring modulo `prime`, or over Q for 0.

    `names` lists the variables, the largest first. `order` is written as in a problem file.
    """

    _kind = "ring"

    def __init__(self, prime: int, names: str | Sequence[str], order: str = "degrevlex") -> None:
        listed = re.findall(r"(?:\(.*?\)|\[.*?\]|[^\s,])+", names) if isinstance(names, str) else list(names)
        if "\0" in "".join(listed) + order:
            raise invalid("a name or the order holds a NUL character")
        pointers = (ctypes.c_char_p * len(listed))(*(name.encode() for name in listed))
        self._own(create("syz_ring_new", prime, len(listed), pointers, order.encode()))

    @property
    def prime(self) -> int:
        return int(outputs([ctypes.c_uint64, ctypes.c_size_t], "syz_ring_get_size", self)[0])

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(contents("syz_ring_get_names", self).decode().split(" "))

    @property
    def order(self) -> str:
        return contents("syz_ring_get_order", self).decode()

    def parse_numbers(self, source: str | bytes) -> Array:
        """Reads integers and fractions, separated by commas or line ends."""
        return Numbers._of(create("syz_numbers_parse", self, *text(source))).array()

    def parse_points(self, table: str | bytes) -> Array:
        """Reads a point from each row of CSV or TSV."""
        return (
            Numbers._of(create("syz_numbers_parse_table", self, *text(table)))
            .array()
            .reshape(-1, len(self.names))
        )

    def _rows(self, rows: Any, what: str) -> Array:
        """Checks that there is a row with an entry for each variable, for each of `what`."""
        array, count = as_array(rows), len(self.names)
        if array.size and array.shape[1:] != (count,) and (array.ndim, count) != (1, 1):
            raise invalid(f"the {what} must be rows of {count} entries, not of shape {array.shape}")
        return array

    def __reduce__(self) -> tuple[Any, ...]:
        return Ring, (self.prime, self.names, self.order)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        return f"Ring{self.__reduce__()[1]}"


class MonomialIdeal(Handle):
    """The ideal of the monomials with these rows of exponents. It must hold a power of each variable."""

    _kind = "ideal"

    def __init__(self, ring: Ring, exponents: Any) -> None:
        self._own(
            create(
                "syz_ideal_from_generators", ring, *integers(ring._rows(exponents, "monomials"), np.uint32)
            )
        )

    @classmethod
    def degree(cls, degree: int) -> MonomialIdeal:
        """The ideal of all monomials of this total degree."""
        return cls._of(create("syz_ideal_from_degree", degree))

    @classmethod
    def powers(cls, ring: Ring, powers: Any) -> MonomialIdeal:
        """The ideal of the given power of each variable."""
        return cls._of(create("syz_ideal_from_powers", ring, *integers(powers, np.uint32)))


def as_ideal(ring: Ring, ideal: MonomialIdeal | int | Sequence[int]) -> MonomialIdeal:
    """An integer is a total degree, and a sequence holds a power of each variable."""
    if isinstance(ideal, MonomialIdeal):
        return ideal
    return MonomialIdeal.powers(ring, ideal) if isinstance(ideal, Sized) else MonomialIdeal.degree(ideal)
