//! The public Rust items of 0.1. If this stops compiling, a released program does.
#![allow(dead_code, reason = "compiling is the test")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use syzkit::*;

macro_rules! has {
    ($type:ty: $($bounds:tt)*) => {
        const _: fn($type) = |value| {
            fn check<T: $($bounds)*>(_: T) {}
            check(value);
        };
    };
}

has!(Algorithm: Clone + Debug + Default + FromStr + Hash + PartialEq + Copy + Eq + RefUnwindSafe + Send + Sync + UnwindSafe);
const _: &[Algorithm] = &[
    Algorithm::Auto,
    Algorithm::Iterative,
    Algorithm::Divide,
    Algorithm::Pade,
    Algorithm::Sliced,
    Algorithm::Linear,
];
has!(ErrorKind: Clone + Debug + Hash + PartialEq + Copy + Eq + RefUnwindSafe + Send + Sync + UnwindSafe);
const _: &[ErrorKind] = &[
    ErrorKind::InvalidArgument,
    ErrorKind::Parse,
    ErrorKind::NotPrime,
    ErrorKind::InvalidOrder,
    ErrorKind::InfiniteCodimension,
    ErrorKind::RingMismatch,
    ErrorKind::Unsupported,
    ErrorKind::NotGroebner,
    ErrorKind::NotModule,
    ErrorKind::Memory,
    ErrorKind::Limit,
    ErrorKind::Cancelled,
    ErrorKind::Callback,
    ErrorKind::NoSolution,
    ErrorKind::Undecided,
    ErrorKind::Corrupt,
    ErrorKind::BadPrime,
    ErrorKind::WrongBasis,
    ErrorKind::Internal,
];
has!(Format: Clone + Debug + Default + FromStr + Hash + PartialEq + Copy + Eq + RefUnwindSafe + Send + Sync + UnwindSafe);
const _: &[Format] =
    &[Format::Text, Format::Json, Format::Singular, Format::Macaulay2, Format::Sage, Format::Magma];
