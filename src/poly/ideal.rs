//! Monomial ideals of finite codimension, and the exponents outside them.

use super::{MOST_EXPONENT, Ring};
use crate::runtime::{Buffer, Collect, Result, Run, ensure};
use std::sync::Arc;

/// A monomial ideal that holds a power of each variable. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct MonomialIdeal(pub(crate) Kind);

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Degree(u32),
    Generated {
        exponents: Arc<Buffer<u32>>,
        /// The least power of each variable in the ideal.
        powers: Arc<[u32]>,
    },
}

impl MonomialIdeal {
    /// The ideal of all monomials of this total degree. At a point it is a multiplicity: 1 for a
    /// simple point, 0 for no condition.
    pub fn degree(degree: u32) -> Self {
        Self(Kind::Degree(degree))
    }

    /// The ideal of the given power of each variable.
    pub fn powers(ring: &Ring, powers: &[u32]) -> Result<Self> {
        let (given, variables) = (powers.len(), ring.variables());
        ensure!(given == variables, InvalidArgument, "there are {given} powers for {variables} variables");
        let mut exponents = Buffer::zeroed(variables * variables)?;
        powers.iter().enumerate().for_each(|(j, &power)| exponents[j * (variables + 1)] = power);
        Self::generated(ring, &exponents)
    }

    /// The ideal of these monomials, given by their exponents in a row.
    pub fn generated(ring: &Ring, exponents: &[u32]) -> Result<Self> {
        let variables = ring.variables();
        let whole = exponents.len().is_multiple_of(variables);
        ensure!(
            whole,
            InvalidArgument,
            "{} exponents do not make monomials in {variables} variables",
            exponents.len()
        );
        ensure!(exponents.iter().all(|&e| e <= MOST_EXPONENT), Limit, "an exponent is 2^31 or more");
        let mut powers = vec![u32::MAX; variables];
        for generator in exponents.chunks(variables) {
            let mut used = (0..variables).filter(|&j| generator[j] > 0);
            match (used.next(), used.next()) {
                (None, _) => return Ok(Self::degree(0)),
                (Some(j), None) => powers[j] = powers[j].min(generator[j]),
                _ => {}
            }
        }
        for (name, &power) in ring.names().iter().zip(&powers) {
            ensure!(
                power != u32::MAX,
                InfiniteCodimension,
                "infinite codimension: the monomial ideal holds no power of {name}"
            );
        }
        Ok(Self(Kind::Generated { exponents: Arc::new(Buffer::copy_of(exponents)?), powers: powers.into() }))
    }

    pub(crate) fn require_ring(&self, ring: &Ring) -> Result<()> {
        match &self.0 {
            Kind::Degree(degree) => {
                ensure!(*degree <= MOST_EXPONENT, Limit, "a degree or multiplicity is 2^31 or more")
            }
            Kind::Generated { powers, .. } => {
                ensure!(
                    powers.len() == ring.variables(),
                    RingMismatch,
                    "the ideal has {} variables, not {}",
                    powers.len(),
                    ring.variables()
                );
            }
        }
        Ok(())
    }

    /// The least power of a variable in the ideal.
    pub(crate) fn power(&self, variable: usize) -> u32 {
        match &self.0 {
            Kind::Degree(degree) => *degree,
            Kind::Generated { powers, .. } => powers[variable],
        }
    }

    /// The generators that cut something off the box of the powers.
    fn mixed(&self) -> impl Iterator<Item = &[u32]> {
        let (exponents, powers): (&[u32], &[u32]) = match &self.0 {
            Kind::Degree(_) => (&[], &[0]),
            Kind::Generated { exponents, powers } => (exponents, powers),
        };
        exponents
            .chunks(powers.len())
            .filter(move |generator| generator.iter().zip(powers).all(|(e, power)| e < power))
    }

    /// The codimension, found quickly however large it is. For an ideal with very many mixed
    /// generators it may be less.
    pub(crate) fn estimate(&self, variables: usize) -> Result<f64> {
        const MOST_WORK: usize = 1 << 22;
        if let Kind::Degree(degree) = self.0 {
            let factor = |j: usize| (f64::from(degree) + j as f64 - 1.0) / j as f64;
            return Ok((1..=variables).map(factor).product::<f64>().round().abs());
        }
        // Slabs in which the same generators matter: the next variable, the volume so far, the generators.
        let (mut slabs, mut total, mut work) = (Buffer::new(), 0.0, 0);
        slabs.push((0, 1.0, self.mixed().buffer()?))?;
        while let Some((variable, volume, generators)) = slabs.pop() {
            if generators.is_empty() {
                total += (variable..variables).fold(volume, |volume, j| volume * f64::from(self.power(j)));
            } else if variable < variables && work < MOST_WORK {
                let mut cuts = generators
                    .iter()
                    .map(|generator| generator[variable])
                    .chain([0, self.power(variable)])
                    .buffer()?;
                cuts.sort_unstable();
                for ends in cuts.windows(2).filter(|ends| ends[0] < ends[1]) {
                    if work < MOST_WORK {
                        let kept = generators
                            .iter()
                            .copied()
                            .filter(|generator| generator[variable] <= ends[0])
                            .buffer()?;
                        work += generators.len() + variables;
                        slabs.push((variable + 1, volume * f64::from(ends[1] - ends[0]), kept))?;
                    }
                }
            }
        }
        Ok(total)
    }

    /// Visits the exponents outside the ideal in lexicographic order, so divisors come first.
    pub(crate) fn visit(
        &self,
        run: Run,
        variables: usize,
        mut visit: impl FnMut(&[u32]) -> Result<()>,
    ) -> Result<()> {
        if self.power(0) == 0 {
            return Ok(());
        }
        // A generator first divides when its last variable reaches its exponent.
        let last = |generator| (<[u32]>::iter(generator).rposition(|&e| e > 0).unwrap_or(0), generator);
        let mut mixed =
            self.mixed().map(last).map(|(j, generator)| ((j, generator[j]), generator)).buffer()?;
        mixed.sort_unstable();
        let most_degree = if let Kind::Degree(degree) = self.0 { u64::from(degree) } else { u64::MAX };
        let (mut exponents, mut degree) = (vec![0; variables], 0);
        for step in 0.. {
            run.check_at(step)?;
            visit(&exponents)?;
            let advances = |j: usize| {
                (exponents[j], degree) = (exponents[j] + 1, degree + 1);
                let key = (j, exponents[j]);
                let mut reached = mixed[mixed.partition_point(|entry| entry.0 < key)..]
                    .iter()
                    .take_while(|entry| entry.0 == key);
                let inside = exponents[j] >= self.power(j)
                    || degree >= most_degree
                    || reached.any(|entry| entry.1.iter().zip(&exponents).all(|(a, b)| a <= b));
                if inside {
                    degree -= u64::from(std::mem::take(&mut exponents[j]));
                }
                !inside
            };
            if !(0..variables).rev().any(advances) {
                break;
            }
        }
        Ok(())
    }
}
