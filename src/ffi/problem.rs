//! `syz_problem`.

use super::buffer::Bytes;
use super::guard::*;
use super::status::Status;
use crate::runtime::{Result, checked_size, ensure, error};
use crate::{
    Basis, Matrix, ModuleOrder, MonomialIdeal, Numbers, Options, Position, Problem, Ring, SparseMatrix,
    Staircase,
};
use libc::{c_char, c_void};

/// Term over position, with e_1 < e_2 < ...
pub const SYZ_POSITION_TOP: i32 = 0;
/// Position over term, with e_1 < e_2 < ...
pub const SYZ_POSITION_POT: i32 = 1;
/// Term over position, with e_1 > e_2 > ...
pub const SYZ_POSITION_TOP_DESCENDING: i32 = 2;
/// Position over term, with e_1 > e_2 > ...
pub const SYZ_POSITION_POT_DESCENDING: i32 = 3;

/// In place of a column: every column.
pub const SYZ_ALL_COLUMNS: i64 = -1;

/// Writes to `values` the values of all functionals on the monomial with these exponents in this
/// column. Returns 0, or anything else to report a failure.
pub type Functionals = Option<
    unsafe extern "C" fn(data: *mut c_void, column: usize, exponents: *const u32, values: *mut u64) -> i32,
>;

unsafe fn module_order(
    position: i32,
    shifts: (*const i64, usize),
    schreyer: (*const u32, usize),
) -> Result<ModuleOrder> {
    let position = numbered(&Position::ALL, position, "position")?;
    match (array(shifts.0, shifts.1, "shifts")?, array(schreyer.0, schreyer.1, "schreyer")?) {
        ([], []) => Ok(ModuleOrder::new(position)),
        (shifts, []) => ModuleOrder::shifted(position, shifts),
        ([], exponents) => ModuleOrder::schreyer(position, exponents),
        _ => Err(error!(InvalidArgument, "`shifts` and `schreyer` cannot be used together")),
    }
}

fn one_or_all(column: i64) -> Result<Option<usize>> {
    ensure!(column >= SYZ_ALL_COLUMNS, InvalidArgument, "column {column} is out of range");
    Ok(usize::try_from(column).ok())
}

unsafe fn add_points(
    problem: &mut Problem,
    column: i64,
    coordinates: &Numbers,
    ideal: *const MonomialIdeal,
) -> Result<()> {
    problem.add_points(one_or_all(column)?, coordinates, ideal.as_ref().unwrap_or(&MonomialIdeal::degree(1)))
}

/// The problem for the matrix F, with no conditions yet. A NULL `matrix` stands for [1], which
/// asks for an ideal.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_new(
    ring: *const Ring,
    matrix: *const Matrix,
    out: *mut *mut Problem,
) -> Status {
    create(out, || {
        let ring = handle(ring, "ring")?;
        let matrix = matrix.as_ref().map_or_else(|| Matrix::one(ring), |matrix| Ok(matrix.clone()))?;
        ring.require_same(matrix.ring(), "the matrix").map(|()| Problem::new(&matrix))
    })
}

/// The problem for F, where the rows of `basis` are a Groebner basis of N. They are one for the
/// order of their own ring, extended as in `syz_problem_set_order`. Solving checks that.
/// Errors: RING_MISMATCH if the rings differ in more than their orders.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_from_basis(
    matrix: *const Matrix,
    basis: *const Matrix,
    position: i32,
    shifts: *const i64,
    shifts_len: usize,
    schreyer: *const u32,
    schreyer_len: usize,
    out: *mut *mut Problem,
) -> Status {
    create(out, || {
        let (matrix, basis) = (handle(matrix, "matrix")?, handle(basis, "basis")?);
        Problem::from_basis(
            matrix,
            basis,
            &module_order(position, (shifts, shifts_len), (schreyer, schreyer_len))?,
        )
    })
}

/// The problem in a quotient of this dimension, where each variable maps the row vector v to v
/// times its matrix. `entries` holds those matrices, each row by row. `residual` holds the
/// images of the `rows` rows of F. Solving checks that the matrices commute.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_from_dense_matrices(
    ring: *const Ring,
    dimension: usize,
    entries: *const Numbers,
    rows: usize,
    residual: *const Numbers,
    out: *mut *mut Problem,
) -> Status {
    create(out, || {
        let (ring, entries) = (handle(ring, "ring")?, handle(entries, "entries")?);
        let (needed, given) = (checked_size(&[ring.variables(), dimension, dimension])?, entries.len());
        ensure!(given == needed, InvalidArgument, "the matrices need {needed} entries, not {given}");
        let size = dimension * dimension;
        let matrix = |j: usize| SparseMatrix::from_dense(dimension, &entries.part(j * size..(j + 1) * size)?);
        let matrices = (0..ring.variables()).map(matrix).collect::<Result<_>>()?;
        Problem::from_matrices(ring, dimension, matrices, rows, handle(residual, "residual")?)
    })
}

