//! The base case: the paper's Algorithm 1, for a block of conditions at once.
//!
//! Go upwards through the monomials of the leading module, writing each in *one* way as a multiple
//! of a basis element. Those whose residuals are independent of the earlier ones join the staircase.
//! The minimal dependent ones lead the new elements. With one condition the independent monomial is
//! the paper's pivot, and the relations are its λ and α.

use crate::dense::{Echelon, Mat, MatRef};
use crate::field::{Context, Word};
use crate::poly::{MonomialHeap, MonomialSet, Monomials, Order, Rows};
use crate::problem::Action;
use crate::runtime::{Buffer, Collect, Result, ensure};

/// The staircase and the leading monomials of the conditions so far.
pub struct Frontier<'a> {
    pub order: &'a Order,
    pub staircase: MonomialSet,
    /// In increasing order after the first base case.
    pub leading: Monomials,
    /// Says of some monomials that they are certainly not in the final staircase.
    pub excluded: &'a (dyn Fn(&[u32]) -> bool + Sync),
    /// With more, a base case fails as unsupported: the algorithm was the wrong choice.
    pub most_elements: usize,
}

impl<'a> Frontier<'a> {
    /// Before any condition.
    pub fn new(order: &'a Order, rows: usize) -> Result<Self> {
        let (staircase, leading) =
            (MonomialSet::new(order.variables()), Monomials::units(order.variables(), rows)?);
        Ok(Self { order, staircase, leading, excluded: &|_| false, most_elements: usize::MAX })
    }
}

/// The matrix Q of one base case. New element i is multiple `rank + i` of the old elements, minus
/// row i of `relations` times the first `rank` multiples.
pub struct Step<W> {
    /// ν·e_j stands for ν times the old element j.
    pub multiples: Monomials,
    pub relations: Mat<W>,
}

impl<W: Word> Step<W> {
    pub fn into_rows(self, context: &Context) -> Result<Rows<W>> {
        let (count, rank) = (self.relations.rows(), self.relations.cols());
        let mut table = Mat::zeros(count, rank + count)?;
        for (i, row) in table.rows_mut().enumerate() {
            context.field.sub_slice(&mut row[..rank], self.relations.row(i));
            row[rank + i] = W::ONE;
        }
        Ok(Rows { support: self.multiples, table })
    }
}

/// Adds the conditions from `start` on, on which the present basis has this residual.
pub fn base_case<W: Word>(
    context: &Context,
    action: &Action<W>,
    frontier: &mut Frontier,
    (start, residual): (usize, MatRef<W>),
) -> Result<Step<W>> {
    let mut search = Search::new(context, frontier, residual)?;
    while let Some(batch) = search.next_batch(context)? {
        let mut rows = search.residuals(context, action, &batch, start)?;
        let independent = search.echelon.push(context, rows.view_mut().row_range(0..batch.len()))?;
        search.commit(context, &batch, &independent, rows.view())?;
        context.run.advance(0.7 * (search.echelon.rank() as f64 / residual.cols.max(1) as f64).powi(2))?;
    }
    search.finish(context)
}

/// How the residual of a candidate is found.
#[derive(Clone, Copy)]
enum Source {
    Element(usize),
    Multiple { parent: usize, variable: usize },
}

/// What the multiples of a candidate need of it.
#[derive(Default)]
struct Parent<W> {
    /// How many of them are still in the queue.
    waiting: usize,
    /// Kept between batches while any is.
    residual: Buffer<W>,
    /// Its row in the current batch, if it has one.
    row: Option<usize>,
}

/// A batch is chosen on the guess that all its candidates are independent. Multiples of one that is
/// not are dependent too, so they do no harm to the elimination, and are dropped afterwards.
struct Search<'a, 'b, W> {
    frontier: &'b mut Frontier<'a>,
    residual: MatRef<'b, W>,
    candidates: MonomialHeap<'a>,
    sources: Buffer<Source>,
    /// The size of the staircase before this base case.
    old: usize,
    echelon: Echelon<W>,
    parents: Buffer<Parent<W>>,
    independent: Buffer<usize>,
    dependent: Buffer<usize>,
    /// The eliminated rows of the dependent candidates, batch by batch.
    eliminated: Buffer<Mat<W>>,
    /// How many candidates the next batch may guess about.
    daring: usize,
    /// Whether a guess has ever been wrong, so that waiting candidates may not be minimal.
    misled: bool,
}

impl<'a, 'b, W: Word> Search<'a, 'b, W> {
    fn new(context: &Context, frontier: &'b mut Frontier<'a>, residual: MatRef<'b, W>) -> Result<Self> {
        let (daring, cols) = (context.tuning().batch_rows, residual.cols);
        Ok(Self {
            candidates: MonomialHeap::new(frontier.order, frontier.leading.copy()?)?,
            sources: (0..residual.rows).map(Source::Element).buffer()?,
            old: frontier.staircase.len(),
            echelon: Echelon::new(cols, cols)?,
            parents: (0..residual.rows).map(|_| Parent::default()).buffer()?,
            independent: Buffer::new(),
            dependent: Buffer::new(),
            eliminated: Buffer::new(),
            daring,
            misled: false,
            frontier,
            residual,
        })
    }

