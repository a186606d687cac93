//! The recurrence relations of a table, which is the problem of Berlekamp, Massey and Sakata.
//!
//! Take the Hankel matrix `u[a + b]`, with a in the lower half of the table and on its border, and b
//! in the lower half. If the border adds no rank, its relations are multiplication matrices, which
//! define a sequence. That is accepted if they commute, if it equals the *whole* table, and if the
//! table has more entries than such a sequence has parameters. Low degrees are tried first.

use super::Solver;
use crate::basis::Basis;
use crate::poly::{
    Arithmetic, IdealKind, ModuleOrder, MonomialIdeal, MonomialSet, Monomials, Numbers, Position, Ring, walk,
    with_arithmetic,
};
use crate::problem::{Problem, Shape, SparseMatrix, Task};
use crate::runtime::{Buffer, Collect, ErrorKind, Result, Run, checked_size, ensure, error};
use num_traits::Zero;

pub fn recurrences(
    run: Run,
    solve: Solver,
    ring: &Ring,
    outside: &MonomialIdeal,
    table: &Numbers,
) -> Result<Basis> {
    ring.require_prime(table.prime, "the table")?;
    outside.require_ring(ring)?;
    let (size, given) = (outside.estimate(ring.variables())?, table.len());
    ensure!(size == given as f64, InvalidArgument, "the table has {given} entries, and its shape has {size}");
    let shape = Shape::new(run, outside, ring.variables())?;
    let is_simplex = matches!(outside.0, IdealKind::Degree(_));
    ensure!(shape.is_box || is_simplex, Unsupported, "a table must be on a box or a simplex");
    let hankel = Hankel { run, solve, ring, shape, is_simplex, table };
    for degree in (1..u64::BITS).map(|bits| 1 << bits) {
        let (rows, cols) = (hankel.half(degree, 0)?, hankel.half(degree + 1, 1)?);
        let is_last =
            rows.len() == hankel.half(u64::MAX, 0)?.len() && cols.len() == hankel.half(u64::MAX, 1)?.len();
        match with_arithmetic!(ring.prime(), |field| hankel.attempt(field, rows, &cols)?) {
            Some(basis) => return Ok(basis),
            None if is_last => break,
            None => {}
        }
    }
    let advice = "it must reach more than twice as far as the staircase of its relations";
    Err(error!(
        Undecided,
        "the table of {given} entries is too short to decide its recurrence relations: {advice}"
    ))
}

struct Hankel<'a> {
    run: Run<'a>,
    solve: Solver<'a>,
    ring: &'a Ring,
    shape: Shape,
    is_simplex: bool,
    table: &'a Numbers,
}

