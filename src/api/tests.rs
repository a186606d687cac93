//! Every algorithm, with lowered thresholds, against the naive solver.

use crate::oracle::Case;
use crate::testing::{cases, pick, random_options};
use crate::*;
use fastrand::Rng;
use std::sync::Mutex;

const BLOCK_SIZES: [usize; 6] = [0, 1, 2, 3, 7, 20];

fn text(basis: Result<Basis>) -> String {
    basis.and_then(|basis| basis.to_text(Format::Text)).unwrap_or_else(|error| error.to_string())
}

fn options(rng: &mut Rng, algorithm: Algorithm) -> Options {
    random_options(rng).algorithm(algorithm).block_size(pick(rng, &BLOCK_SIZES))
}

/// Runs `check` on seeded random problems, with the naive solver's answer, on all cores.
fn for_cases(
    count: u64,
    rational: bool,
    sizes: &[usize],
    check: impl Fn(&mut Rng, &Case, &Problem, &str) + Sync,
) {
    let (seeds, failed) = (Mutex::new(cases(count)), Mutex::new(None));
    let next = || seeds.lock().unwrap().next().filter(|_| failed.lock().unwrap().is_none());
    let work = || {
        while let Some(seed) = next() {
            let mut rng = Rng::with_seed(seed);
            let size = pick(&mut rng, sizes);
            let case = Case::random(&mut rng, rational, size);
            let run = || check(&mut rng, &case, &Problem::parse(case.text()).unwrap(), &case.solve());
            if std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).is_err() {
                *failed.lock().unwrap() = Some(format!("seed {seed}:\n{}", case.text()));
            }
        }
    };
    std::thread::scope(|scope| {
        (0..std::thread::available_parallelism().unwrap().get()).for_each(|_| _ = scope.spawn(work))
    });
    if let Some(case) = failed.into_inner().unwrap() {
        panic!("{case}");
    }
    assert_eq!(seeds.into_inner().unwrap().next(), None);
}

#[test]
fn all_algorithms_agree_with_the_naive_solver() {
    println!("{} problems", cases(1000).end);
    for_cases(1000, false, &[4, 12, 30, 70], |rng, case, problem, expected| {
        for algorithm in
            Algorithm::ALL.into_iter().filter(|&algorithm| algorithm != Algorithm::Pade || case.is_box)
        {
            let options = options(rng, algorithm);
            assert_eq!(text(problem.solve(&options)), expected, "{options:?}, {:?}", options.tuning);
        }
    });
}

#[test]
fn minimal_bases_and_staircases_fit_the_reduced_basis() {
    for_cases(300, false, &[6, 30], |rng, case, problem, expected| {
        let reduced = problem.solve(&Options::new()).unwrap();
        for algorithm in
            Algorithm::ALL.into_iter().filter(|&algorithm| algorithm != Algorithm::Pade || case.is_box)
        {
            let options = options(rng, algorithm).reduced(false);
            let minimal = problem.solve(&options).unwrap();
            assert_eq!(minimal.staircase(), reduced.staircase());
            assert_eq!(&problem.solve_staircase(&options).unwrap(), reduced.staircase());
            problem.verify(&minimal, &options).unwrap();
            assert!(
                minimal
                    .contains(&reduced.to_matrix().unwrap(), &options)
                    .unwrap()
                    .iter()
                    .all(|&inside| inside)
            );
            assert_eq!(Basis::from_bytes(&minimal.to_bytes().unwrap()).unwrap(), minimal);
        }
        problem.verify_matrix(&Matrix::parse(problem.ring(), expected).unwrap(), &Options::new()).unwrap();
    });
}

#[test]
fn answers_over_q_agree_with_exact_fractions() {
    for_cases(120, true, &[4, 9], |rng, _, problem, expected| {
        let algorithm = pick(rng, &[Algorithm::Auto, Algorithm::Sliced, Algorithm::Iterative]);
        let options = options(rng, algorithm).proof(rng.bool());
        let basis = problem.solve(&options).unwrap();
        assert_eq!(text(Basis::from_bytes(&basis.to_bytes().unwrap())), expected);
        problem.verify(&basis, &options).unwrap();
    });
}

#[test]
fn adding_conditions_equals_solving_again() {
    for_cases(300, false, &[10, 50], |rng, case, _, expected| {
        let (early, late) = case.conditions.split_at(rng.usize(..=case.conditions.len()));
        let [early, late] =
            [early, late].map(|part| Problem::parse(case.head.clone() + &part.concat()).unwrap());
        let start = early.solve(&options(rng, Algorithm::Iterative).reduced(rng.bool())).unwrap();
        assert_eq!(text(start.extend(&late, &options(rng, Algorithm::Auto))), expected);
    });
}

