//! From a caller's polynomials to a basis.

use super::{Basis, Origin, Staircase, Table};
use crate::poly::{Arithmetic, Matrix, MonomialSet, Order, with_arithmetic};
use crate::problem::Divisors;
use crate::runtime::{Algorithm, Buffer, Result, Run, checked_size, ensure, error};

impl Basis {
    /// The rows of `elements` as a basis, if they have the form of a reduced one. Whether they are a
    /// Gröbner basis is not checked.
    pub(crate) fn of_matrix(run: Run, elements: &Matrix, order: &Order) -> Result<Self> {
        let divisors = Divisors::new(elements, order)?;
        if let Some(row) =
            (0..elements.shape().0).find(|&row| divisors.sources.iter().all(|source| source.0 != row))
        {
            return Err(error!(
                WrongBasis,
                "not reduced: element {} is zero, or another's leading monomial divides its own",
                row + 1
            ));
        }
        divisors.estimate().map_err(|_| {
            error!(WrongBasis, "the elements do not generate the module: their staircase is infinite")
        })?;
        let standard = MonomialSet::of(divisors.staircase(run)?)?;
        let (count, dimension) = (divisors.leading.len(), standard.len());
        let numbers = with_arithmetic!(order.ring.prime(), |field| {
            let (scalars, mut dense) = (
                field.scalars(elements.coefficients()),
                Buffer::filled(checked_size(&[count, dimension])?, field.word(0))?,
            );
            for (i, &(row, first)) in divisors.sources.iter().enumerate() {
                ensure!(
                    scalars[first] == field.word(1),
                    WrongBasis,
                    "not reduced: element {} is not monic",
                    row + 1
                );
                for (column, term) in elements.row_terms(row).filter(|term| term.1 != first) {
                    let place = standard.find(&[elements.monomial(term), &[column as u32]].concat());
                    let place = place.ok_or_else(|| {
                        error!(
                            WrongBasis,
                            "not reduced: a leading monomial divides a term of element {}",
                            row + 1
                        )
                    })?;
                    dense[i * dimension + place].clone_from(&scalars[term]);
                }
            }
            field.numbers(dense)
        });
        let staircase = Staircase::new(order.clone(), standard.list, divisors.leading);
        Ok(Self::new(
            staircase,
            None,
            Table::of_numbers(&numbers, count, dimension)?,
            Origin::of(Algorithm::Auto),
        ))
    }
}