    fn next_batch(&mut self, context: &Context) -> Result<Option<Buffer<usize>>> {
        let (staircase, room) = (&mut self.frontier.staircase, self.residual.cols - self.echelon.rank());
        let limit = if room == 0 { context.tuning().batch_rows } else { self.daring };
        let mut guesses =
            if self.misled && room > 0 { room.max(self.candidates.waiting().len()) } else { room };
        let (mut batch, mut monomial) = (Buffer::new(), vec![0; staircase.list.variables() + 1]);
        while batch.len() < limit && (guesses > 0 || room == 0) {
            let Some(candidate) = self.candidates.pop() else { break };
            monomial.copy_from_slice(self.candidates.all.get(candidate));
            if let Source::Multiple { parent, .. } = self.sources[candidate] {
                self.parents[parent].waiting -= 1;
            }
            if self.misled && !staircase.has_divisors(&mut monomial) {
                continue;
            }
            batch.push(candidate)?;
            if room == 0 || (self.frontier.excluded)(&monomial) {
                continue;
            }
            guesses -= 1;
            staircase.insert(&monomial)?;
            // A multiple becomes a candidate once, when its last divisor arrives.
            staircase.visit_supported_multiples(
                &mut monomial,
                0..staircase.list.variables(),
                |multiple, variable| {
                    self.parents[candidate].waiting += 1;
                    self.parents.push(Parent::default())?;
                    self.sources.push(Source::Multiple { parent: candidate, variable })?;
                    self.candidates.push(multiple)
                },
            )?;
            context.run.check()?;
        }
        Ok(Some(batch).filter(|batch| !batch.is_empty()))
    }

    /// The residuals of the batch, and below them those of its parents from earlier batches.
    fn residuals(
        &mut self,
        context: &Context,
        action: &Action<W>,
        batch: &[usize],
        start: usize,
    ) -> Result<Mat<W>> {
        let (mut members, mut steps) = (Buffer::copy_of(batch)?, Buffer::with_capacity(batch.len())?);
        for (row, &candidate) in batch.iter().enumerate() {
            self.parents[candidate].row = Some(row);
            if let Source::Multiple { parent, variable } = self.sources[candidate] {
                let from = *self.parents[parent].row.get_or_insert(members.len());
                members.extend((from == members.len()).then_some(parent))?;
                steps.push((row, from, variable))?;
            }
        }
        let mut rows = Mat::zeros(members.len(), self.residual.cols)?;
        for (row, &member) in members.iter().enumerate() {
            match self.sources[member] {
                Source::Element(element) => rows.row_mut(row).copy_from_slice(self.residual.row(element)),
                _ if row >= batch.len() => rows.row_mut(row).copy_from_slice(&self.parents[member].residual),
                Source::Multiple { .. } => {}
            }
        }
        action.extend(context, &mut rows, &steps, start)?;
        for (row, &member) in members.iter().enumerate() {
            let parent = &mut self.parents[member];
            parent.row = None;
            if parent.waiting == 0 {
                parent.residual = Buffer::new();
            } else if row < batch.len() {
                parent.residual = Buffer::copy_of(rows.row(row))?;
            }
        }
        Ok(rows)
    }

    fn commit(
        &mut self,
        context: &Context,
        batch: &[usize],
        independent: &[bool],
        rows: MatRef<W>,
    ) -> Result<()> {
        let staircase = &mut self.frontier.staircase;
        let all_right = staircase.len() == self.old + self.echelon.rank();
        if !all_right {
            self.misled = true;
            staircase.truncate(self.old + self.independent.len());
        }
        let (mut minimal, before) = (Buffer::new(), self.independent.len());
        for (index, &candidate) in batch.iter().enumerate() {
            let monomial = self.candidates.all.get_mut(candidate);
            if independent[index] {
                if !all_right {
                    staircase.insert(monomial)?;
                }
                self.independent.push(candidate)?;
                continue;
            }
            self.parents[candidate].residual = Buffer::new();
            if all_right || staircase.has_divisors(monomial) {
                self.dependent.push(candidate)?;
                minimal.push(index)?;
            }
        }
        let useful = self.independent.len() - before + minimal.len();
        self.daring = (2 * useful).max(self.daring / 2).max(16).min(context.tuning().batch_rows);
        self.eliminated.push(rows.col_range(0..self.echelon.rank()).select_rows(minimal.iter().copied())?)
    }

    fn finish(self, context: &Context) -> Result<Step<W>> {
        ensure!(
            self.dependent.len() <= self.frontier.most_elements,
            Unsupported,
            "the basis has too many elements"
        );
        drop(self.parents);
        let (mut relations, mut row) = (Mat::zeros(self.dependent.len(), self.echelon.rank())?, 0);
        for batch in self.eliminated {
            relations.view_mut().block(row..row + batch.rows(), 0..batch.cols()).copy_from(batch.view());
            row += batch.rows();
        }
        self.echelon.relations(context, relations.view_mut())?;
        let (variables, all) = (self.frontier.order.variables(), &self.candidates.all);
        let mut elements = Buffer::<usize>::with_capacity(self.sources.len())?;
        for source in &self.sources {
            elements.push(match *source {
                Source::Element(element) => element,
                Source::Multiple { parent, .. } => elements[parent],
            })?;
        }
        let mut multiples = all.select(self.independent.iter().chain(&self.dependent).copied())?;
        for (index, &candidate) in self.independent.iter().chain(&self.dependent).enumerate() {
            let (multiple, element) = (multiples.get_mut(index), elements[candidate]);
            multiple.iter_mut().zip(all.get(element)).for_each(|(exponent, own)| *exponent -= own);
            multiple[variables] = element as u32;
        }
        self.frontier.leading = all.select(self.dependent.iter().copied())?;
        Ok(Step { multiples, relations })
    }
}
