"""Singular, Macaulay2 and Sage: the module, the scripts that we write, and the text that they print."""

import random
import sys

import pytest

LOAD = 'LIB "syzkit.so"; option(redSB);\n'
SAME = "proc same(def a, def b) { a = simplify(a, 3); b = simplify(b, 3); int i; int j; int n;"
SAME += " for (i = 1; i <= size(a); i++) { for (j = 1; j <= size(b); j++) { n = n + (a[i] == b[j]); } }"
SAME += " return(n == size(a) && n == size(b) && n > 0); }\n"
SAGE = "from sage.all__sagemath_modules import *\nfrom sage.all__sagemath_singular import *\n"
ORDERS = [
    "lex",
    "degrevlex",
    "deglex",
    "wdeglex(1, 3, 2)",
    "wdegrevlex(2, 1, 5)",
    "degrevlex(2), lex(1)",
    "matrix(1, 1, 1; 0, 1, 0; 0, 0, -1)",
]


def points_file(prime, order="degrevlex", names="x, y, z"):
    rng = random.Random(1)
    lines = "\n".join(", ".join(str(rng.randrange(-4, 5)) for _ in range(3)) for _ in range(7))
    return f"prime: {prime}\nvariables: {names}\norder: {order}\npoints:\n1/2, 0, 1 : 2\n{lines}\n"


@pytest.mark.parametrize("prime", [2, 32003, 0])
@pytest.mark.parametrize("order", ["dp", "lp", "Wp(1,3)", "(c,Dp)", "(dp(1),lp(1),c)", "(C,M(1,2,0,-1))"])
def test_the_module_agrees_with_intersect_and_modulo(prime, order, singular):
    script = f"""ring r = {prime}, (x, y), {order};
    matrix points[3][2] = 0, 1, -1/3, 4, 5, 5;
    ideal parts = intersect(ideal(x, y - 1)^3, ideal(x + 1/3, y - 4), ideal(x - 5, y - 5)^2);
    same(idealOfPoints(points, intvec(3, 1, 2)), std(parts));
    ideal F = 1 + x + 3*x*y^2, y^2 - 7*x, x^2 + y; ideal I = (x^2 + y)^2, y^3 + x*y + 1;
    same(syzygiesModulo(F, I), std(modulo(F, I)));
    module G = [x, 1], [y, x + 2], [1, y^2]; module N = [x^2, y], [y^2, 0], [0, x^2 + 1], [0, y^3], [x^3, 0];
    same(syzygiesModulo(G, N), std(modulo(G, N)));"""
    assert singular(LOAD + SAME + script).split() == ["1"] * 3


def test_the_module_reports_bad_input_and_lives(singular):
    calls = [
        "syzygiesModulo(ideal(1), ideal(x));",
        "idealOfPoints(1);",
        "matrix m[1][2] = x, 1; idealOfPoints(m);",
    ]
    output = singular(
        LOAD
        + "ring r = 7, (x, y), dp;\n"
        + "\n".join(calls)
        + '\nring s = 7, x, ds; matrix m[1][1]; idealOfPoints(m);\n"alive";'
    )
    assert all(
        words in output
        for words in ["not zero-dimensional", "usage", "not a number", "unknown order `ds`", "alive"]
    )


def test_the_documented_examples(example, singular, run):
    code, expected = example("docs/singular.md", "singular")
    assert singular(code) == expected.strip()
    code, expected = example("docs/sage.md", "python")
    assert run(sys.executable, "-c", SAGE + code) == expected


@pytest.mark.parametrize("prime", [32003, 0])
@pytest.mark.parametrize(
    "ideal", ["(x + y)^2*(x - 1), y^3 + x + z, z^2 + 1", "x^2 + 1, y^2 + 1, z^2 + 1", "x^3, y^2, (z - x)^2"]
)
def test_change_of_order_and_quotients_from_pasted_output(prime, ideal, singular, run, program):
    source = f"option(redSB); ring r = {prime}, (x, y, z), dp; ideal I = std(ideal({ideal}));\n"
    for printing in ["I;", "short = 0; print(I);", "string(I);"]:
        file = f"prime: {prime}\nvariables: x, y, z\norder: lp\nbasis:\n{singular(source + printing)}\n"
        script = run(program, "-", "--format", "singular", stdin=file)
        assert singular(SAME + source + script + "same(syzBasis, fglm(r, I));") == "1"
    script = run(program, "-", "--format", "singular", stdin=file + "matrix: x + y")
    assert singular(SAME + source + script + "same(syzBasis, std(quotient(imap(r, I), x + y)));") == "1"


@pytest.mark.parametrize("prime", [65521, 0])
def test_scripts_load_as_reduced_bases_and_print_back(prime, singular, run, program, tmp_path):
    files = [points_file(prime, order) for order in ORDERS] + [points_file(prime, names="quit, exit, é[1]")]
    scripts = {
        name: [run(program, "-", "--format", name, stdin=file) for file in files]
        for name in ["singular", "macaulay2", "sage"]
    }
    checks = "option(redSB); same(syzBasis, std(syzBasis)) && vdim(std(syzBasis)) == 11;"
    checks += "string(syzBasis); kill syzRing;\n"
    outputs = [singular(SAME + "".join(script + checks for script in scripts["singular"]))]
    checks = "G = flatten entries gens gb ideal syzBasis;\n"
    checks += "print(if set apply(G, g -> g * (1 / leadCoefficient g)) === set syzBasis then 1 else 0);\n"
    checks += "print toString ideal syzBasis;\n"
    (tmp_path / "all.m2").write_text("".join(script + checks for script in scripts["macaulay2"]))
    outputs.append(run("M2", "--script", tmp_path / "all.m2"))
    checks = "print(int(set(syzRing.ideal(syzBasis).groebner_basis()) == set(syzBasis)))\nprint(syzBasis)\n"
    outputs.append(run(sys.executable, "-c", SAGE + "".join(script + checks for script in scripts["sage"])))
    for output in outputs:
        lines = output.splitlines()
        assert lines[::2] == ["1"] * len(files)
        for order, file, printed in zip(ORDERS, files, lines[1::2], strict=False):
            pasted = (
                f"prime: {prime}\nvariables: x, y, z\norder: {order}\nbasis order: {order}\nbasis: {printed}"
            )
            assert run(program, "-", stdin=pasted) == run(program, "-", stdin=file)


def test_scripts_of_modules_load(singular, run, program, tmp_path):
    file = f"prime: {2**61 - 1}\nvariables: x, y\nmatrix:\n1 + x + 3*y\n-1\nmodulo: x^2, y^2"
    script = {
        name: run(program, "-", "--format", name, stdin=file) for name in ["singular", "macaulay2", "sage"]
    }
    assert (
        singular(
            script["singular"]
            + "size(reduce(ideal(matrix(ideal(1 + x + 3*y, -1)) * syzBasis), std(ideal(x2, y2))));"
        )
        == "0"
    )
    (tmp_path / "one.m2").write_text(
        script["macaulay2"] + "print all(syzBasis, v -> (v#0 * (1 + x + 3*y) - v#1) % ideal(x^2, y^2) == 0)"
    )
    assert run("M2", "--script", tmp_path / "one.m2") == "true\n"
    check = "x, y = syzRing.gens()\n"
    check += "print(all(max(e) > 1 for q, p in syzBasis for e in (q * (1 + x + 3*y) - p).exponents()))"
    assert run(sys.executable, "-c", SAGE + script["sage"] + check) == "True\n"
