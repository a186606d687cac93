//! One Strassen–Winograd step: seven half-size products, with three temporaries.

use super::{Mat, MatMut, MatRef, Update};
use crate::field::{Context, Word};
use crate::runtime::Result;

/// Updates `out` with `a·b`. Odd last rows and columns are left to ordinary products.
pub fn multiply<W: Word>(
    context: &Context,
    mut out: MatMut<W>,
    update: Update,
    a: MatRef<W>,
    b: MatRef<W>,
) -> Result<()> {
    let (rows, inner, cols) = (a.rows & !1, a.cols & !1, b.cols & !1);
    let mut even = out.reborrow().block(0..rows, 0..cols);
    step(context, even.reborrow(), update, a.block(0..rows, 0..inner), b.block(0..inner, 0..cols))?;
    if inner < a.cols {
        let (a, b) = (a.block(0..rows, inner..a.cols), b.block(inner..b.rows, 0..cols));
        super::multiply(context, even, update.continued(), a, b)?;
    }
    let last_col = out.reborrow().block(0..rows, cols..b.cols);
    super::multiply(context, last_col, update, a.row_range(0..rows), b.col_range(cols..b.cols))?;
    super::multiply(context, out.row_range(rows..a.rows), update, a.row_range(rows..a.rows), b)
}

fn quarters<W: Word>(mat: MatRef<'_, W>) -> [MatRef<'_, W>; 4] {
    let (rows, cols) = (mat.rows / 2, mat.cols / 2);
    [(0, 0), (0, cols), (rows, 0), (rows, cols)].map(|(i, j)| mat.block(i..i + rows, j..j + cols))
}

fn step<W: Word>(
    context: &Context,
    mut out: MatMut<W>,
    update: Update,
    a: MatRef<W>,
    b: MatRef<W>,
) -> Result<()> {
    let field = &context.field;
    let ([a11, a12, a21, a22], [b11, b12, b21, b22]) = (quarters(a), quarters(b));
    let (rows, cols) = (a11.rows, b11.cols);
    let (mut s, mut t, mut u) = (a21.to_mat()?, b12.to_mat()?, Mat::zeros(rows, cols)?);
    let add = |x: &mut [W], y: &[W]| field.add_slice(x, y);
    let sub = |x: &mut [W], y: &[W]| field.sub_slice(x, y);
    let sub_from = |x: &mut [W], y: &[W]| field.sub_from_slice(x, y);
    let times =
        |out: MatMut<W>, update, a: MatRef<W>, b: MatRef<W>| super::multiply(context, out, update, a, b);
    let absorb = |mut out: MatMut<W>, update, u: &Mat<W>| match update {
        Update::Set => out.copy_from(u.view()),
        Update::Add => out.zip_rows(u.view(), add),
        Update::Sub => out.zip_rows(u.view(), sub),
    };
    macro_rules! quarter {
        ($i:literal, $j:literal) => {
            out.reborrow().block(($i - 1) * rows..$i * rows, ($j - 1) * cols..$j * cols)
        };
    }
    let more = update.continued();

    s.view_mut().zip_rows(a22, add); // A21 + A22
    t.view_mut().zip_rows(b11, sub); // B12 - B11
    times(u.view_mut(), Update::Set, s.view(), t.view())?;
    absorb(quarter!(1, 2), update, &u);
    absorb(quarter!(2, 2), update, &u);

    times(u.view_mut(), Update::Set, a11, b11)?;
    absorb(quarter!(1, 1), update, &u);
    times(quarter!(1, 1), more, a12, b21)?;

    s.view_mut().zip_rows(a11, sub); // A21 + A22 - A11
    t.view_mut().zip_rows(b22, sub_from); // B22 - B12 + B11
    times(u.view_mut(), Update::Add, s.view(), t.view())?;
    absorb(quarter!(1, 2), more, &u);

    s.view_mut().zip_rows(a12, sub_from);
    times(quarter!(1, 2), more, s.view(), b22)?;
    t.view_mut().zip_rows(b21, sub_from);
    times(quarter!(2, 1), update, a22, t.view())?;

    s.view_mut().copy_from(a11);
    s.view_mut().zip_rows(a21, sub);
    t.view_mut().copy_from(b22);
    t.view_mut().zip_rows(b12, sub);
    times(u.view_mut(), Update::Add, s.view(), t.view())?;
    absorb(quarter!(2, 1), more, &u);
    absorb(quarter!(2, 2), more, &u);
    Ok(())
}
