//! The exponents outside a monomial ideal, numbered in lexicographic order.

use crate::poly::{MonomialIdeal, partition_point};
use crate::runtime::{Buffer, Collect, Result, Run};

pub struct Shape {
    variables: usize,
    exponents: Buffer<u32>,
    /// One more than the largest exponent of each variable.
    pub extents: Vec<u32>,
    pub is_box: bool,
}

impl Shape {
    pub fn new(run: Run, ideal: &MonomialIdeal, variables: usize) -> Result<Self> {
        let mut exponents = Buffer::with_capacity(ideal.estimate(variables)? as usize * variables)?;
        ideal.visit(run, variables, |exponent| exponents.extend_from_slice(exponent))?;
        let extents: Vec<u32> = (0..variables).map(|j| ideal.power(j)).collect();
        let volume =
            extents.iter().try_fold(variables, |volume, &extent| volume.checked_mul(extent as usize));
        Ok(Self { variables, is_box: volume == Some(exponents.len()), exponents, extents })
    }

    pub fn len(&self) -> usize {
        self.exponents.len() / self.variables
    }

    pub fn exponent(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.variables..][..self.variables]
    }

    pub fn find(&self, exponent: &[u32]) -> Option<usize> {
        if self.is_box {
            let digit = |index: usize, (&e, &extent): (&u32, &u32)| {
                (e < extent).then(|| index * extent as usize + e as usize)
            };
            return exponent.iter().zip(&self.extents).try_fold(0, digit);
        }
        let index = partition_point(self.len(), |index| self.exponent(index) < exponent);
        (index < self.len() && self.exponent(index) == exponent).then_some(index)
    }

    /// For each exponent, how far before it is its quotient by `variable`; 0 if it has none.
    pub fn distances(&self, variable: usize) -> Result<Buffer<u32>> {
        let mut quotient = vec![0; self.variables];
        let distance = |index| {
            if self.exponent(index)[variable] == 0 {
                return 0;
            }
            quotient.copy_from_slice(self.exponent(index));
            quotient[variable] -= 1;
            (index - self.find(&quotient).expect("a shape is closed under division")) as u32
        };
        (0..self.len()).map(distance).buffer()
    }
}
