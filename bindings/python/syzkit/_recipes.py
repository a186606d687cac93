"""Padé approximants, rational interpolation and recurrences."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ._basis import Basis
from ._errors import invalid
from ._library import Handle, call, create, outputs
from ._matrix import Matrix
from ._numbers import Numbers, as_array
from ._options import Options, run
from ._ring import MonomialIdeal, Ring, as_ideal

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Approximant:
    """If `is_normalized`, q(0) = 1. If not, q(0) = 0, and p/q need not agree with the series that far."""

    numerator: Matrix
    denominator: Matrix
    is_normalized: bool


@dataclass(frozen=True)
class RationalInterpolant:
    """`unattainable` lists the points, by index, where the monic denominator vanishes."""

    numerator: Matrix
    denominator: Matrix
    unattainable: list[int]


def pade_approximant(
    series: Matrix,
    modulo: MonomialIdeal | int | Sequence[int],
    degrees: tuple[int, int] = (0, 0),
    **options: Unpack[Options],
) -> Approximant:
    """The smallest (q, p) with q != 0 and q*series = p. `degrees` are those wanted of p and of q."""
    ideal = as_ideal(series.ring, modulo)

    def work(handle: Handle) -> Approximant:
        kinds = [ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int32]
        p, q, is_normalized = outputs(kinds, "syz_recipe_pade", series, ideal, *degrees, handle)
        return Approximant(Matrix._of(p), Matrix._of(q), bool(is_normalized))

    return run(options, work)


def rational_interpolant(
    ring: Ring, points: Any, values: Any, degrees: tuple[int, int] = (0, 0), **options: Unpack[Options]
) -> RationalInterpolant:
    """The smallest (q, p) with q != 0 and q*value = p at each point."""
    given = Numbers(ring, ring._rows(points, "points")), Numbers(ring, values)

    def work(handle: Handle) -> RationalInterpolant:
        p, q, flags = ctypes.c_void_p(), ctypes.c_void_p(), np.empty(as_array(values).size, np.uint8)
        call(
            "syz_recipe_rational_interpolant",
            ring,
            *given,
            *degrees,
            handle,
            ctypes.byref(p),
            ctypes.byref(q),
            flags,
            flags.size,
        )
        return RationalInterpolant(
            Matrix._of(p.value or 0), Matrix._of(q.value or 0), np.flatnonzero(flags).tolist()
        )

    return run(options, work)


def recurrences(ring: Ring, table: Any, degree: int | None = None, **options: Unpack[Options]) -> Basis:
    """The relations of a sequence, from a table with an axis for each variable.

    With `degree`, only the entries whose indices add up to less are read: a simplex.
    """
    array = as_array(table)
    if array.ndim != len(ring.names) or (degree is not None and min(array.shape) < degree):
        raise invalid(
            f"the table needs {len(ring.names)} axes, each as long as the degree; its shape is {array.shape}"
        )
    shape = as_ideal(ring, array.shape if degree is None else degree)
    entries = Numbers(ring, array if degree is None else array[np.indices(array.shape).sum(axis=0) < degree])
    return run(
        options, lambda handle: Basis._of(create("syz_recipe_recurrences", ring, shape, entries, handle))
    )
