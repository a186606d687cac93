//! Other descriptions of N, and computing with a basis.

use super::support::*;

#[test]
fn a_basis_must_be_a_zero_dimensional_groebner_basis() {
    for prime in [101, 0] {
        let file = |basis: &str| format!("prime: {prime}\nvariables: x, y\norder: lex\nbasis: {basis}");
        assert_eq!(answer(&file("0, 3*x^2, 0, y, x*y + y")), "y\nx^2\n");
        assert_eq!(answer(&file("5, x")), "1\n");
        fails(Problem::parse(file("x^2, x*y")), ErrorKind::InfiniteCodimension, "not zero-dimensional");
        fails(Problem::parse(file("0")), ErrorKind::InfiniteCodimension, "not zero-dimensional");
        fails(
            problem(&file("x^2 - y, x*y - 1, y^2 - 1")).solve(&Options::new()),
            ErrorKind::NotGroebner,
            "not a Gröbner basis",
        );
        fails(problem(&file("x, y, x + 1")).solve(&Options::new()), ErrorKind::NotGroebner, "element");
    }
    // (x², y²) : (x·y) = (x, y)
    assert_eq!(answer("prime: 7\nvariables: x, y\nmatrix: x*y\nbasis: x^2, y^2"), "y\nx\n");
}

#[test]
fn matrices_must_commute_and_triangular_ones_form_a_chain() {
    let file = |x: &str, y: &str, one: &str| {
        problem(&format!(
            "prime: 7\nvariables: x, y\ndimension: 2\nresidual: {one}\nmultiplication[1]:\n{x}\nmultiplication[2]:\n{y}"
        ))
    };
    fails(
        file("1, 2, 1", "2, 1, 1", "1, 0").solve(&Options::new()),
        ErrorKind::NotModule,
        "x and y do not commute",
    );
    for chain in [file("1, 2, 1", "1, 1, 3\n2, 2, 3", "1, 0"), file("2, 1, 1", "1, 1, 3\n2, 2, 3", "0, 1")] {
        for algorithm in [Algorithm::Iterative, Algorithm::Divide, Algorithm::Linear] {
            assert_eq!(
                text(&chain.solve(&Options::new().algorithm(algorithm).block_size(1)).unwrap()),
                "y + 4\nx^2\n"
            );
        }
    }
    let rotation = file("1, 2, 1\n2, 1, -1", "", "1, 0");
    assert_eq!(text(&solve(&rotation)), "y\nx^2 + 1\n");
    fails(rotation.solve(&Options::new().algorithm(Algorithm::Divide)), ErrorKind::Unsupported, "triangular");
    fails(rotation.solve(&Options::new().algorithm(Algorithm::Sliced)), ErrorKind::Unsupported, "points");
}

#[test]
fn functionals_can_fail_and_are_checked() {
    let one = Matrix::one(&ring(7, 2, "lex")).unwrap();
    let refuse = |_: usize, _: &[u32], _: &mut [u64]| Err(Error::new(ErrorKind::Callback, "no"));
    fails(Problem::from_functionals(&one, 1, refuse, &Options::new()), ErrorKind::Callback, "no");
    // The coefficients of 1 + x·y and of x + y²: then x² ≡ 0 and x·y ≡ 1.
    let no_module = |_: usize, e: &[u32], values: &mut [u64]| {
        values.copy_from_slice(
            &[[[0, 0], [1, 1]], [[1, 0], [0, 2]]].map(|support| support.iter().any(|m| m == e).into()),
        );
        Ok(())
    };
    fails(
        Problem::from_functionals(&one, 2, no_module, &Options::new()),
        ErrorKind::NotModule,
        "not a submodule",
    );
}

#[test]
fn the_quotient_can_be_computed_in() {
    for prime in [101, 0] {
        let (plane, options) = (ring(prime, 2, "lex"), Options::new());
        let basis = solve(&points(&plane, &[0, 0, 1, 1, 1, 2, 4, 3]));
        let rows = matrix(&plane, "y*(y - 1)*(y - 2)*(y - 3)*x^9 + y^2\nx*(x - 1)*(x - 4)");
        assert_eq!(basis.normal_forms(&rows, &options).unwrap().to_text().unwrap(), "y^2\n0\n");
        assert_eq!(basis.contains(&rows, &options).unwrap(), [false, true]);
        // The staircase is 1, y, y², y³, but the points are not on a line.
        assert_eq!(basis.hilbert_function(&options).unwrap(), [1, 3, 4]);
        let line = solve(&points(&ring(prime, 1, "lex"), &[0, 2]));
        assert_eq!(line.multiplication_matrix(0, &options).unwrap().to_text().unwrap(), "0\n1\n0\n2\n");
    }
    let line = ring(101, 1, "lex");
    let form =
        solve(&points(&line, &[1, 2, 3])).normal_forms(&matrix(&line, "x^2000000001"), &Options::new());
    assert_eq!(form.unwrap().to_text().unwrap(), "x\n");
}