has!(Position: Clone + Debug + Default + Hash + PartialEq + Copy + Eq + RefUnwindSafe + Send + Sync + UnwindSafe);
const _: &[Position] = &[Position::Top, Position::Pot, Position::TopDescending, Position::PotDescending];
has!(Approximant: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Basis: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Cancel: Clone + Debug + Default + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Error: Clone + Debug + Display + std::error::Error + PartialEq + Eq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Lift: Debug + Default + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Matrix: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(ModuleOrder: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(MonomialIdeal: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Numbers: Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Options: Clone + Debug + Default + Send + Sync);
has!(Problem: Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(RationalInterpolant: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Ring: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(SparseMatrix: Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);
has!(Staircase: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + UnwindSafe);

fn approximant_fields(fraction: Approximant) -> (Matrix, Matrix, bool) {
    (fraction.numerator, fraction.denominator, fraction.is_normalized)
}

fn interpolant_fields(fraction: RationalInterpolant) -> (Matrix, Matrix, Vec<usize>) {
    (fraction.numerator, fraction.denominator, fraction.unattainable)
}

fn algorithm_name(this: Algorithm) -> &'static str {
    Algorithm::name(this)
}

fn format_name(this: Format) -> &'static str {
    Format::name(this)
}

fn call_pade_approximant(
    series: &Matrix,
    ideal: &MonomialIdeal,
    degrees: [u32; 2],
    options: &Options,
) -> Result<Approximant> {
    pade_approximant(series, ideal, degrees, options)
}

fn call_rational_interpolant(
    ring: &Ring,
    points: &Numbers,
    values: &Numbers,
    degrees: [u32; 2],
    options: &Options,
) -> Result<RationalInterpolant> {
    rational_interpolant(ring, points, values, degrees, options)
}

fn call_recurrences(ring: &Ring, shape: &MonomialIdeal, table: &Numbers, options: &Options) -> Result<Basis> {
    recurrences(ring, shape, table, options)
}

fn basis_extend(this: &Basis, more: &Problem, options: &Options) -> Result<Basis> {
    Basis::extend(this, more, options)
}

fn basis_normal_forms(this: &Basis, rows: &Matrix, options: &Options) -> Result<Matrix> {
    Basis::normal_forms(this, rows, options)
}

fn basis_contains(this: &Basis, rows: &Matrix, options: &Options) -> Result<Vec<bool>> {
    Basis::contains(this, rows, options)
}

fn basis_multiplication_matrix(this: &Basis, variable: usize, options: &Options) -> Result<Numbers> {
    Basis::multiplication_matrix(this, variable, options)
}

fn basis_hilbert_function(this: &Basis, options: &Options) -> Result<Vec<usize>> {
    Basis::hilbert_function(this, options)
}

fn basis_to_text(this: &Basis, format: Format) -> Result<String> {
    Basis::to_text(this, format)
}

fn basis_write(this: &Basis, format: Format, sink: impl FnMut(&str) -> Result<()>) -> Result<()> {
    Basis::write(this, format, sink)
}

fn basis_to_bytes(this: &Basis) -> Result<Vec<u8>> {
    Basis::to_bytes(this)
}

fn basis_from_bytes(bytes: &[u8]) -> Result<Basis> {
    Basis::from_bytes(bytes)
}

fn basis_staircase(this: &Basis) -> &Staircase {
    Basis::staircase(this)
}

fn basis_ring(this: &Basis) -> &Ring {
    Basis::ring(this)
}

fn basis_len(this: &Basis) -> usize {
    Basis::len(this)
}

fn basis_is_empty(this: &Basis) -> bool {
    Basis::is_empty(this)
}

fn basis_dimension(this: &Basis) -> usize {
    Basis::dimension(this)
}

fn basis_is_reduced(this: &Basis) -> bool {
    Basis::is_reduced(this)
}

fn basis_algorithm(this: &Basis) -> Algorithm {
    Basis::algorithm(this)
}

fn basis_sliced_variable(this: &Basis) -> Option<usize> {
    Basis::sliced_variable(this)
}

fn basis_to_matrix(this: &Basis) -> Result<Matrix> {
    Basis::to_matrix(this)
}

fn basis_elements(this: &Basis, range: Range<usize>) -> Result<Matrix> {
    Basis::elements(this, range)
}

fn basis_coefficients(this: &Basis) -> Result<Numbers> {
    Basis::coefficients(this)
}

fn cancel_new() -> Cancel {
    Cancel::new()
}

fn cancel_request(this: &Cancel) {
    Cancel::request(this)
}

fn cancel_is_requested(this: &Cancel) -> bool {
    Cancel::is_requested(this)
}

fn error_new(kind: ErrorKind, message: impl Into<String>) -> Error {
    Error::new(kind, message)
}

fn error_kind(this: &Error) -> ErrorKind {
    Error::kind(this)
}

fn lift_finish(this: &Lift, problem: &Problem, options: &Options) -> Result<Option<Basis>> {
    Lift::finish(this, problem, options)
}

fn lift_new() -> Lift {
    Lift::new()
}

fn lift_primes(this: &Lift) -> usize {
    Lift::primes(this)
}

fn lift_add(this: &mut Lift, image: &Basis) -> Result<bool> {
    Lift::add(this, image)
}

fn matrix_parse(ring: &Ring, text: impl AsRef<[u8]>) -> Result<Matrix> {
    Matrix::parse(ring, text)
}

fn matrix_to_text(this: &Matrix) -> Result<String> {
    Matrix::to_text(this)
}

fn matrix_from_terms(
    ring: &Ring,
    shape: (usize, usize),
    counts: &[usize],
    exponents: &[u32],
    coefficients: &Numbers,
) -> Result<Matrix> {
    Matrix::from_terms(ring, shape, counts, exponents, coefficients)
}

fn matrix_from_dense(
    ring: &Ring,
    shape: (usize, usize),
    extents: &[u32],
    coefficients: &Numbers,
) -> Result<Matrix> {
    Matrix::from_dense(ring, shape, extents, coefficients)
}

fn matrix_to_dense(this: &Matrix, extents: &[u32]) -> Result<Numbers> {
    Matrix::to_dense(this, extents)
}

fn matrix_one(ring: &Ring) -> Result<Matrix> {
    Matrix::one(ring)
}

fn matrix_identity(ring: &Ring, size: usize) -> Result<Matrix> {
    Matrix::identity(ring, size)
}

fn matrix_ring(this: &Matrix) -> &Ring {
    Matrix::ring(this)
}

fn matrix_shape(this: &Matrix) -> (usize, usize) {
    Matrix::shape(this)
}

fn matrix_terms(this: &Matrix, row: usize, col: usize) -> Range<usize> {
    Matrix::terms(this, row, col)
}

fn matrix_exponents(this: &Matrix) -> &[u32] {
    Matrix::exponents(this)
}

fn matrix_coefficients(this: &Matrix) -> &Numbers {
    Matrix::coefficients(this)
}

fn matrix_extents(this: &Matrix) -> Vec<u32> {
    Matrix::extents(this)
}

fn module_order_new(position: Position) -> ModuleOrder {
    ModuleOrder::new(position)
}

fn module_order_shifted(position: Position, shifts: &[i64]) -> Result<ModuleOrder> {
    ModuleOrder::shifted(position, shifts)
}

fn module_order_schreyer(position: Position, exponents: &[u32]) -> Result<ModuleOrder> {
    ModuleOrder::schreyer(position, exponents)
}

fn monomial_ideal_degree(degree: u32) -> MonomialIdeal {
    MonomialIdeal::degree(degree)
}

fn monomial_ideal_powers(ring: &Ring, powers: &[u32]) -> Result<MonomialIdeal> {
    MonomialIdeal::powers(ring, powers)
}

fn monomial_ideal_generated(ring: &Ring, exponents: &[u32]) -> Result<MonomialIdeal> {
    MonomialIdeal::generated(ring, exponents)
}

fn numbers_parse(ring: &Ring, text: impl AsRef<[u8]>) -> Result<Numbers> {
    Numbers::parse(ring, text)
}

fn numbers_to_text(this: &Numbers) -> Result<String> {
    Numbers::to_text(this)
}

fn numbers_parse_table(ring: &Ring, text: impl AsRef<[u8]>) -> Result<Numbers> {
    Numbers::parse_table(ring, text)
}

fn numbers_from_u64(ring: &Ring, values: &[u64]) -> Result<Numbers> {
    Numbers::from_u64(ring, values)
}

fn numbers_from_i64(ring: &Ring, values: &[i64]) -> Result<Numbers> {
    Numbers::from_i64(ring, values)
}

fn numbers_from_limbs(ring: &Ring, sizes: &[i64], limbs: &[u64]) -> Result<Numbers> {
    Numbers::from_limbs(ring, sizes, limbs)
}

fn numbers_to_limbs(this: &Numbers) -> Result<(Vec<i64>, Vec<u64>)> {
    Numbers::to_limbs(this)
}

fn numbers_len(this: &Numbers) -> usize {
    Numbers::len(this)
}

fn numbers_is_empty(this: &Numbers) -> bool {
    Numbers::is_empty(this)
}

fn numbers_as_u64(this: &Numbers) -> Result<&[u64]> {
    Numbers::as_u64(this)
}

fn options_new() -> Options {
    Options::new()
}

fn options_algorithm(this: Options, algorithm: Algorithm) -> Options {
    Options::algorithm(this, algorithm)
}

fn options_block_size(this: Options, block_size: usize) -> Options {
    Options::block_size(this, block_size)
}

fn options_reduced(this: Options, reduced: bool) -> Options {
    Options::reduced(this, reduced)
}

fn options_proof(this: Options, proof: bool) -> Options {
    Options::proof(this, proof)
}

fn options_threads(this: Options, threads: usize) -> Options {
    Options::threads(this, threads)
}

fn options_memory_limit(this: Options, memory_limit: usize) -> Options {
    Options::memory_limit(this, memory_limit)
}

fn options_cancel(this: Options, cancel: &Cancel) -> Options {
    Options::cancel(this, cancel)
}

fn options_progress(this: Options, report: impl Fn(f64) -> bool + Send + Sync + 'static) -> Options {
    Options::progress(this, report)
}

fn problem_solve(this: &Problem, options: &Options) -> Result<Basis> {
    Problem::solve(this, options)
}

fn problem_solve_staircase(this: &Problem, options: &Options) -> Result<Staircase> {
    Problem::solve_staircase(this, options)
}

fn problem_verify(this: &Problem, basis: &Basis, options: &Options) -> Result<()> {
    Problem::verify(this, basis, options)
}

fn problem_verify_matrix(this: &Problem, elements: &Matrix, options: &Options) -> Result<()> {
    Problem::verify_matrix(this, elements, options)
}

fn problem_condition_count(this: &Problem) -> Result<usize> {
    Problem::condition_count(this)
}

fn problem_interpolate(this: &Problem, count: usize, values: &Numbers, options: &Options) -> Result<Matrix> {
    Problem::interpolate(this, count, values, options)
}

fn problem_separators(this: &Problem, options: &Options) -> Result<Matrix> {
    Problem::separators(this, options)
}

fn problem_parse(text: impl AsRef<[u8]>) -> Result<Problem> {
    Problem::parse(text)
}

fn problem_parse_with(text: impl AsRef<[u8]>, options: &Options) -> Result<Problem> {
    Problem::parse_with(text, options)
}

fn problem_to_text(this: &Problem) -> Result<String> {
    Problem::to_text(this)
}

fn problem_new(matrix: &Matrix) -> Problem {
    Problem::new(matrix)
}

fn problem_from_basis(matrix: &Matrix, basis: &Matrix, order: &ModuleOrder) -> Result<Problem> {
    Problem::from_basis(matrix, basis, order)
}

fn problem_from_matrices(
    ring: &Ring,
    dimension: usize,
    matrices: Vec<SparseMatrix>,
    rows: usize,
    residual: &Numbers,
) -> Result<Problem> {
    Problem::from_matrices(ring, dimension, matrices, rows, residual)
}

fn problem_ring(this: &Problem) -> &Ring {
    Problem::ring(this)
}

fn problem_matrix(this: &Problem) -> &Matrix {
    Problem::matrix(this)
}

fn problem_set_order(this: &mut Problem, order: &ModuleOrder) -> Result<()> {
    Problem::set_order(this, order)
}

fn problem_add_points(
    this: &mut Problem,
    column: Option<usize>,
    coordinates: &Numbers,
    ideal: &MonomialIdeal,
) -> Result<()> {
    Problem::add_points(this, column, coordinates, ideal)
}

fn problem_add_modulo(this: &mut Problem, column: Option<usize>, ideal: &MonomialIdeal) -> Result<()> {
    Problem::add_modulo(this, column, ideal)
}

fn problem_reduce(this: &Problem, prime: u64) -> Result<Problem> {
    Problem::reduce(this, prime)
}

fn problem_from_functionals(
    matrix: &Matrix,
    count: usize,
    evaluate: impl FnMut(usize, &[u32], &mut [u64]) -> Result<()>,
    options: &Options,
) -> Result<Problem> {
    Problem::from_functionals(matrix, count, evaluate, options)
}

fn ring_new(prime: u64, names: &[impl AsRef<str>], order: &str) -> Result<Ring> {
    Ring::new(prime, names, order)
}

fn ring_prime(this: &Ring) -> u64 {
    Ring::prime(this)
}

fn ring_variables(this: &Ring) -> usize {
    Ring::variables(this)
}

fn ring_names(this: &Ring) -> &[String] {
    Ring::names(this)
}

fn ring_order(this: &Ring) -> String {
    Ring::order(this)
}

fn sparse_matrix_new(places: &[[u32; 2]], values: &Numbers) -> Result<SparseMatrix> {
    SparseMatrix::new(places, values)
}

fn sparse_matrix_from_dense(dimension: usize, entries: &Numbers) -> Result<SparseMatrix> {
    SparseMatrix::from_dense(dimension, entries)
}

fn staircase_to_svg(this: &Staircase) -> Result<String> {
    Staircase::to_svg(this)
}

fn staircase_ring(this: &Staircase) -> &Ring {
    Staircase::ring(this)
}

fn staircase_rank(this: &Staircase) -> usize {
    Staircase::rank(this)
}

fn staircase_dimension(this: &Staircase) -> usize {
    Staircase::dimension(this)
}

fn staircase_monomials(this: &Staircase) -> impl ExactSizeIterator<Item = (&[u32], usize)> {
    Staircase::monomials(this)
}

fn staircase_leading_monomials(this: &Staircase) -> impl ExactSizeIterator<Item = (&[u32], usize)> {
    Staircase::leading_monomials(this)
}
