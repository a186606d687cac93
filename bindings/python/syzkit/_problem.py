"""Problems, and lifts of their images to Q."""

from __future__ import annotations

import ctypes
import itertools
from collections.abc import Callable, Sequence, Sized
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

import numpy as np

from ._basis import Basis, Staircase
from ._errors import Error, Status, invalid
from ._library import Handle, call, choice, contents, create, sizes, text
from ._matrix import Matrix, as_matrix
from ._numbers import Array, Numbers, as_array, integers
from ._options import Options, run
from ._ring import MonomialIdeal, Ring, as_ideal

if TYPE_CHECKING:
    from typing_extensions import Unpack

_POSITIONS = ("top", "pot", "top descending", "pot descending")
_FUNCTIONALS = ctypes.CFUNCTYPE(
    ctypes.c_int32,
    ctypes.c_void_p,
    ctypes.c_size_t,
    ctypes.POINTER(ctypes.c_uint32),
    ctypes.POINTER(ctypes.c_uint64),
)
# A task tries this many numbers, which hold about a dozen primes.
_TASK_SPAN = 256


def _order(position: str, shifts: Any, schreyer: Any) -> tuple[Any, ...]:
    return choice(position, _POSITIONS), *integers(shifts, np.int64), *integers(schreyer, np.uint32)


def _joined(arrays: list[Array]) -> Array:
    """One after the other. NumPy would make floats of a mix of signed and unsigned words."""
    is_mixed = len({array.dtype for array in arrays}) > 1
    return np.concatenate([array.ravel().astype(object if is_mixed else array.dtype) for array in arrays])


def _column(column: int | None) -> int:
    if column is not None and column < 0:
        raise invalid(f"column {column} is out of range")
    return -1 if column is None else column