fn degree_of(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

impl Hankel<'_> {
    /// The exponents in half of the table, rounded down (0) or up (1), below a degree, by degree.
    fn half(&self, degree: u64, rounding: u32) -> Result<Monomials> {
        let half = |extent: u32| (extent + rounding) / 2;
        let degree = if self.is_simplex { degree.min(half(self.shape.extents[0]).into()) } else { degree };
        let is_low = |e: &&[u32]| {
            degree_of(e) < degree && e.iter().zip(&self.shape.extents).all(|(&e, &extent)| e < half(extent))
        };
        let mut exponents =
            (0..self.shape.len()).map(|index| self.shape.exponent(index)).filter(is_low).buffer()?;
        exponents.sort_unstable_by_key(|&e| (degree_of(e), e));
        let mut monomials = Monomials::new(self.ring.variables());
        exponents.iter().try_for_each(|e| monomials.push_parts(e, 0))?;
        Ok(monomials)
    }

    /// The linear relations between the rows, as the syzygies modulo a variable that acts as zero.
    fn relations(&self, rows: &Monomials, cols: &Monomials) -> Result<Basis> {
        let (mut entries, mut sum) = (Numbers::empty(self.ring.prime()), vec![0; self.ring.variables()]);
        for a in rows.iter() {
            for b in cols.iter() {
                sum.iter_mut().enumerate().for_each(|(j, sum)| *sum = a[j] + b[j]);
                let index = self.shape.find(&sum).expect("two halves stay in the table");
                entries.append(self.table, index..index + 1)?;
            }
            self.run.check()?;
        }
        let (line, zero) = (
            Ring::new(self.ring.prime(), &["t"], "lex")?,
            SparseMatrix::new(&[], &Numbers::empty(self.ring.prime()))?,
        );
        let mut problem = Problem::from_matrices(&line, cols.len(), vec![zero], rows.len(), &entries)?;
        problem.set_order(&ModuleOrder::new(Position::Pot))?;
        (self.solve)(Task::new(&problem))
    }

    fn attempt<A: Arithmetic>(&self, field: A, inner: Monomials, cols: &Monomials) -> Result<Option<Basis>> {
        let (variables, count, mut rows) = (self.ring.variables(), inner.len(), MonomialSet::of(inner)?);
        if self.shape.len() == 0 {
            return Ok(None);
        }
        rows.insert(&vec![0; variables + 1])?;
        for index in 0..count {
            (0..variables)
                .try_for_each(|variable| rows.insert(&rows.list.multiple(index, variable)).map(drop))?;
        }
        let relations = self.relations(&rows.list, cols)?;
        let independent = relations.staircase().monomials().map(|monomial| monomial.1).buffer()?;
        let rank = independent.len();
        if independent.last().is_some_and(|&row| row >= count)
            || self.shape.len() <= checked_size(&[variables + 1, rank])?
        {
            return Ok(None);
        }
        // In `pot`, element i is led by row i. It is the relation of that row, unless it is independent.
        let tails = relations.coefficients()?;
        let coordinates = |row: usize| match independent.binary_search(&row) {
            Ok(own) => std::iter::once((own, field.word(1))).buffer(),
            Err(_) => field.scalars(&tails)[row * rank..][..rank]
                .iter()
                .map(|x| field.opposite(x))
                .enumerate()
                .filter(|x| !x.1.is_zero())
                .buffer(),
        };
        let image = |row: usize, variable| {
            coordinates(rows.find(&rows.list.multiple(row, variable)).expect("the border is there"))
        };
        let matrices = (0..variables)
            .map(|variable| independent.iter().map(|&row| image(row, variable)).try_buffer())
            .try_buffer()?;
        let mut one = Buffer::filled(rank, field.word(0))?;
        coordinates(0)?.into_iter().for_each(|(index, value)| one[index] = value);
        let initial = independent
            .iter()
            .map(|&row| self.shape.find(&rows.list.get(row)[..variables]).expect("in the table"))
            .buffer()?;
        if !self.matches(field, &matrices, &one, &initial)? {
            return Ok(None);
        }
        let sparse = |rows: &Rows<A>| {
            let places = rows
                .iter()
                .enumerate()
                .flat_map(|(i, row)| row.iter().map(move |term| [i as u32, term.0 as u32]))
                .buffer()?;
            Ok(SparseMatrix {
                places,
                values: field.numbers(rows.iter().flatten().map(|term| term.1.clone()).buffer()?),
            })
        };
        let problem = Problem::from_matrices(
            self.ring,
            rank,
            matrices.iter().map(sparse).collect::<Result<_>>()?,
            1,
            &field.numbers(one),
        )?;
        match (self.solve)(Task::new(&problem)) {
            Err(error) if error.kind() == ErrorKind::NotModule => Ok(None),
            result => result.map(Some),
        }
    }

    /// Whether the sequence with these matrices, and the table's entries at `initial`, is the table.
    fn matches<A: Arithmetic>(
        &self,
        field: A,
        matrices: &[Rows<A>],
        one: &[A::Scalar],
        initial: &[usize],
    ) -> Result<bool> {
        let (table, mut all) = (field.scalars(self.table), Monomials::new(self.ring.variables()));
        (0..self.shape.len()).try_for_each(|index| all.push_parts(self.shape.exponent(index), 0))?;
        let times = |vector: &Buffer<A::Scalar>, variable: usize, power| {
            debug_assert_eq!(power, 1, "the table is closed under division");
            let mut out = Buffer::filled(vector.len(), field.word(0))?;
            for (weight, row) in vector.iter().zip(&matrices[variable]).filter(|term| !term.0.is_zero()) {
                row.iter().for_each(|(j, value)| out[*j] = field.plus(&out[*j], &field.times(weight, value)));
            }
            self.run.check().map(|()| out)
        };
        let compare = |index: usize, vector: &Buffer<A::Scalar>| {
            let value = vector
                .iter()
                .zip(initial)
                .fold(field.word(0), |sum, (weight, &at)| field.plus(&sum, &field.times(weight, &table[at])));
            if value == table[index] { Ok(()) } else { Err(error!(Undecided, "a relation fails")) }
        };
        match walk(&all, |_| Buffer::copy_of(one), times, compare) {
            Err(error) if error.kind() == ErrorKind::Undecided => Ok(false),
            result => result.map(|()| true),
        }
    }
}

/// The nonzero entries of each row of a matrix.
type Rows<A> = Buffer<Buffer<(usize, <A as Arithmetic>::Scalar)>>;
