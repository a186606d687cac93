//! Computing in the quotient by a basis.

use super::Basis;
use crate::field::{Context, Word, with_word};
use crate::poly::{Arithmetic, Matrix, MatrixBuilder, NormalForms, Numbers, Rows, with_arithmetic};
use crate::problem::{Action, Divisors, Exact, operators_of};
use crate::runtime::{Result, Run, ensure};

/// The normal form of each row.
pub fn normal_forms(run: Run, basis: &Basis, rows: &Matrix) -> Result<Matrix> {
    let (ring, rank, (count, cols)) = (basis.ring(), basis.staircase().rank(), rows.shape());
    ring.require_variables(rows.ring(), "the polynomials")?;
    ensure!(
        cols == rank || count == 0,
        InvalidArgument,
        "the basis has vectors of length {rank}, and the rows have {cols} entries"
    );
    let forms = if ring.prime() == 0 {
        let elements = basis.to_matrix()?;
        let (exact, units) = Exact::of_basis(run, &Divisors::new(&elements, basis.order())?)?;
        exact.dense(&exact.evaluate_rows(rows, &units)?)?
    } else {
        with_word!(ring.prime(), W => modular_forms::<W>(&Context::new(ring.prime(), run), basis, rows)?)
    };
    let standard = &basis.staircase().0.standard;
    let sequence = standard.by_position()?;
    with_arithmetic!(ring.prime(), |field| {
        let mut builder = MatrixBuilder::new(ring, field)?;
        for i in 0..count {
            builder.row(
                (standard, &sequence),
                &field.scalars(&forms)[i * standard.len()..],
                None,
                0..rank,
            )?;
            run.check()?;
        }
        builder.finish(count, rank)
    })
}

fn modular_forms<W: Word>(context: &Context, basis: &Basis, rows: &Matrix) -> Result<Numbers> {
    let (tails, variables) = (basis.tails::<W>(), basis.ring().variables());
    let all = Rows::<W>::of_terms(
        rows,
        &rows.coefficients().words,
        (0..rows.shape().0).map(|i| rows.row_terms(i)),
    )?;
    let mut forms = NormalForms::new(tails)?;
    // The table of forms would hold every power up to a huge sparse one; matrices can be squared.
    let degree: u64 = all.support.degrees().into_iter().map(u64::from).sum();
    let table = if degree > 8 * (basis.dimension() + all.support.len()) as u64 + 64 {
        let action = Action::Matrices(operators_of(context, &mut forms, tails.staircase, 0..variables)?);
        let units = Rows::<W>::identity(variables, tails.order.rank)?;
        let units = forms.reduce(context, &units.support, units.table.view())?;
        action.evaluate(context, (&all.support, all.table.view()), units.view(), 0)?
    } else {
        forms.reduce(context, &all.support, all.table.view())?
    };
    Numbers::of_mat(&context.field, table.view())
}

/// Row s holds the normal form of the variable times standard monomial s.
pub fn multiplication_matrix(run: Run, basis: &Basis, variable: usize) -> Result<Numbers> {
    let (prime, variables) = (basis.ring().prime(), basis.ring().variables());
    ensure!(
        variable < variables,
        InvalidArgument,
        "variable {variable} is out of range: the ring has {variables}, counted from 0"
    );
    if prime == 0 {
        let elements = basis.to_matrix()?;
        let (exact, _) = Exact::of_basis(run, &Divisors::new(&elements, basis.order())?)?;
        return exact.dense(&exact.matrices[variable]);
    }
    let context = Context::new(prime, run);
    with_word!(prime, W => {
        let tails = basis.tails::<W>();
        let operators = operators_of(&context, &mut NormalForms::new(tails)?, tails.staircase, variable..variable + 1)?;
        Numbers::of_mat(&context.field, operators[0].rows(0..basis.dimension())?.view())
    })
}