#[test]
fn values_and_derivatives_are_interpolated() {
    for (prime, algorithm) in
        [0, 65521].into_iter().flat_map(|prime| GENERAL.map(|algorithm| (prime, algorithm)))
    {
        let options = Options::new().algorithm(algorithm);
        let fat = problem(&format!("prime: {prime}\nvariables: x, y\npoints:\n1, 2 : 2\n0, 0"));
        // y² + 3x + 5 has at (1, 2) the value 12 and the slopes 4 in y and 3 in x.
        let found = fat.interpolate(2, &numbers(fat.ring(), &[12, 4, 3, 5, 1, 0, 0, 1]), &options).unwrap();
        assert_eq!(
            (fat.condition_count().unwrap(), &found.to_text().unwrap()[..]),
            (4, "y^2 + 3*x + 5\n1\n")
        );
        let line = ring(prime, 1, "lex");
        assert_eq!(points(&line, &[0, 1]).separators(&options).unwrap(), matrix(&line, "1 - x\nx"));
        let twice = points(&line, &[1, 1]);
        assert_eq!(twice.interpolate(1, &numbers(&line, &[4, 4]), &options).unwrap(), matrix(&line, "4"));
        fails(twice.interpolate(1, &numbers(&line, &[4, 5]), &options), ErrorKind::NoSolution, "contradict");
    }
}

#[test]
fn a_planted_polynomial_comes_back_from_many_values() {
    let (plane, coordinates) = (ring(65521, 2, "degrevlex"), random(1, 2 * 900, 65521));
    let values: Vec<u64> = coordinates
        .chunks(2)
        .map(|point| (0..30).fold(1, |all, _| all * (point[0] + 2 * point[1] + 3) % 65521))
        .collect();
    let found =
        points(&plane, &coordinates).interpolate(1, &numbers(&plane, &values), &Options::new()).unwrap();
    assert_eq!(found, matrix(&plane, "(x + 2*y + 3)^30"));
}

#[test]
fn the_combinatorial_staircase_is_the_true_one() {
    for seed in 0..150 {
        let (prime, variables) = ([0, 5, 65521][seed % 3], 1 + seed % 5);
        let problem =
            points(&ring(prime, variables, "lex"), &random(seed as u64, variables * (seed % 40), 4));
        let by_algebra = problem.solve(&Options::new().algorithm(Algorithm::Iterative)).unwrap();
        assert_eq!(&problem.solve_staircase(&Options::new()).unwrap(), by_algebra.staircase());
    }
}

#[test]
fn verify_rejects_each_kind_of_wrong_basis() {
    for prime in [101, 0] {
        let plane = ring(prime, 2, "degrevlex");
        let problem = points(&plane, &[0, 0, 1, 0, 0, 1]);
        let verify = |elements: &str| problem.verify_matrix(&matrix(&plane, elements), &Options::new());
        verify("x^2 - x\nx*y\ny^2 - y").unwrap();
        fails(verify("y^2 - y\nx*y\nx^2 - 2*x"), ErrorKind::WrongBasis, "element 3 does not meet");
        fails(verify("y^2 - y\nx^2 - x"), ErrorKind::WrongBasis, "do not generate");
        fails(verify("y^2 - y\nx*y"), ErrorKind::WrongBasis, "do not generate");
        fails(verify("y^2 - y\nx*y\nx^2 + x*y - x"), ErrorKind::WrongBasis, "not reduced");
        fails(verify("y^2 - y\n2*x*y\nx^2 - x"), ErrorKind::WrongBasis, "not monic");
        fails(verify("y^2 - y\nx*y\nx^2 - x\nx^2*y"), ErrorKind::WrongBasis, "not reduced");
        fails(
            problem.verify(&solve(&points(&plane, &[0, 0, 1, 0, 0, 1, 5, 7])), &Options::new()),
            ErrorKind::WrongBasis,
            "do not generate",
        );
    }
    // F vanishes at a point, so as many monomials as conditions are too many.
    let vanishing = problem("prime: 7\nvariables: x\nmatrix: x\npoints:\n0\n1");
    fails(
        vanishing.verify_matrix(&matrix(vanishing.ring(), "x^2 - x"), &Options::new()),
        ErrorKind::WrongBasis,
        "do not generate",
    );
}
