"""Gröbner bases of syzygy modules in finite dimension, over prime fields and Q.

>>> import syzkit
>>> ring = syzkit.Ring(101, "x, y")
>>> print(syzkit.Problem(ring).add_points([[0, 0], [1, 0]]).solve(), end="")
y
x^2 + 100*x
"""

from . import _library
from ._basis import Basis, Staircase
from ._errors import Error, InputError, LimitError, Status
from ._matrix import Matrix
from ._options import Cancel, Options
from ._problem import Lift, Problem
from ._recipes import Approximant, RationalInterpolant, pade_approximant, rational_interpolant, recurrences
from ._ring import MonomialIdeal, Ring

__version__ = _library.version()
__all__ = [
    "Approximant",
    "Basis",
    "Cancel",
    "Error",
    "InputError",
    "Lift",
    "LimitError",
    "Matrix",
    "MonomialIdeal",
    "Options",
    "Problem",
    "RationalInterpolant",
    "Ring",
    "Staircase",
    "Status",
    "pade_approximant",
    "rational_interpolant",
    "recurrences",
]
