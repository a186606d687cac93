//! The polynomial matrix product.

use super::layout::Layout;
use super::plan::{Cut, Plan};
use super::{PolyMat, PolyRef, evaluation, schoolbook, starts_of, transform};
use crate::dense::{MatMut, MatRef};
use crate::field::{Context, Word};
use crate::runtime::{Buffer, Collect, Method, Result};
use std::ops::Range;

/// The coefficients in `windows[j]` of column j of `a` times the rows `b_rows` of `b`.
#[derive(Clone, Copy)]
pub struct Product<'a, W> {
    pub a: PolyRef<'a, W>,
    pub b: PolyRef<'a, W>,
    pub b_rows: &'a [usize],
    pub windows: &'a [Range<usize>],
}

impl<W: Word> Product<'_, W> {
    pub fn compute(self, context: &Context) -> Result<PolyMat<W>> {
        let mut out = PolyMat::zeros(self.a.rows(), self.windows.iter().map(Range::len))?;
        self.add_to(context, out.coefficients.view_mut())?;
        Ok(out)
    }

    /// Adds the product to `out`, whose columns are the windows side by side.
    pub fn add_to(self, context: &Context, mut out: MatMut<W>) -> Result<()> {
        debug_assert!(self.a.cols() == self.b_rows.len() && self.b.cols() == self.windows.len());
        if out.rows == 0 || out.cols == 0 || self.a.longest() == 0 || self.b.longest() == 0 {
            return Ok(());
        }
        let plan = Plan::choose(context, self)?;
        match plan.method {
            Method::Schoolbook => schoolbook::add_product(context, out, self),
            Method::Evaluation => evaluation::add_product(context, out, &Layout::new(self, plan)?),
            Method::Transform => {
                transform::add_product(context, out.reborrow(), &Layout::new(self, plan)?)?;
                if plan.cut == Cut::Wrapped { self.unwrap(context, out, plan.size) } else { Ok(()) }
            }
        }
    }

    /// Corrects a product that was taken modulo Y^size - 1. The few coefficients that wrapped around
    /// depend only on the tops of the factors. This is what removes the cliff above a power of two.
    fn unwrap(self, context: &Context, mut out: MatMut<W>, size: usize) -> Result<()> {
        let (a_len, b_len) = (self.a.longest(), self.b.longest());
        let (excess, a_from, b_from) = (a_len + b_len - 1 - size, size + 1 - b_len, size + 1 - a_len);
        let same = |window: Range<usize>, count| Buffer::filled(count, window);
        let a = self.a.cut(&same(a_from..a_len, self.a.cols())?)?;
        let b = self.b.cut(&same(b_from..b_len, self.b.cols())?)?;
        let windows = same(excess - 1..2 * excess - 1, self.b.cols())?;
        let high = Product { a: a.view(), b: b.view(), windows: &windows, ..self }.compute(context)?;
        let starts = starts_of(self.windows.iter().map(Range::len))?;
        for i in 0..out.rows {
            for (j, window) in self.windows.iter().enumerate() {
                let (entry, high) = (&mut out.row_mut(i)[starts[j]..starts[j + 1]], high.view().entry(i, j));
                for degree in window.start..window.end.min(excess) {
                    entry[degree - window.start] =
                        context.field.sub(entry[degree - window.start], high[degree]);
                }
                for degree in window.start.max(size)..window.end.min(size + excess) {
                    entry[degree - window.start] =
                        context.field.add(entry[degree - window.start], high[degree - size]);
                }
            }
        }
        Ok(())
    }
}

/// Adds to each row of `out` the coefficients from `start` on of that row of `column` times `factor`.
pub fn add_product_by<W: Word>(
    context: &Context,
    out: MatMut<W>,
    column: MatRef<W>,
    factor: &[W],
    start: usize,
) -> Result<()> {
    let a = PolyRef { coefficients: column, starts: &[0, column.cols] };
    let b = PolyRef { coefficients: MatRef::new(factor, 1, factor.len(), 0), starts: &[0, factor.len()] };
    Product { a, b, b_rows: &[0], windows: std::slice::from_ref(&(start..start + out.cols)) }
        .add_to(context, out)
}

/// The coefficients in `window` of the product of two polynomials.
pub fn product_of<W: Word>(context: &Context, a: &[W], b: &[W], window: Range<usize>) -> Result<Buffer<W>> {
    let mut out = window.clone().map(|_| W::ZERO).buffer()?;
    let row = MatMut::new(&mut out, 1, window.len(), window.len());
    add_product_by(context, row, MatRef::new(a, 1, a.len(), 0), b, window.start)?;
    Ok(out)
}
