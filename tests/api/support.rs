pub use fastrand::Rng;
pub use syzkit::*;

pub const GENERAL: [Algorithm; 5] =
    [Algorithm::Auto, Algorithm::Iterative, Algorithm::Divide, Algorithm::Sliced, Algorithm::Linear];
pub const LARGEST: u64 = u64::MAX - 58;

pub fn problem(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn solve(problem: &Problem) -> Basis {
    problem.solve(&Options::new()).unwrap()
}

pub fn text(basis: &Basis) -> String {
    basis.to_text(Format::Text).unwrap()
}

pub fn answer(file: &str) -> String {
    text(&solve(&problem(file)))
}

pub fn ring(prime: u64, variables: usize, order: &str) -> Ring {
    let name = |j: usize| if variables <= 3 { "xyz"[j..=j].to_string() } else { format!("x{j}") };
    Ring::new(prime, &(0..variables).map(name).collect::<Vec<_>>(), order).unwrap()
}

pub fn matrix(ring: &Ring, text: &str) -> Matrix {
    Matrix::parse(ring, text).unwrap()
}

pub fn numbers(ring: &Ring, values: &[u64]) -> Numbers {
    Numbers::from_u64(ring, values).unwrap()
}

pub fn random(seed: u64, len: usize, bound: u64) -> Vec<u64> {
    let mut rng = Rng::with_seed(seed);
    (0..len).map(|_| rng.u64(..bound)).collect()
}

pub fn points(ring: &Ring, coordinates: &[u64]) -> Problem {
    let mut problem = Problem::new(&Matrix::one(ring).unwrap());
    problem.add_points(None, &numbers(ring, coordinates), &MonomialIdeal::degree(1)).unwrap();
    problem
}

#[track_caller]
pub fn fails<T>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.err().unwrap_or_else(|| panic!("no error, where `{words}` was expected"));
    assert!(error.kind() == kind && error.to_string().contains(words), "{:?}: {error}", error.kind());
}
