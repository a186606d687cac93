//! Large answers with the real thresholds, checked by certificate. The memory limits are near the
//! size of input plus output, so a basis that swells fails them.

use super::support::*;

fn certify(problem: &Problem, algorithm: Algorithm, megabytes: usize, dimension: usize) {
    let options = Options::new().algorithm(algorithm).memory_limit(megabytes << 20);
    let basis = problem.solve(&options).unwrap();
    assert!(basis.is_reduced() && basis.dimension() == dimension, "dimension {}", basis.dimension());
    assert_eq!(problem.solve(&options.threads(3).memory_limit(0)).unwrap(), basis);
    problem.verify(&basis, &Options::new().threads(2)).unwrap();
}

fn dense(ring: &Ring, shape: (usize, usize), extents: &[u32], keep: impl Fn(usize, usize) -> bool) -> Matrix {
    let len = extents.iter().product::<u32>() as usize;
    let mut values = random(2, shape.0 * shape.1 * len, ring.prime());
    values
        .iter_mut()
        .enumerate()
        .filter(|(at, _)| !keep(at / len / shape.1, at % len))
        .for_each(|(_, value)| *value = 0);
    Matrix::from_dense(ring, shape, extents, &numbers(ring, &values)).unwrap()
}

fn approximants(matrix: &Matrix, orders: &[u32], order: &ModuleOrder) -> Problem {
    let mut problem = Problem::new(matrix);
    orders
        .iter()
        .enumerate()
        .for_each(|(j, &d)| problem.add_modulo(Some(j), &MonomialIdeal::degree(d)).unwrap());
    problem.set_order(order).unwrap();
    problem
}

#[test]
fn one_variable_keeps_its_size_on_hard_shapes() {
    let (top, pot) = (ModuleOrder::default(), ModuleOrder::new(Position::Pot));
    let shifted = |shifts: Vec<i64>| ModuleOrder::shifted(Position::Top, &shifts).unwrap();
    for prime in [2, 65521, 998_244_353, LARGEST] {
        let line = ring(prime, 1, "lex");
        let square = dense(&line, (16, 4), &[600], |_, _| true);
        for order in [
            &top,
            &pot,
            &shifted((0..16).map(|i| 2400 * i).collect()),
            &shifted((0..16).map(|i| 60 * i).collect()),
        ] {
            certify(&approximants(&square, &[600, 1, 77, 513], order), Algorithm::Divide, 12, 1191);
        }
        certify(
            &approximants(&dense(&line, (100, 1), &[2000], |_, _| true), &[2000], &top),
            Algorithm::Divide,
            30,
            2000,
        );
        // Rank one, and a multiple of x^100.
        certify(
            &approximants(&dense(&line, (8, 3), &[900], |i, k| i == 3 && k >= 100), &[900; 3], &top),
            Algorithm::Divide,
            8,
            800,
        );
    }
}

/// Rows f·x^i·(1 + x) beside random rows with high shifts: any weak Popov basis that is built by
/// plain products has m²·D/4 coefficients (Jeannerod, Neiger, Schost and Villard).
#[test]
fn the_worst_case_for_weak_popov_bases_stays_small() {
    let (line, half, order) = (ring(65521, 1, "lex"), 32, 4096);
    let mut values = random(3, 2 * half * order, 65521);
    for (i, k) in (1..half).flat_map(|i| (0..order).map(move |k| (i, k))) {
        let at = |shift: usize| k.checked_sub(shift).map_or(0, |k| values[k]);
        values[i * order + k] = at(i - 1) + at(i);
    }
    let matrix = Matrix::from_dense(&line, (2 * half, 1), &[order as u32], &numbers(&line, &values)).unwrap();
    let shifts: Vec<i64> = (0..2 * half).map(|i| if i < half { 0 } else { order as i64 }).collect();
    certify(
        &approximants(&matrix, &[order as u32], &ModuleOrder::shifted(Position::Top, &shifts).unwrap()),
        Algorithm::Divide,
        24,
        order,
    );
}

#[test]
fn interpolants_at_repeated_points_mix_with_approximants() {
    for prime in [65521, LARGEST] {
        let line = ring(prime, 1, "lex");
        let mut problem =
            approximants(&dense(&line, (4, 2), &[1500], |_, _| true), &[700], &ModuleOrder::default());
        problem
            .add_points(None, &numbers(&line, &(1..=900).collect::<Vec<_>>()), &MonomialIdeal::degree(1))
            .unwrap();
        problem.add_points(Some(1), &numbers(&line, &[5, 5000]), &MonomialIdeal::degree(300)).unwrap();
        certify(&problem, Algorithm::Divide, 16, 700 + 1800 + 599);
    }
}

