"""Bases and staircases."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ._library import Handle, call, choice, contents, create, outputs, sizes, text
from ._matrix import Matrix, as_matrix
from ._numbers import Array, Numbers
from ._options import ALGORITHMS, Options, run
from ._ring import Ring

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._problem import Problem

_FORMATS = ("text", "json", "singular", "macaulay2", "sage", "magma")


class Staircase(Handle):
    """The leading and the standard monomials of a basis, each increasing."""

    _kind = "staircase"

    @cached_property
    def ring(self) -> Ring:
        return Ring._of(create("syz_staircase_get_ring", self))

    @property
    def rank(self) -> int:
        """The length of the vectors."""
        return sizes(3, "syz_staircase_get_size", self)[0]

    @property
    def dimension(self) -> int:
        return sizes(3, "syz_staircase_get_size", self)[2]

    def _monomials(self, name: str, count: int) -> tuple[Array, Array]:
        exponents, positions = np.empty((count, len(self.ring.names)), np.uint32), np.empty(count, np.uint32)
        call(name, self, exponents, exponents.size, positions, count)
        return exponents, positions

    def leading(self) -> tuple[Array, Array]:
        """A row of exponents, and a position, for each leading monomial."""
        return self._monomials("syz_staircase_get_leading", sizes(3, "syz_staircase_get_size", self)[1])

    def standard(self) -> tuple[Array, Array]:
        """A row of exponents, and a position, for each standard monomial."""
        return self._monomials("syz_staircase_get_standard", self.dimension)

    def to_svg(self) -> str:
        """A picture, for up to three variables."""
        return contents("syz_staircase_to_svg", self).decode()

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if len(self.ring.names) <= 3 else None


class Basis(Handle):
    """A Gröbner basis: a sequence of monic elements by increasing leading monomial, each a 1-row Matrix."""

    _kind = "basis"

    @classmethod
    def from_bytes(cls, data: bytes) -> Basis:
        return cls._of(create("syz_basis_from_bytes", *text(data)))

    def to_bytes(self) -> bytes:
        """Bytes that every later release can read."""
        return contents("syz_basis_to_bytes", self)

    @cached_property
    def staircase(self) -> Staircase:
        return Staircase._of(create("syz_basis_get_staircase", self))

    @property
    def ring(self) -> Ring:
        return self.staircase.ring

    @property
    def dimension(self) -> int:
        """The dimension of the quotient."""
        return self.staircase.dimension

    def _method(self) -> list[int]:
        return outputs([ctypes.c_int32] * 3, "syz_basis_get_method", self)

    @property
    def algorithm(self) -> str:
        return ALGORITHMS[self._method()[0]]

    @property
    def sliced_variable(self) -> int | None:
        return self._method()[1] if self._method()[1] >= 0 else None

    @property
    def is_reduced(self) -> bool:
        return bool(self._method()[2])

    def to_matrix(self) -> Matrix:
        return Matrix._of(create("syz_basis_get_elements", self, 0, len(self)))

    def to_text(self, format: str = "text") -> str:
        """As text, json, or a script for singular, macaulay2, sage or magma."""
        return contents("syz_basis_to_text", self, choice(format, _FORMATS)).decode()

    def coefficients(self) -> Array:
        """For each element of a reduced basis, its coefficient of each standard monomial."""
        return (
            Numbers._of(create("syz_basis_get_coefficients", self)).array().reshape(len(self), self.dimension)
        )

    def extend(self, more: Problem, **options: Unpack[Options]) -> Basis:
        """The basis of the vectors in this module that also solve `more`. Modulo a prime only."""
        return run(options, lambda handle: Basis._of(create("syz_basis_extend", self, more, handle)))

    def normal_forms(self, rows: Matrix | str, **options: Unpack[Options]) -> Matrix:
        matrix = as_matrix(self.ring, rows)
        return run(options, lambda handle: Matrix._of(create("syz_basis_normal_forms", self, matrix, handle)))

    def contains(self, rows: Matrix | str, **options: Unpack[Options]) -> Array:
        """For each row, whether it is in the module."""
        matrix = as_matrix(self.ring, rows)
        answers = np.empty(matrix.shape[0], np.bool_)
        run(options, lambda handle: call("syz_basis_contains", self, matrix, handle, answers, answers.size))
        return answers

    def multiplication_matrix(self, variable: int, **options: Unpack[Options]) -> Array:
        """Row s is the normal form of the variable times standard monomial s."""
        numbers = run(
            options,
            lambda handle: Numbers._of(create("syz_basis_multiplication_matrix", self, variable, handle)),
        )
        return numbers.array().reshape(self.dimension, self.dimension)

    def hilbert_function(self, **options: Unpack[Options]) -> Array:
        """The affine Hilbert function, from degree 0 until it reaches the dimension."""
        values = np.empty(self.dimension + 1, np.uintp)
        run(options, lambda handle: call("syz_basis_hilbert_function", self, handle, values, values.size))
        return values[: np.searchsorted(values, self.dimension) + 1].astype(np.int64)

    def __len__(self) -> int:
        return sizes(2, "syz_basis_get_size", self)[0]

    def __getitem__(self, index: int) -> Matrix:
        return Matrix._of(create("syz_basis_get_elements", self, range(len(self))[operator.index(index)], 1))

    def __iter__(self) -> Iterator[Matrix]:
        return (self[index] for index in range(len(self)))

    def __contains__(self, rows: Matrix | str) -> bool:
        return bool(self.contains(rows).all())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Basis) and self.to_matrix() == other.to_matrix()

    def __str__(self) -> str:
        return self.to_text()

    def __repr__(self) -> str:
        return f"<Basis of {len(self)} elements, dimension {self.dimension}, in {self.ring!r}>"

    def _repr_svg_(self) -> str | None:
        return self.staircase._repr_svg_()

    def __reduce__(self) -> tuple[Any, ...]:
        return Basis.from_bytes, (self.to_bytes(),)
