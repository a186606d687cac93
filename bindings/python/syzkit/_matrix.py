"""Polynomial matrices."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ._errors import invalid
from ._library import Handle, call, contents, create, sizes, text
from ._numbers import Array, Numbers, as_array, integers
from ._ring import Ring

Polynomial = dict[tuple[int, ...], Any]


class Matrix(Handle):
    """A matrix of polynomials, from its text or from rows of {exponents: coefficient}."""

    _kind = "matrix"

    def __init__(
        self, ring: Ring, rows: str | bytes | Sequence[Sequence[Mapping[tuple[int, ...], Any]]]
    ) -> None:
        if isinstance(rows, str | bytes):
            self._own(create("syz_matrix_parse", ring, *text(rows)))
            return
        entries = [entry for row in rows for entry in row]
        if not all(isinstance(entry, Mapping) for entry in entries):
            raise TypeError("give the whole matrix as a text, or each entry as {exponents: coefficient}")
        if any(len(row) != len(rows[0]) for row in rows):
            raise invalid("the rows have different lengths")
        terms = (
            [key for entry in entries for key in entry],
            [value for entry in entries for value in entry.values()],
        )
        self._own(
            _from_terms(
                ring, (len(rows), len(rows[0]) if rows else 0), [len(entry) for entry in entries], *terms
            )
        )

    @classmethod
    def from_terms(cls, ring: Ring, counts: Any, exponents: Any, coefficients: Any) -> Matrix:
        """From the arrays that `terms` returns. Terms may be unsorted, repeated or unreduced."""
        if np.ndim(counts) != 2:
            raise invalid("the counts must have the shape of the matrix")
        return cls._of(_from_terms(ring, np.shape(counts), counts, exponents, coefficients))

    @classmethod
    def from_dense(cls, ring: Ring, coefficients: Any) -> Matrix:
        """From an array that is indexed by row, column, and the exponent of each variable."""
        array = as_array(coefficients)
        if array.ndim != 2 + len(ring.names):
            raise invalid(f"the array needs {2 + len(ring.names)} axes, not {array.ndim}")
        extents = integers(array.shape[2:], np.uint32)
        return cls._of(
            create("syz_matrix_from_dense", ring, *array.shape[:2], *extents, Numbers(ring, array))
        )

    @cached_property
    def ring(self) -> Ring:
        return Ring._of(create("syz_matrix_get_ring", self))

    @property
    def shape(self) -> tuple[int, int]:
        rows, cols, _ = sizes(3, "syz_matrix_get_size", self)
        return rows, cols

    def terms(self) -> tuple[Array, Array, Array]:
        """The number of terms of each entry, then a row of exponents and a coefficient for each term."""
        rows, cols, terms = sizes(3, "syz_matrix_get_size", self)
        counts, exponents = (
            np.empty((rows, cols), np.uintp),
            np.empty((terms, len(self.ring.names)), np.uint32),
        )
        call("syz_matrix_get_terms", self, counts, counts.size, exponents, exponents.size, None, 0)
        return counts, exponents, Numbers._of(create("syz_matrix_get_coefficients", self)).array()

    def to_dense(self, extents: Any = None) -> Array:
        """The array that `from_dense` takes, by default in the least box."""
        if extents is None:
            extents = np.empty(len(self.ring.names), np.uint32)
            call("syz_matrix_get_extents", self, extents, extents.size)
        box = integers(extents, np.uint32)
        return (
            Numbers._of(create("syz_matrix_to_dense", self, *box))
            .array()
            .reshape(*self.shape, *box[0].tolist())
        )

    def to_dicts(self) -> list[list[Polynomial]]:
        """The rows, with each entry as {exponents: coefficient}."""
        counts, exponents, coefficients = self.terms()
        terms = zip(map(tuple, exponents.tolist()), coefficients.tolist(), strict=True)
        return [[dict(next(terms) for _ in range(count)) for count in row] for row in counts.tolist()]

    def __str__(self) -> str:
        return contents("syz_matrix_to_text", self).decode()

    def __repr__(self) -> str:
        return f"Matrix({self.ring!r}, {str(self).strip()!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Matrix.from_terms, (self.ring, *self.terms())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and (self.ring, self.shape, str(self)) == (
            other.ring,
            other.shape,
            str(other),
        )


def _from_terms(ring: Ring, shape: Sequence[int], counts: Any, exponents: Any, coefficients: Any) -> int:
    flat = *integers(counts, np.uintp), *integers(ring._rows(exponents, "exponents"), np.uint32)
    return create("syz_matrix_from_numbers", ring, *shape, *flat, Numbers(ring, coefficients))


def as_matrix(ring: Ring, rows: Matrix | str) -> Matrix:
    return rows if isinstance(rows, Matrix) else Matrix(ring, rows)