/// As `syz_problem_from_dense_matrices`, with `counts[j]` entries in the matrix of variable j.
/// Entry i of them all is in row `places[2*i]` and column `places[2*i + 1]`. Entries in one
/// place add up.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_from_sparse_matrices(
    ring: *const Ring,
    dimension: usize,
    counts: *const usize,
    counts_len: usize,
    places: *const u32,
    places_len: usize,
    entries: *const Numbers,
    rows: usize,
    residual: *const Numbers,
    out: *mut *mut Problem,
) -> Status {
    create(out, || {
        let (ring, entries) = (handle(ring, "ring")?, handle(entries, "entries")?);
        let (counts, places, given) = (
            array(counts, counts_len, "counts")?,
            array(places, places_len, "places")?.as_chunks().0,
            entries.len(),
        );
        let total: u128 = counts.iter().map(|&count| count as u128).sum();
        ensure!(
            total == given as u128 && places_len == 2 * given,
            InvalidArgument,
            "the counts add up to {total}, for {given} entries and {places_len} indices"
        );
        let mut end = 0;
        let matrix = |&count: &usize| {
            end += count;
            SparseMatrix::new(&places[end - count..end], &entries.part(end - count..end)?)
        };
        Problem::from_matrices(
            ring,
            dimension,
            counts.iter().map(matrix).collect::<Result<_>>()?,
            rows,
            handle(residual, "residual")?,
        )
    })
}

/// The problem for F, where N is the common kernel of `count` linear functionals. The callback
/// runs on the calling thread, during this call only. The kernel is assumed to be a submodule.
/// What is checked is that the values on a basis of monomials and on its border define
/// commuting multiplication matrices.
/// Errors: CALLBACK, NOT_MODULE, UNSUPPORTED over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_from_functionals(
    matrix: *const Matrix,
    count: usize,
    evaluate: Functionals,
    data: *mut c_void,
    options: *const Options,
    out: *mut *mut Problem,
) -> Status {
    create(out, || {
        let evaluate = evaluate.ok_or_else(|| error!(InvalidArgument, "`evaluate` is NULL"))?;
        let call = |column, exponents: &[u32], values: &mut [u64]| {
            let code = evaluate(data, column, exponents.as_ptr(), values.as_mut_ptr());
            ensure!(
                code == 0,
                Callback,
                "the functionals failed with code {code} on the exponents {exponents:?} in column {column}"
            );
            Ok(())
        };
        Problem::from_functionals(handle(matrix, "matrix")?, count, call, &options_or_default(options))
    })
}

/// Reads a problem file, within the memory limit of the options. A message gives line, column
/// and cause.
/// Errors: PARSE, NOT_PRIME, INVALID_ORDER, INFINITE_CODIMENSION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_parse(
    text: *const c_char,
    len: usize,
    options: *const Options,
    out: *mut *mut Problem,
) -> Status {
    create(out, || Problem::parse_with(super::guard::text(text, len)?, &options_or_default(options)))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_free(problem: *mut Problem) {
    destroy(problem);
}

/// Sets the order on the vectors: one of the `SYZ_POSITION_` numbers, with either a shift for
/// each row of F, or the exponents of a Schreyer monomial for each, or neither.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_set_order(
    problem: *mut Problem,
    position: i32,
    shifts: *const i64,
    shifts_len: usize,
    schreyer: *const u32,
    schreyer_len: usize,
) -> Status {
    guard(|| {
        handle_mut(problem, "problem")?.set_order(&module_order(
            position,
            (shifts, shifts_len),
            (schreyer, schreyer_len),
        )?)
    })
}

/// Asks that a column of p*F, or `SYZ_ALL_COLUMNS`, lie in `ideal` in the variables shifted to
/// each point. A NULL `ideal` makes it vanish there. `len` counts coordinates.
/// Errors: RING_MISMATCH, UNSUPPORTED if N is given in another way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_add_points(
    problem: *mut Problem,
    column: i64,
    coordinates: *const u64,
    len: usize,
    ideal: *const MonomialIdeal,
) -> Status {
    guard(|| {
        let problem = handle_mut(problem, "problem")?;
        let coordinates = Numbers::from_u64(problem.ring(), array(coordinates, len, "coordinates")?)?;
        add_points(problem, column, &coordinates, ideal)
    })
}

