//! Normal forms modulo a Gröbner basis, as a table that grows on demand.
//!
//! The form of a leading monomial is minus the form of its tail. Any other monomial outside the
//! staircase is X·m with m outside too, and its form is X times the form of m, reduced. Both depend
//! only on smaller monomials, so the forms are filled in increasing order, a run at a time.

use super::{MonomialSet, Monomials, Order};
use crate::dense::{Mat, MatMut, MatRef, Update, multiply};
use crate::field::{Context, Word};
use crate::runtime::{Buffer, Collect, Result};

/// A minimal Gröbner basis: element i is `leading[i] + Σ table[i][s]·support[s]`.
#[derive(Clone, Copy)]
pub struct Tails<'a, W> {
    pub order: &'a Order,
    /// In increasing order.
    pub staircase: &'a Monomials,
    pub leading: &'a Monomials,
    pub support: &'a Monomials,
    pub table: MatRef<'a, W>,
}

#[derive(Clone, Copy)]
enum Origin {
    Leading(usize),
    /// A variable times a known monomial, whose form has at most `terms` coefficients.
    Multiple {
        variable: usize,
        parent: usize,
        terms: usize,
    },
}

const UNSEEN: usize = usize::MAX;
const PLANNED: usize = usize::MAX - 1;

pub struct NormalForms<'a, W> {
    basis: Tails<'a, W>,
    dimension: usize,
    /// The staircase, then the leading monomials, then others.
    known: MonomialSet,
    support: Buffer<usize>,
    /// For each variable, its products with the first monomials of the staircase.
    products: Buffer<Buffer<usize>>,
    /// For each known monomial outside the staircase, its row of `forms`.
    rows: Buffer<usize>,
    forms: Mat<W>,
}

impl<'a, W: Word> NormalForms<'a, W> {
    pub fn new(basis: Tails<'a, W>) -> Result<Self> {
        let (mut list, dimension) = (basis.staircase.copy()?, basis.staircase.len());
        list.append(basis.leading)?;
        let mut known = MonomialSet::of(list)?;
        let support = basis.support.iter().map(|monomial| known.insert(monomial)).try_buffer()?;
        let products = (0..basis.order.variables()).map(|_| Buffer::new()).buffer()?;
        Ok(Self {
            basis,
            dimension,
            known,
            support,
            products,
            rows: Buffer::new(),
            forms: Mat::zeros(0, dimension)?,
        })
    }

    /// The tails of the reduced basis.
    pub fn reduced_tails(&mut self, context: &Context) -> Result<Mat<W>> {
        let ids = (self.dimension..self.dimension + self.basis.leading.len()).buffer()?;
        self.resolve(context, &ids)?;
        let mut tails = self.forms.view().select_rows(ids.iter().map(|id| self.rows[id - self.dimension]))?;
        tails.rows_mut().for_each(|row| context.field.negate(row));
        Ok(tails)
    }

    /// Makes the forms of these monomials available, and returns their names for [`form`](Self::form).
    pub fn prepare(&mut self, context: &Context, monomials: &Monomials) -> Result<Buffer<usize>> {
        let ids = monomials.iter().map(|monomial| self.known.insert(monomial)).try_buffer()?;
        self.resolve(context, &ids)?;
        Ok(ids)
    }

    /// The form of a prepared monomial. `None` says that it is number `id` of the staircase.
    pub fn form(&self, id: usize) -> Option<&[W]> {
        id.checked_sub(self.dimension).map(|outside| self.forms.row(self.rows[outside]))
    }

    /// The forms of the rows of `table`, which holds coefficients of `support`.
    pub fn reduce(&mut self, context: &Context, support: &Monomials, table: MatRef<W>) -> Result<Mat<W>> {
        let ids = self.prepare(context, support)?;
        let (mut out, mut outside) =
            (Mat::zeros(table.rows, self.dimension)?, Mat::zeros(table.rows, self.forms.rows())?);
        for i in 0..table.rows {
            self.spread(out.row_mut(i), outside.row_mut(i), &ids, table.row(i));
        }
        add_combination(context, out.view_mut(), outside.view(), self.forms.view())?;
        Ok(out)
    }

    /// Sorts terms into those on the staircase, and the coefficients of rows of `forms`.
    fn spread(&self, standard: &mut [W], outside: &mut [W], ids: &[usize], coefficients: &[W]) {
        for (&id, &coefficient) in ids.iter().zip(coefficients) {
            match id.checked_sub(self.dimension) {
                None => standard[id] = coefficient,
                Some(index) if coefficient != W::ZERO => outside[self.rows[index]] = coefficient,
                Some(_) => {}
            }
        }
    }

    fn resolve(&mut self, context: &Context, targets: &[usize]) -> Result<()> {
        let mut plan = self.plan(context, targets)?;
        plan.sort_unstable_by(|a, b| {
            self.basis.order.compare(self.known.list.get(a.0), self.known.list.get(b.0))
        });
        let mut done = self.forms.rows();
        plan.iter().enumerate().for_each(|(index, step)| self.rows[step.0 - self.dimension] = done + index);
        self.forms.resize_rows(done + plan.len())?;
        let mut rest = &plan[..];
        while !rest.is_empty() {
            let is_ready = |step: &&(usize, Origin)| match step.1 {
                Origin::Leading(_) => true,
                Origin::Multiple { parent, .. } => self.rows[parent - self.dimension] < done,
            };
            let run;
            (run, rest) =
                rest.split_at(rest.iter().take(context.tuning().batch_rows).take_while(is_ready).count());
            self.fill(context, done, run)?;
            done += run.len();
        }
        Ok(())
    }

