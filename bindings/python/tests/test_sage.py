"""syzkit.sage against Sage's own results."""

from functools import reduce

import pytest
from sage.all__sagemath_modules import GF, QQ, ZZ, PolynomialRing, TermOrder, matrix, set_random_seed, vector

import sage.all__sagemath_singular  # noqa: F401  # isort: skip
from syzkit import sage as bridge

ORDERS = [
    "lex",
    "deglex",
    "degrevlex",
    "invlex",
    TermOrder("wdeglex", (1, 3, 2)),
    TermOrder("wdegrevlex", (2, 1, 5)),
    TermOrder("degrevlex", 2) + TermOrder("lex", 1),
    TermOrder("lex", 1) + TermOrder("wdegrevlex", (3, 1)),
    TermOrder((1, 1, 1, 0, 1, 0, 0, 0, 1)),
]


@pytest.mark.parametrize("order", ORDERS, ids=str)
@pytest.mark.parametrize("field", [GF(101), QQ], ids=str)
def test_ideals_of_points_in_every_order(field, order):
    ring = PolynomialRing(field, "x, y, z", order=order)
    points, multiplicities = [(0, 1, 2), (QQ(1) / 2, 1, -3), (4, 4, 2), (7, 0, 0)], [1, 2, 1, 1]
    parts = [
        ring.ideal([x - field(a) for x, a in zip(ring.gens(), p, strict=True)]) ** m
        for p, m in zip(points, multiplicities, strict=True)
    ]
    expected = reduce(lambda a, b: a.intersection(b), parts)
    assert set(bridge.ideal_of_points(ring, points, vector(multiplicities)).gens()) == set(
        expected.groebner_basis()
    )


@pytest.mark.parametrize("prime", [2**31 + 11, 2**64 - 59])
def test_points_above_two_to_the_31(prime):
    ring = PolynomialRing(GF(prime), "x, y", order="lex")
    x, y = ring.gens()
    points = [(GF(prime)(3) ** (40 * k), GF(prime)(5) ** (30 * k)) for k in range(1, 7)]
    line = PolynomialRing(GF(prime), "t").lagrange_polynomial([(b, a) for a, b in points])
    assert bridge.ideal_of_points(ring, points).gens() == [ring.prod(y - b for _, b in points), x - line(y)]


def test_change_of_order_and_quotients():
    ring, lex = (PolynomialRing(GF(32003), "x, y", order=order) for order in ("degrevlex", "lex"))
    x, y = ring.gens()
    ideal = ring.ideal((x**2 + y + 1) ** 2, y**3 + x * y + 2)
    assert set(bridge.change_order(ideal, lex).gens()) == set(ideal.change_ring(lex).groebner_basis())
    for modulus, divisor in [(ideal, x**2 + y + 1), (ring.ideal(x**3, y**4), x + y)]:
        assert set(bridge.syzygies([divisor], modulus).list()) == set(
            modulus.quotient(ring.ideal(divisor)).groebner_basis()
        )
    rows = matrix(ring, [[x, 1], [y, x + 2]])
    assert all(entry in ideal for entry in (bridge.syzygies(rows, ideal) * rows).list())
    assert bridge.from_matrix(ring, bridge.to_matrix(ring, [vector([x, y])])) == matrix([[x, y]])


@pytest.mark.parametrize("field", [GF(2), GF(65521), GF(2**61 - 1), QQ], ids=str)
def test_the_stand_in_for_minimal_approximant_basis(field):
    set_random_seed(1)
    ring = PolynomialRing(field, "x")
    rows = matrix(ring, 4, 2, lambda *_: ring.random_element(degree=6))
    for order, shifts in [(ZZ(5), None), ([7, 2], [3, 0, -2, 0]), (4, [0, 20, 40, 60])]:
        expected = rows.minimal_approximant_basis(order, shifts, normal_form=True)
        assert bridge.minimal_approximant_basis(rows, order, shifts) == expected
    assert bridge.minimal_approximant_basis(rows.T, 5, row_wise=False) == rows.T.minimal_approximant_basis(
        5, row_wise=False, normal_form=True
    )


def test_other_rings_are_refused():
    with pytest.raises(ValueError, match="GF.p. or QQ"):
        bridge.to_ring(PolynomialRing(ZZ, "x, y"))
    with pytest.raises(ValueError, match="unknown order `neglex`"):
        bridge.to_ring(PolynomialRing(QQ, "x, y", order="neglex"))