/// As `syz_problem_add_points`, with coordinates of any size.
/// Errors: RING_MISMATCH, UNSUPPORTED if N is given in another way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_add_point_numbers(
    problem: *mut Problem,
    column: i64,
    coordinates: *const Numbers,
    ideal: *const MonomialIdeal,
) -> Status {
    guard(|| add_points(handle_mut(problem, "problem")?, column, handle(coordinates, "coordinates")?, ideal))
}

/// Asks that a column of p*F, or `SYZ_ALL_COLUMNS`, lie in `ideal`.
/// Errors: RING_MISMATCH, UNSUPPORTED if N is given in another way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_add_modulo(
    problem: *mut Problem,
    column: i64,
    ideal: *const MonomialIdeal,
) -> Status {
    guard(|| handle_mut(problem, "problem")?.add_modulo(one_or_all(column)?, handle(ideal, "ideal")?))
}

/// The matrix F. It has no columns if the problem comes from matrices or functionals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_get_matrix(problem: *const Problem, out: *mut *mut Matrix) -> Status {
    create(out, || Ok(handle(problem, "problem")?.matrix().clone()))
}

/// The number of conditions. They are numbered by column, then by point as added, then by
/// increasing exponent in lex.
/// Errors: INFINITE_CODIMENSION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_get_condition_count(problem: *const Problem, out: *mut usize) -> Status {
    produce(out, || handle(problem, "problem")?.condition_count())
}

/// The problem file that `syz_problem_parse` reads back as this problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_to_text(problem: *const Problem, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(problem, "problem")?.to_text()?))
}

/// The image of a problem over Q modulo a prime.
/// Errors: BAD_PRIME, NOT_PRIME, UNSUPPORTED unless the problem is over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_reduce(
    problem: *const Problem,
    prime: u64,
    out: *mut *mut Problem,
) -> Status {
    create(out, || handle(problem, "problem")?.reduce(prime))
}

/// The reduced Groebner basis, or a minimal one if the options ask for that.
/// Errors: UNSUPPORTED if a forced algorithm does not fit, NOT_GROEBNER, NOT_MODULE,
/// INFINITE_CODIMENSION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_solve(
    problem: *const Problem,
    options: *const Options,
    out: *mut *mut Basis,
) -> Status {
    create(out, || handle(problem, "problem")?.solve(&options_or_default(options)))
}

/// The staircase alone, which costs less than the basis.
/// Errors: as for `syz_problem_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_solve_staircase(
    problem: *const Problem,
    options: *const Options,
    out: *mut *mut Staircase,
) -> Status {
    create(out, || handle(problem, "problem")?.solve_staircase(&options_or_default(options)))
}

/// Checks, without the solvers, that the elements meet the conditions and generate the module.
/// Errors: WRONG_BASIS with the reason, RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_verify(
    problem: *const Problem,
    basis: *const Basis,
    options: *const Options,
) -> Status {
    guard(|| handle(problem, "problem")?.verify(handle(basis, "basis")?, &options_or_default(options)))
}

/// Checks that the rows of `elements`, in any sequence, are the reduced basis.
/// Errors: WRONG_BASIS with the reason, RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_verify_matrix(
    problem: *const Problem,
    elements: *const Matrix,
    options: *const Options,
) -> Status {
    guard(|| {
        handle(problem, "problem")?.verify_matrix(handle(elements, "elements")?, &options_or_default(options))
    })
}

/// For each of `count` lists of values, the row p on the staircase such that p*F takes them on
/// the conditions. At a fat point they are Hasse derivatives.
/// Errors: NO_SOLUTION, RING_MISMATCH, and those of `syz_problem_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_interpolate(
    problem: *const Problem,
    count: usize,
    values: *const Numbers,
    options: *const Options,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || {
        handle(problem, "problem")?.interpolate(
            count,
            handle(values, "values")?,
            &options_or_default(options),
        )
    })
}

/// For each condition, the row on the staircase that is 1 on it and 0 on all others.
/// Errors: NO_SOLUTION, and those of `syz_problem_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_problem_separators(
    problem: *const Problem,
    options: *const Options,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || handle(problem, "problem")?.separators(&options_or_default(options)))
}
