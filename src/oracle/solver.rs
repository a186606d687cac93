//! Buchberger–Möller as in a textbook, straight from the definitions in `docs/format.md`.

use super::scalar::Scalar;
use super::*;
use num_rational::BigRational;
use std::collections::BTreeMap;

impl Case {
    fn key(&self, exponents: &[u32], row: usize) -> Vec<i128> {
        let mut key: Vec<i128> = Self::key_of(&self.weights, exponents)
            .iter()
            .zip(&self.offsets[row])
            .map(|(a, b)| a + b)
            .collect();
        let rank = if self.position.ends_with("descending") { -(row as i128) } else { row as i128 };
        key.insert(if self.position.starts_with("pot") { 0 } else { key.len() }, rank);
        key
    }

    /// The reduced basis, as the program prints it.
    pub fn solve(&self) -> String {
        if self.p == 0 { self.solve_in::<BigRational>() } else { self.solve_in::<u64>() }
    }

    /// The coefficients of (X - point)^e in X^exponents times a row of F.
    fn values<S: Scalar>(
        &self,
        exponents: &[u32],
        row: usize,
        powers: &mut BTreeMap<Number, Vec<Vec<S>>>,
    ) -> Vec<S> {
        let (p, zero, one) = (self.p, S::new(self.p, (0, 1)), S::new(self.p, (1, 1)));
        // The coefficient of t^k in (t + x)^n, by Pascal's rule.
        let mut taylor = |x: Number, n: usize, k: usize| {
            let table = powers.entry(x).or_insert_with(|| vec![vec![one.clone()]]);
            while table.len() <= n {
                let last = &table[table.len() - 1];
                let at = |k: usize| last.get(k).unwrap_or(&zero);
                table.push(
                    (0..=last.len())
                        .map(|k| at(k.wrapping_sub(1)).mul_add(p, at(k), &S::new(p, x)))
                        .collect(),
                );
            }
            table[n].get(k).unwrap_or(&zero).clone()
        };
        let mut value = |site: &Site, e: &Exponents| {
            self.matrix[row][site.column].iter().fold(zero.clone(), |sum, (term, coefficient)| {
                let factors = (0..self.variables)
                    .map(|j| taylor(site.point[j], (term[j] + exponents[j]) as usize, e[j] as usize));
                sum.mul_add(
                    p,
                    &S::new(p, *coefficient),
                    &factors.fold(one.clone(), |all, factor| zero.mul_add(p, &all, &factor)),
                )
            })
        };
        self.sites
            .iter()
            .flat_map(|site| site.exponents().into_iter().map(move |e| (site, e)))
            .map(|(site, e)| value(site, &e))
            .collect()
    }

    fn solve_in<S: Scalar>(&self) -> String {
        let (p, mut powers) = (self.p, BTreeMap::new());
        let [zero, one, minus_one] = [0, 1, -1].map(|x| S::new(p, (x, 1)));
        let mut queue: BTreeMap<_, _> = (0..self.rows)
            .map(|i| (self.key(&vec![0; self.variables], i), (vec![0; self.variables], i)))
            .collect();
        let (mut standard, mut leading, mut out) =
            (Vec::<(Exponents, usize)>::new(), Vec::<(Exponents, usize)>::new(), String::new());
        // The pivot column, then the values followed by the coefficients on the standard monomials.
        let mut pivots: Vec<(usize, Vec<S>)> = Vec::new();
        while let Some((_, (exponents, row))) = queue.pop_first() {
            if leading.iter().any(|known| known.1 == row && divides(&known.0, &exponents)) {
                continue;
            }
            let mut vector = self.values::<S>(&exponents, row, &mut powers);
            let count = vector.len();
            vector.resize(count + standard.len(), zero.clone());
            vector.push(one.clone());
            for (column, pivot) in &pivots {
                let factor = zero.mul_add(p, &vector[*column], &minus_one);
                vector.iter_mut().zip(pivot).for_each(|(x, y)| *x = x.mul_add(p, &factor, y));
            }
            standard.push((exponents.clone(), row));
            if let Some(column) = vector[..count].iter().position(|x| *x != zero) {
                let scale = vector[column].inverse(p);
                pivots.push((column, vector.iter().map(|x| zero.mul_add(p, x, &scale)).collect()));
                for j in 0..self.variables {
                    let mut next = exponents.clone();
                    next[j] += 1;
                    queue.insert(self.key(&next, row), (next, row));
                }
                continue;
            }
            let mut entries = vec![String::new(); self.rows];
            for ((exponents, row), coefficient) in
                standard.iter().zip(&vector[count..]).rev().filter(|term| *term.1 != zero)
            {
                let ((is_negative, size), monomial, entry) =
                    (coefficient.signed(), monomial_text(exponents), &mut entries[*row]);
                *entry +=
                    [["", "-"], [" + ", " - "]][usize::from(!entry.is_empty())][usize::from(is_negative)];
                *entry += &if monomial == "1" {
                    size
                } else if size == "1" {
                    monomial
                } else {
                    format!("{size}*{monomial}")
                };
            }
            let line =
                join(&entries, ", ", |entry| if entry.is_empty() { "0".into() } else { entry.clone() });
            out += &if self.rows == 1 { format!("{line}\n") } else { format!("[{line}]\n") };
            leading.extend(standard.pop());
        }
        out
    }
}
