//! A submodule given by a Gröbner basis: its staircase and its multiplication matrices.
//!
//! The elements are a Gröbner basis exactly when the matrices that they define commute and the
//! redundant elements reduce to zero (the criterion for border bases).

use super::Action;
use super::operator::Operator;
use crate::dense::Mat;
use crate::field::{Context, Word};
use crate::poly::{
    Matrix, MonomialIdeal, MonomialSet, Monomials, NormalForms, Order, Rows, Tails, divides, position,
};
use crate::runtime::{Buffer, Collect, Error, ErrorKind, Result, Run, ensure, error, require_memory};

/// The leading terms of a list of elements.
pub struct Divisors<'a> {
    pub elements: &'a Matrix,
    pub order: &'a Order,
    /// The minimal leading monomials, increasing.
    pub leading: Monomials,
    /// The row and the term of each.
    pub sources: Buffer<(usize, usize)>,
    /// The other nonzero rows.
    pub redundant: Buffer<usize>,
}

impl<'a> Divisors<'a> {
    pub fn new(elements: &'a Matrix, order: &'a Order) -> Result<Self> {
        let (mut all, mut terms) = (Monomials::new(order.variables()), Buffer::new());
        for row in 0..elements.shape().0 {
            let firsts = (0..order.rank).filter_map(|col| Some((col, elements.terms(row, col).next()?)));
            let monomials =
                firsts.map(|(col, term)| ([elements.monomial(term), &[col as u32]].concat(), term));
            if let Some((monomial, term)) = monomials.max_by(|a, b| order.compare(&a.0, &b.0)) {
                all.push(&monomial)?;
                terms.push((row, term))?;
            }
        }
        let (mut leading, mut sources, mut redundant) =
            (Monomials::new(order.variables()), Buffer::new(), Buffer::new());
        for index in all.ascending(order)? {
            if leading.iter().any(|divisor| divides(divisor, all.get(index))) {
                redundant.push(terms[index].0)?;
            } else {
                leading.push(all.get(index))?;
                sources.push(terms[index])?;
            }
        }
        Ok(Self { elements, order, leading, sources, redundant })
    }

    /// Fails if a leading coefficient vanishes among these residues of the coefficients.
    pub fn require_leading(&self, residues: &[u64]) -> Result<()> {
        ensure!(
            self.sources.iter().all(|source| residues[source.1] != 0),
            BadPrime,
            "the prime divides a leading coefficient of the basis"
        );
        Ok(())
    }

    fn ideal(&self, at: usize) -> Result<MonomialIdeal> {
        let exponents = self
            .leading
            .iter()
            .filter(|monomial| position(monomial) == at)
            .flat_map(|monomial| &monomial[..monomial.len() - 1]);
        MonomialIdeal::generated(&self.order.ring, &exponents.copied().buffer()?).map_err(|error| {
            error.at(format_args!(
                "the basis is not zero-dimensional, or not a Gröbner basis (position {})",
                at + 1
            ))
        })
    }

    pub fn estimate(&self) -> Result<f64> {
        (0..self.order.rank).map(|at| self.ideal(at)?.estimate(self.order.variables())).sum()
    }

    /// The monomials outside the leading module, increasing.
    pub fn staircase(&self, run: Run) -> Result<Monomials> {
        require_memory(self.estimate()? * 8.0 * (self.order.variables() + self.leading.len()) as f64)?;
        let mut staircase = Monomials::new(self.order.variables());
        for at in 0..self.order.rank {
            self.ideal(at)?
                .visit(run, self.order.variables(), |exponents| staircase.push_parts(exponents, at))?;
        }
        staircase.sorted(self.order)
    }

    /// The action on the quotient, and the residuals of the unit vectors. Checks the basis.
    pub fn quotient<W: Word>(&self, context: &Context) -> Result<(Action<W>, Mat<W>)> {
        let (field, order) = (&context.field, self.order);
        let (residues, staircase) =
            (self.elements.coefficients().residues(field)?, self.staircase(context.run)?);
        self.require_leading(&residues)?;
        let terms =
            |&(row, first): &(usize, usize)| self.elements.row_terms(row).filter(move |term| term.1 != first);
        let mut tails = Rows::<W>::of_terms(self.elements, &residues, self.sources.iter().map(terms))?;
        for (i, source) in self.sources.iter().enumerate() {
            field.scale(tails.table.row_mut(i), field.inv(W::new(residues[source.1])));
        }
        let basis = Tails {
            order,
            staircase: &staircase,
            leading: &self.leading,
            support: &tails.support,
            table: tails.table.view(),
        };
        let mut forms = NormalForms::new(basis)?;
        let operators = operators_of(context, &mut forms, &staircase, 0..order.variables())?;
        Operator::require_commuting(context, &order.ring, &operators).map_err(Self::blame)?;
        let units = Rows::<W>::identity(order.variables(), order.rank)?;
        let (action, units) =
            (Action::Matrices(operators), forms.reduce(context, &units.support, units.table.view())?);
        let others = Rows::<W>::of_terms(
            self.elements,
            &residues,
            self.redundant.iter().map(|&row| self.elements.row_terms(row)),
        )?;
        let rests = action.evaluate(context, (&others.support, others.table.view()), units.view(), 0)?;
        match (0..rests.rows()).find(|&i| rests.row(i).iter().any(|&entry| entry != W::ZERO)) {
            Some(index) => Err(self.irreducible(index)),
            None => Ok((action, units)),
        }
    }

    /// Restates a failure to commute as a fault of the basis.
    pub fn blame(error: Error) -> Error {
        if error.kind() == ErrorKind::NotModule {
            error!(NotGroebner, "the basis is not a Gröbner basis for its order: {error}")
        } else {
            error
        }
    }

    /// The error for a redundant element that does not reduce to zero.
    pub fn irreducible(&self, index: usize) -> Error {
        let element = self.redundant[index] + 1;
        error!(
            NotGroebner,
            "the basis is not a Gröbner basis for its order: element {element} does not reduce to zero by the others"
        )
    }
}

/// The matrices of multiplication by these variables on the staircase.
pub fn operators_of<W: Word>(
    context: &Context,
    forms: &mut NormalForms<W>,
    staircase: &Monomials,
    variables: std::ops::Range<usize>,
) -> Result<Buffer<Operator<W>>> {
    let (dimension, mut products) = (staircase.len(), MonomialSet::new(staircase.variables()));
    let mut places = Buffer::new();
    for variable in variables.clone() {
        let mut multiples = staircase.copy()?;
        (0..dimension).for_each(|s| multiples.get_mut(s)[variable] += 1);
        multiples.iter().try_for_each(|monomial| places.push(products.insert(monomial)?))?;
    }
    let ids = forms.prepare(context, &products.list)?;
    let operator = |index: usize| {
        let mut operator = Operator::new(dimension);
        for (row, id) in places[index * dimension..][..dimension].iter().map(|&place| ids[place]).enumerate()
        {
            match forms.form(id) {
                Some(form) => operator.push_row(row, form.iter().copied().enumerate())?,
                None => operator.push_row(row, std::iter::once((id, W::ONE)))?,
            }
            context.run.check_at(row)?;
        }
        Ok(operator)
    };
    (0..variables.len()).map(operator).try_buffer()
}