/// N for the columns of a problem, as a basis for a random order, perhaps unreduced.
fn submodule(rng: &mut Rng, case: &Case, problem: &Problem) -> (Basis, ModuleOrder) {
    let order = pick(rng, &["lex", "deglex", "degrevlex"]);
    let (ring, cols) =
        (Ring::new(case.p, problem.ring().names(), order).unwrap(), problem.matrix().shape().1);
    let (units, position) =
        (Matrix::identity(&ring, cols).unwrap().to_text().unwrap(), pick(rng, &Position::ALL));
    let head = format!(
        "prime: {}\nvariables: {}\norder: {order}\nposition: {}\nmatrix:\n{units}",
        case.p,
        ring.names().join(","),
        position.name()
    );
    let options = options(rng, Algorithm::Iterative).reduced(rng.bool());
    (
        Problem::parse(head + &case.conditions.concat()).unwrap().solve(&options).unwrap(),
        ModuleOrder::new(position),
    )
}

#[test]
fn a_basis_and_its_matrices_describe_the_same_submodule() {
    let check = |rng: &mut Rng, case: &Case, problem: &Problem, expected: &str| {
        let ((basis, order), options) = (submodule(rng, case, problem), options(rng, Algorithm::Auto));
        let mut by_basis =
            Problem::from_basis(problem.matrix(), &basis.to_matrix().unwrap(), &order).unwrap();
        by_basis.set_order(&problem.order.module).unwrap();
        assert_eq!(text(Problem::parse(by_basis.to_text().unwrap()).unwrap().solve(&options)), expected);

        let (dimension, forms) = (basis.dimension(), basis.normal_forms(problem.matrix(), &options).unwrap());
        let mut residual = Numbers::empty(case.p);
        for (row, (exponents, column)) in
            (0..case.rows).flat_map(|row| basis.staircase().monomials().map(move |m| (row, m)))
        {
            match forms.terms(row, column).find(|&term| forms.monomial(term) == exponents) {
                Some(term) => residual.append(forms.coefficients(), term..term + 1).unwrap(),
                None => residual.append(&Numbers::from_u64(problem.ring(), &[0]).unwrap(), 0..1).unwrap(),
            }
        }
        let matrix = |j| {
            SparseMatrix::from_dense(dimension, &basis.multiplication_matrix(j, &options).unwrap()).unwrap()
        };
        let mut by_matrices = Problem::from_matrices(
            problem.ring(),
            dimension,
            (0..case.variables).map(matrix).collect(),
            case.rows,
            &residual,
        )
        .unwrap();
        by_matrices.set_order(&problem.order.module).unwrap();
        assert_eq!(text(Problem::parse(by_matrices.to_text().unwrap()).unwrap().solve(&options)), expected);
    };
    for_cases(300, false, &[6, 30], check);
    for_cases(30, true, &[4], check);
}

#[test]
fn functionals_that_form_a_chain_run_under_the_papers_algorithms() {
    for_cases(200, false, &[6, 25], |rng, case, problem, expected| {
        let crate::problem::Submodule::Sites(sites) = &problem.submodule else { unreachable!() };
        let conditions = crate::runtime::Run::on_this_thread(&Options::new(), |run| {
            crate::problem::Conditions::new(run, problem, sites, |_| true)
        })
        .unwrap();
        let evaluate = |column: usize, exponents: &[u32], values: &mut [u64]| {
            for site in conditions.sites.iter().filter(|site| site.column == column) {
                let (point, shape) =
                    (conditions.point(&sites.coordinates.words, site), conditions.shape(site));
                // The Taylor coefficients of each variable's power, by Pascal's rule.
                let taylor = |j: usize| {
                    let mut series = vec![0; shape.extents[j] as usize + 1];
                    series[1] = 1;
                    for k in (0..exponents[j]).flat_map(|_| (1..=shape.extents[j] as usize).rev()) {
                        series[k] = testing::mul_add(case.p, series[k - 1], series[k], point[j]);
                    }
                    series
                };
                let series: Vec<_> = (0..case.variables).map(taylor).collect();
                for (index, value) in values[conditions.range(site)].iter_mut().enumerate() {
                    *value = series
                        .iter()
                        .zip(shape.exponent(index))
                        .fold(1, |all, (s, &e)| testing::mul_add(case.p, 0, all, s[e as usize + 1]));
                }
            }
            Ok(())
        };
        let mut by_functionals =
            Problem::from_functionals(problem.matrix(), conditions.count, evaluate, &Options::new()).unwrap();
        by_functionals.set_order(&problem.order.module).unwrap();
        for algorithm in [Algorithm::Iterative, Algorithm::Divide, Algorithm::Linear] {
            assert_eq!(text(by_functionals.solve(&options(rng, algorithm))), expected, "{algorithm:?}");
        }
    });
}

#[test]
fn problems_survive_printing_and_reading() {
    for rational in [false, true] {
        for_cases(150, rational, &[3], |_, _, problem, _| {
            assert_eq!(&Problem::parse(problem.to_text().unwrap()).unwrap(), problem)
        });
    }
}