    /// The monomials whose forms the targets need and the table lacks.
    fn plan(&mut self, context: &Context, targets: &[usize]) -> Result<Buffer<(usize, Origin)>> {
        let (dimension, basis) = (self.dimension, self.basis);
        let (mut plan, mut waiting) =
            (Buffer::new(), targets.iter().copied().filter(|&id| id >= dimension).buffer()?);
        let unreduced = (0..self.support.len()).filter(|&s| self.support[s] >= dimension).buffer()?;
        let mut monomial = vec![0; basis.order.variables() + 1];
        while let Some(id) = waiting.pop() {
            self.rows.resize(self.known.len() - dimension, UNSEEN)?;
            if self.rows[id - dimension] != UNSEEN {
                continue;
            }
            context.run.check_at(plan.len())?;
            self.rows[id - dimension] = PLANNED;
            if id - dimension < basis.leading.len() {
                let tail = basis.table.row(id - dimension);
                waiting
                    .extend(unreduced.iter().filter(|&&s| tail[s] != W::ZERO).map(|&s| self.support[s]))?;
                plan.push((id, Origin::Leading(id - dimension)))?;
                continue;
            }
            monomial.copy_from_slice(self.known.list.get(id));
            // The smallest variable leaves the staircase least often.
            let stays_outside = |&variable: &usize| {
                monomial[variable] > 0 && {
                    monomial[variable] -= 1;
                    let outside = self.known.find(&monomial).is_none_or(|id| id >= dimension);
                    monomial[variable] += u32::from(!outside);
                    outside
                }
            };
            let variable = (0..basis.order.variables())
                .rev()
                .find(stays_outside)
                .expect("a proper multiple of a leading monomial");
            let (parent, terms) =
                (self.known.insert(&monomial)?, basis.staircase.count_below(basis.order, &monomial));
            waiting.push(parent)?;
            for s in self.products[variable].len()..terms {
                monomial.copy_from_slice(basis.staircase.get(s));
                monomial[variable] += 1;
                let product = self.known.insert(&monomial)?;
                self.products[variable].push(product)?;
                waiting.extend(Some(product).filter(|&id| id >= dimension))?;
            }
            plan.push((id, Origin::Multiple { variable, parent, terms }))?;
        }
        Ok(plan)
    }

    /// Fills the rows from `done` on, whose parents are all before `done`.
    fn fill(&mut self, context: &Context, done: usize, run: &[(usize, Origin)]) -> Result<()> {
        let (mut forms, mut outside) =
            (Mat::zeros(run.len(), self.dimension)?, Mat::zeros(run.len(), done + run.len())?);
        for (i, step) in run.iter().enumerate() {
            let (form, outside) = (forms.row_mut(i), outside.row_mut(i));
            match step.1 {
                Origin::Leading(element) => {
                    self.spread(form, outside, &self.support, self.basis.table.row(element));
                    context.field.negate(form);
                    context.field.negate(outside);
                }
                Origin::Multiple { variable, parent, terms } => {
                    let parent = self.forms.row(self.rows[parent - self.dimension]);
                    self.spread(form, outside, &self.products[variable][..terms], parent);
                }
            }
        }
        add_combination(
            context,
            forms.view_mut(),
            outside.view().col_range(0..done),
            self.forms.view().row_range(0..done),
        )?;
        solve_triangle(context, forms.view_mut(), outside.view().col_range(done..done + run.len()))?;
        self.forms.view_mut().row_range(done..done + run.len()).copy_from(forms.view());
        context.run.check()
    }
}

/// `out += weights·rows`, skipping the rows that have no weight.
fn add_combination<W: Word>(
    context: &Context,
    mut out: MatMut<W>,
    weights: MatRef<W>,
    rows: MatRef<W>,
) -> Result<()> {
    let used = weights.used_cols()?;
    let used = (0..used.len()).filter(|&j| used[j]).buffer()?;
    if 4 * used.len() > 3 * rows.rows {
        return multiply(context, out, Update::Add, weights, rows);
    }
    if out.rows == 1 {
        used.iter().for_each(|&j| context.field.add_multiple(out.row_mut(0), weights.row(0)[j], rows.row(j)));
        return Ok(());
    }
    if used.is_empty() {
        return Ok(());
    }
    let (weights, rows) = (weights.select_cols(&used)?, rows.select_rows(used.iter().copied())?);
    multiply(context, out, Update::Add, weights.view(), rows.view())
}

/// Adds to each row, from the top, its `weights` times the finished rows above it.
fn solve_triangle<W: Word>(context: &Context, rows: MatMut<W>, weights: MatRef<W>) -> Result<()> {
    let (half, all) = (rows.rows / 2, rows.rows);
    if half == 0 {
        return Ok(());
    }
    let (mut top, mut bottom) = rows.split_rows(half);
    solve_triangle(context, top.reborrow(), weights.block(0..half, 0..half))?;
    add_combination(context, bottom.reborrow(), weights.block(half..all, 0..half), top.view())?;
    solve_triangle(context, bottom, weights.block(half..all, half..all))
}