#[test]
fn sliced_scales_on_generic_input() {
    certify(&points(&ring(65521, 2, "degrevlex"), &random(4, 2 * 6000, 65521)), Algorithm::Sliced, 60, 6000);
    certify(
        &points(&ring((1 << 61) - 1, 3, "lex"), &random(5, 3 * 10_000, (1 << 61) - 1)),
        Algorithm::Auto,
        20,
        10_000,
    );
    let plane = ring(65521, 2, "degrevlex");
    let mut pade = Problem::new(&dense(&plane, (2, 1), &[60, 60], |_, _| true));
    pade.add_modulo(None, &MonomialIdeal::powers(&plane, &[60, 60]).unwrap()).unwrap();
    certify(&pade, Algorithm::Sliced, 60, 3600);
}

#[test]
fn degenerate_points_meet_no_cliff() {
    let cells = |side: u64, variables: u32| {
        let mut all: Vec<u64> = (0..side.pow(variables)).collect();
        Rng::with_seed(6).shuffle(&mut all);
        all[..700]
            .iter()
            .flat_map(|cell| (0..variables).map(move |j| cell / side.pow(j) % side))
            .collect::<Vec<_>>()
    };
    let inverse = |x: u64| (1..1009).find(|y| x * y % 1009 == 1).unwrap();
    let families = [
        (1009, 2, cells(29, 2)),
        (1009, 2, (1..=700).flat_map(|x| [x, x * x * x]).collect()),
        (1009, 2, (1..=700).flat_map(|x| [x, inverse(x)]).collect()),
        (5, 6, cells(5, 6)),
        (2, 14, cells(2, 14)),
    ];
    for ((prime, variables, coordinates), order) in
        families.iter().flat_map(|family| [(family, "lex"), (family, "degrevlex")])
    {
        for algorithm in [Algorithm::Auto, Algorithm::Sliced] {
            certify(&points(&ring(*prime, *variables, order), coordinates), algorithm, 100, 700);
        }
    }
}

#[test]
fn the_result_says_what_auto_chose() {
    let basis = solve(&points(&ring(65521, 3, "lex"), &random(7, 3 * 2000, 65521)));
    assert_eq!((basis.algorithm(), basis.sliced_variable()), (Algorithm::Sliced, Some(2)));
    let basis = solve(&points(&ring(65521, 3, "lex"), &[1, 2, 3]));
    assert_eq!((basis.algorithm(), basis.sliced_variable()), (Algorithm::Linear, None));
}

#[test]
fn auto_takes_the_papers_algorithm_where_the_basis_has_few_elements() {
    for (prime, variables, side) in [(2, 2, 64), (65521, 2, 64), (LARGEST, 2, 48), (65521, 3, 14)] {
        let (ring, extents) = (ring(prime, variables, "lex"), vec![side; variables]);
        let mut problem = Problem::new(&dense(&ring, (3, 1), &extents, |_, _| true));
        problem.add_modulo(None, &MonomialIdeal::powers(&ring, &extents).unwrap()).unwrap();
        let basis = solve(&problem);
        assert_eq!(basis.algorithm(), Algorithm::Pade);
        assert_eq!(basis, problem.solve(&Options::new().algorithm(Algorithm::Sliced)).unwrap());
    }
}

#[test]
fn auto_gives_up_the_papers_algorithm_when_the_basis_grows() {
    // The annihilator of (x + y)^63 is homogeneous, and has dozens of elements in lex too.
    let problem =
        problem("prime: 65521\nvariables: x, y\norder: lex\nmatrix: (x + y)^63\nmodulo: x^64, y^64");
    let basis = solve(&problem);
    assert!(basis.len() > 30 && basis.algorithm() != Algorithm::Pade);
    problem.verify(&basis, &Options::new()).unwrap();
}

#[test]
fn a_generic_guess_refuses_no_problem_that_fits() {
    let head = "prime: 65521\nvariables: x, y\n";
    let on_a_line: String = (0..300).flat_map(|y| vec![format!("0, {y} : 3\n"); 2400]).collect();
    for (body, algorithm, megabytes, dimension) in [
        (format!("points:\n{}", "1, 2 : 20\n".repeat(20_000)), Algorithm::Auto, 400, 210),
        (format!("points:\n{on_a_line}"), Algorithm::Linear, 400, 1800),
        ("matrix:\n1\n1\nmodulo: x^100, y^100".into(), Algorithm::Auto, 8, 10_000),
        ("matrix: x^90*y^90\nmodulo: x^100, y^100".into(), Algorithm::Sliced, 16, 100),
        ("order: lex\nmatrix: (x + y)^63\nmodulo: x^64, y^64".into(), Algorithm::Auto, 6, 1056),
    ] {
        let options = Options::new().algorithm(algorithm).memory_limit(megabytes << 20);
        assert_eq!(problem(&format!("{head}{body}")).solve(&options).unwrap().dimension(), dimension);
    }
}
