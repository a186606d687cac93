//! The images of many monomials, each from that of a divisor.

use super::{Monomials, position};
use crate::runtime::{Buffer, Collect, Result};

/// Visits the image of each monomial under a module map, with about one multiplication for each.
///
/// `start(position)` is the image of a unit vector, `times(image, variable, exponent)` multiplies an
/// image by a power, and `visit(index, image)` receives the results in an unspecified order.
pub fn walk<T>(
    monomials: &Monomials,
    mut start: impl FnMut(usize) -> Result<T>,
    mut times: impl FnMut(&T, usize, u32) -> Result<T>,
    mut visit: impl FnMut(usize, &T) -> Result<()>,
) -> Result<()> {
    let variables = monomials.variables();
    let mut indices = (0..monomials.len()).buffer()?;
    indices.sort_unstable_by_key(|&index| (position(monomials.get(index)), monomials.get(index)));
    // The images of the previous monomial cut to its first few variables, each with how many.
    let mut stack: Buffer<(usize, T)> = Buffer::new();
    let mut previous: &[u32] = &[];
    for &index in &indices {
        let monomial = monomials.get(index);
        if previous.last() != monomial.last() {
            stack.clear();
            stack.push((0, start(position(monomial))?))?;
            previous = &[];
        }
        let shared = previous.iter().zip(&monomial[..variables]).take_while(|(a, b)| a == b).count();
        stack.truncate(stack.partition_point(|entry| entry.0 <= shared + 1));
        for variable in shared..variables {
            let (known, image) = &stack[stack.len() - 1];
            let continues = *known == variable + 1;
            let exponent = monomial[variable] - if continues { previous[variable] } else { 0 };
            if exponent > 0 {
                let image = times(image, variable, exponent)?;
                stack.truncate(stack.len() - usize::from(continues));
                stack.push((variable + 1, image))?;
            }
        }
        visit(index, &stack[stack.len() - 1].1)?;
        previous = monomial;
    }
    Ok(())
}
