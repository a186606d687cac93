"""The installed package."""

import copy
import os
import pickle
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
import syzkit
from syzkit import Matrix, Problem, Ring, Status

PLANE = Ring(101, "x, y")
RATIONAL = Ring(0, "x, y")


def random_points(ring, count, bound=None):
    return Problem(ring).add_points(np.random.default_rng(1).integers(0, bound or ring.prime, (count, 2)))


def test_the_released_names_are_still_there():
    for name in (Path(__file__).parents[3] / "tests/frozen/python-names.txt").read_text().split():
        owner, _, member = name.partition(".")
        found = getattr(syzkit, owner)
        assert not member or hasattr(found, member) or member in found.__annotations__, name


def test_the_whole_c_interface_is_used():
    folder = Path(syzkit.__file__).parent
    source = "".join(path.read_text() for path in folder.glob("*.py") if path.name != "_signatures.py")
    names = re.findall(r'"(syz_\w+)"', (folder / "_signatures.py").read_text())
    unused = [name for name in names if name not in source and not re.search("_free$|_options_set_", name)]
    # These are other forms of calls that the package makes with limbs.
    assert unused == ["syz_matrix_new", "syz_numbers_to_text", "syz_problem_add_points"]


def test_arrays_go_in_and_out():
    ring = Ring(2**64 - 59, "x")
    dense = np.array([[[2**64 - 60, 1, 0]], [[0, 2, 3]]], np.uint64)
    matrix = Matrix.from_dense(ring, dense)
    assert str(matrix) == f"x + {2**64 - 60}\n3*x^2 + 2*x\n"
    assert (matrix.to_dense() == dense).all() and matrix.to_dense([5]).shape == (2, 1, 5)
    assert Matrix.from_terms(ring, *matrix.terms()) == matrix == Matrix(ring, matrix.to_dicts())
    assert Matrix.from_dense(ring, [[[-1, 1, 0]], [[0, 2**64 - 57, 3]]]) == matrix
    strided = np.arange(8, dtype=">i2").reshape(2, 4).T[::2]
    assert Problem(PLANE).add_points(strided).solve() == Problem(PLANE).add_points([[0, 4], [2, 6]]).solve()


def test_big_fractions_are_exact():
    root = Fraction(-(7**9000), 3**500)
    basis = Problem(Ring(0, "x")).add_points([root]).solve()
    assert basis.coefficients().tolist() == [[-root]]
    assert RATIONAL.parse_points("y;x\n1/2;3").tolist() == [[3, Fraction(1, 2)]]
    assert PLANE.parse_numbers("-1, 1/2").tolist() == [100, 51]


def test_computing_with_a_basis():
    problem = Problem(PLANE).add_points([[0, 0], [1, 1]])
    basis = problem.solve(algorithm="sliced", threads=2, progress=None, cancel=None)
    assert [str(element) for element in basis] == ["x + 100*y\n", "y^2 + 100*y\n"]
    assert (basis.dimension, basis.algorithm, basis.is_reduced, problem.condition_count) == (
        2,
        "sliced",
        True,
        2,
    )
    assert (
        basis.staircase.standard()[0].tolist()
        == problem.solve_staircase().standard()[0].tolist()
        == [[0, 0], [0, 1]]
    )
    assert "x^7 - y" in basis and basis.contains("x\nx - y").tolist() == [False, True]
    assert str(basis.normal_forms("x^3")) == "y\n"
    assert basis.multiplication_matrix(0).tolist() == [[0, 1], [0, 1]]
    assert basis.hilbert_function().tolist() == [1, 2]
    assert basis.extend(Problem(PLANE).add_points([[2, 2]])).dimension == 3
    assert (str(problem.interpolate([5, 7])), str(problem.separators())) == ("2*y + 5\n", "100*y + 1\ny\n")
    assert basis._repr_svg_() == basis.staircase.to_svg()
    problem.verify(basis)
    with pytest.raises(syzkit.InputError, match="do not generate"):
        problem.verify("x^2 - y\ny^2 - y")