class Problem(Handle):
    """Find the row vectors p such that p*F meets the conditions. For a Ring, F is [1]: find an ideal."""

    _kind = "problem"

    def __init__(self, matrix: Matrix | Ring) -> None:
        self._own(
            create(
                "syz_problem_new", *((matrix, None) if isinstance(matrix, Ring) else (matrix.ring, matrix))
            )
        )

    @classmethod
    def parse(cls, source: str | bytes) -> Problem:
        """Reads the text of a problem file."""
        return cls._of(create("syz_problem_parse", *text(source), None))

    @classmethod
    def from_basis(
        cls, matrix: Matrix | Ring, basis: Matrix, position: str = "top", shifts: Any = (), schreyer: Any = ()
    ) -> Problem:
        """N has the rows of `basis` as a Gröbner basis, for their ring's order and the one given here."""
        return cls._of(
            create(
                "syz_problem_from_basis", Problem(matrix).matrix, basis, *_order(position, shifts, schreyer)
            )
        )

    @classmethod
    def from_matrices(cls, ring: Ring, matrices: Any, residual: Any) -> Problem:
        """Variable j maps the row v to v @ matrices[j], and `residual` has the image of each row of F.

        The matrices are dense, or all sparse: SciPy's, or anything else with `tocoo`.
        """
        rows = as_array(residual)
        if rows.ndim != 2:
            raise invalid("the residual must be a matrix")
        (count, dimension), images = rows.shape, Numbers(ring, rows)
        shapes = [matrix.shape if hasattr(matrix, "tocoo") else as_array(matrix).shape for matrix in matrices]
        if dimension and any(shape != (dimension, dimension) for shape in shapes):
            raise invalid(f"the matrices must be {dimension} × {dimension}, as wide as the residual")
        if not all(hasattr(matrix, "tocoo") for matrix in matrices):
            entries = Numbers(ring, _joined([as_array(matrix) for matrix in matrices]))
            return cls._of(create("syz_problem_from_dense_matrices", ring, dimension, entries, count, images))
        parts = [matrix.tocoo() for matrix in matrices]
        counts = integers([len(part.data) for part in parts], np.uintp)
        places = integers(
            np.concatenate([np.column_stack([part.row, part.col]) for part in parts]), np.uint32
        )
        entries = Numbers(ring, _joined([part.data for part in parts]))
        return cls._of(
            create(
                "syz_problem_from_sparse_matrices", ring, dimension, *counts, *places, entries, count, images
            )
        )

    @classmethod
    def from_functionals(
        cls,
        matrix: Matrix | Ring,
        count: int,
        evaluate: Callable[[int, tuple[int, ...]], Any],
        **options: Unpack[Options],
    ) -> Problem:
        """N is the kernel of `count` functionals; `evaluate(column, exponents)` gives them on a monomial.

        The kernel is assumed to be a submodule. It is checked that they define commuting matrices.
        """
        rows, failures = Problem(matrix).matrix, []
        variables = len(rows.ring.names)

        def relay(_: Any, column: int, exponents: Any, values: Any) -> int:
            try:
                words = Numbers(rows.ring, evaluate(column, tuple(exponents[:variables]))).array()
                if words.size != count:
                    raise invalid(f"the functionals gave {words.size} values, not {count}")
                ctypes.memmove(values, words.ctypes.data, words.nbytes)
            except BaseException as error:
                failures.append(error)
            return len(failures)

        try:
            return run(
                options,
                lambda handle: cls._of(
                    create("syz_problem_from_functionals", rows, count, _FUNCTIONALS(relay), None, handle)
                ),
            )
        except Error as error:
            raise (failures or [error])[0] from None

    @property
    def matrix(self) -> Matrix:
        return Matrix._of(create("syz_problem_get_matrix", self))

    @property
    def ring(self) -> Ring:
        return self.matrix.ring

    @property
    def condition_count(self) -> int:
        """Conditions go by column, then by point as added, then by exponent in lex."""
        return sizes(1, "syz_problem_get_condition_count", self)[0]

    def set_order(self, position: str = "top", shifts: Any = (), schreyer: Any = ()) -> Problem:
        """top or pot, perhaps descending, with a shift or a Schreyer monomial for each row of F."""
        self._change("syz_problem_set_order", *_order(position, shifts, schreyer))
        return self

    def add_points(
        self, points: Any, multiplicity: MonomialIdeal | int = 1, column: int | None = None
    ) -> Problem:
        """Asks that a column, or all, vanish at each row of `points`.

        The multiplicity, an integer or a monomial ideal, is that of every point.
        """
        if not isinstance(multiplicity, MonomialIdeal) and isinstance(multiplicity, Sized):
            raise invalid("one call takes one multiplicity: an integer or a MonomialIdeal")
        ring = self.ring
        coordinates = Numbers(ring, ring._rows(points, "points"))
        self._change(
            "syz_problem_add_point_numbers", _column(column), coordinates, as_ideal(ring, multiplicity)
        )
        return self

    def add_modulo(self, ideal: MonomialIdeal | int | Sequence[int], column: int | None = None) -> Problem:
        """Asks that a column, or all, be zero modulo a degree, powers of the variables, or any ideal."""
        self._change("syz_problem_add_modulo", _column(column), as_ideal(self.ring, ideal))
        return self

    def solve(self, *, executor: Executor | None = None, **options: Unpack[Options]) -> Basis:
        """The reduced Gröbner basis. Over Q, an executor gets the primes; otherwise it is not used."""
        if executor is None or self.ring.prime != 0:
            return run(options, lambda handle: Basis._of(create("syz_problem_solve", self, handle)))
        portable: Any = {
            key: value for key, value in options.items() if key not in ("cancel", "progress", "reduced")
        }
        lift, tops = Lift(), itertools.count(2**30, -_TASK_SPAN)
        while (basis := lift.finish(self, **options)) is None:
            tasks = [
                executor.submit(_images, self, next(tops), portable) for _ in range(2 + lift.primes // 24)
            ]
            try:
                for image in itertools.chain.from_iterable(task.result() for task in tasks):
                    lift.add(image)
            finally:
                for task in tasks:
                    task.cancel()
        return basis

    def solve_staircase(self, **options: Unpack[Options]) -> Staircase:
        """The staircase alone, which costs less than the basis."""
        return run(options, lambda handle: Staircase._of(create("syz_problem_solve_staircase", self, handle)))

    def verify(self, basis: Basis | Matrix | str, **options: Unpack[Options]) -> None:
        """Raises, with the reason, unless this is the answer. The solvers take no part."""
        elements = basis if isinstance(basis, Basis) else as_matrix(self.ring, basis)
        name = "syz_problem_verify" if isinstance(basis, Basis) else "syz_problem_verify_matrix"
        run(options, lambda handle: call(name, self, elements, handle))

    def interpolate(self, values: Any, **options: Unpack[Options]) -> Matrix:
        """The row on the staircase with these values on the conditions; or one for each row of values."""
        array = as_array(values)
        count, numbers = len(array) if array.ndim > 1 else 1, Numbers(self.ring, array)
        return run(
            options,
            lambda handle: Matrix._of(create("syz_problem_interpolate", self, count, numbers, handle)),
        )

    def separators(self, **options: Unpack[Options]) -> Matrix:
        """For each condition, the row on the staircase that is 1 on it and 0 on the others."""
        return run(options, lambda handle: Matrix._of(create("syz_problem_separators", self, handle)))

    def reduce(self, prime: int) -> Problem:
        """The image of a problem over Q modulo a prime."""
        return Problem._of(create("syz_problem_reduce", self, prime))

    def __str__(self) -> str:
        return contents("syz_problem_to_text", self).decode()

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem.parse, (str(self),)


def _images(problem: Problem, top: int, options: Options) -> list[Basis]:
    """The bases modulo the good primes just below `top`."""
    images = []
    for prime in range(top - 1, top - _TASK_SPAN, -2):
        try:
            images.append(problem.reduce(prime).solve(**options))
        except Error as error:
            if error.status not in (Status.NOT_PRIME, Status.BAD_PRIME):
                raise
    return images


class Lift(Handle):
    """Bases of one problem modulo several primes, on their way to the basis over Q."""

    _kind = "lift"

    def __init__(self) -> None:
        self._own(create("syz_lift_new"))

    @property
    def primes(self) -> int:
        """How many are in use."""
        return sizes(1, "syz_lift_get_primes", self)[0]

    def add(self, image: Basis) -> bool:
        """Adds an image. False if its prime was there already or is unlucky."""
        used = ctypes.c_int32()
        self._change("syz_lift_add", image, ctypes.byref(used))
        return bool(used.value)

    def finish(self, problem: Problem, **options: Unpack[Options]) -> Basis | None:
        """The basis over Q, or None if more images are needed."""
        pointer = run(options, lambda handle: create("syz_lift_finish", self, problem, handle))
        return Basis._of(pointer) if pointer else None