def test_other_descriptions_of_the_submodule():
    basis = random_points(PLANE, 9).solve()
    matrices, one = [basis.multiplication_matrix(j) for j in range(2)], np.eye(1, 9, dtype=int)
    assert Problem.from_matrices(PLANE, matrices, one).solve() == basis
    assert Problem.from_matrices(PLANE, [scipy.sparse.csr_matrix(m) for m in matrices], one).solve() == basis
    lex = Ring(101, "x, y", "lex")
    assert Problem.from_basis(lex, basis.to_matrix()).solve() == random_points(lex, 9).solve()
    at_two_three = Problem.from_functionals(PLANE, 1, lambda _, e: [2 ** e[0] * 3 ** e[1]])
    assert str(at_two_three.solve()) == "y + 98\nx + 99\n"
    with pytest.raises(ZeroDivisionError):
        Problem.from_functionals(PLANE, 1, lambda *_: [1 // 0])


def test_recipes():
    line = Ring(0, "x")
    assert str(syzkit.pade_approximant(Matrix(line, "1 + x + x^2/2"), 3).denominator) == "-1/2*x + 1\n"
    assert syzkit.rational_interpolant(line, [0, 1, 2, 3], [7, 7, 0, 7]).unattainable == [2]
    table = np.outer([0, 1, 1, 2, 3, 5], 3 ** np.arange(6))
    assert (
        str(syzkit.recurrences(RATIONAL, table))
        == str(syzkit.recurrences(RATIONAL, table, degree=6))
        == "y - 3\nx^2 - x - 1\n"
    )


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Ring(100, "x"), ValueError, "not prime"),
        (lambda: Ring(2**64 + 13, "x"), ValueError, "out of range"),
        (lambda: Problem(PLANE).add_points(np.array([[0.5, 1]])), ValueError, "not an integer"),
        (lambda: Problem(PLANE).add_points([[1, 2, 3], [4, 5, 6]]), ValueError, "rows of 2"),
        (lambda: Problem(PLANE).add_points([[1, 2], [3]]), ValueError, "rows of 2"),
        (lambda: Problem(PLANE).add_points([[1, 2], [3, 4]], [2, 1]), ValueError, "one multiplicity"),
        (lambda: Problem(PLANE).add_points(np.ma.array([[1, 2]], mask=[[0, 1]])), ValueError, "masked"),
        (lambda: Problem.from_matrices(PLANE, [[[0, 1, 0]], [0] * 5], [[1, 0]]), ValueError, "2 × 2"),
        (lambda: Problem(PLANE).add_modulo([-1, 2]), ValueError, "does not fit"),
        (lambda: Problem(PLANE).solve(algorithm="fast"), ValueError, "not one of"),
        (lambda: Problem(PLANE).solve(thread=2), TypeError, "thread"),
        (lambda: Problem(PLANE).solve().extend(PLANE), TypeError, "expected a syzkit problem"),
        (lambda: Matrix(12345, "x"), TypeError, "expected a syzkit ring"),
        (lambda: copy.copy(syzkit.Lift()), TypeError, "cannot be"),
        (lambda: Problem(PLANE).add_modulo(10**6).solve(), syzkit.LimitError, "estimated"),
    ],
)
def test_bad_input_raises(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_everything_pickles():
    problem = Problem(Matrix(RATIONAL, "x/3 + y\n-1")).add_modulo([2, 3]).set_order("pot", shifts=[4, 0])
    assert pickle.loads(pickle.dumps(problem)).solve() == pickle.loads(pickle.dumps(problem.solve()))
    assert pickle.loads(pickle.dumps(problem.matrix)) == problem.matrix
    assert pickle.loads(pickle.dumps(syzkit.InputError(3, "why"))).status == Status.NOT_PRIME


def test_progress_and_cancel():
    problem, seen, cancel = random_points(Ring(65521, "x, y"), 30000), [], syzkit.Cancel()
    random_points(PLANE, 5).solve(progress=seen.append)
    assert seen[-1] == 1
    with pytest.raises(syzkit.Error, match="cancelled"):
        problem.solve(cancel=cancel, progress=lambda _: cancel.request())
    with pytest.raises(RuntimeError, match="cannot change"):
        problem.solve(progress=lambda _: problem.add_points([[1, 2]]))


@pytest.mark.parametrize("prelude", ["", "import sage.all__sagemath_modules"])
def test_ctrl_c_stops_a_solve_and_leaves_the_interpreter_usable(prelude):
    script = f"""{prelude}
import numpy, syzkit
ring = syzkit.Ring(2**61 - 1, "x, y")
problem = syzkit.Problem(ring).add_points(numpy.random.default_rng(1).integers(0, 2**60, (150000, 2)))
try:
    print("started", flush=True)
    problem.solve()
except KeyboardInterrupt:
    print(syzkit.Problem(ring).add_points([[0, 0]]).solve(), end="")
"""
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True, preexec_fn=restore
    ) as child:
        assert child.stdout.readline() == "started\n"
        time.sleep(0.5)
        os.kill(child.pid, signal.SIGINT)
        assert (child.stdout.read(), child.wait()) == ("y\nx\n", 0)


def test_primes_spread_over_executors():
    from dask.distributed import Client

    problem = random_points(RATIONAL, 30, bound=200)
    with ThreadPoolExecutor(2) as pool:
        assert problem.solve(executor=pool) == problem.solve()
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        assert problem.solve(executor=client.get_executor()) == problem.solve()
