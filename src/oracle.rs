//! A naive solver that shares no code with the library, and random problems to compare it on.
//!
//! It is Buchberger–Möller as in a textbook, straight from the definitions in `docs/format.md`.

use crate::testing::{PRIMES, pick};
use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;
use std::fmt::Write;

pub trait Scalar: Clone + PartialEq + std::fmt::Display {
    fn new(p: u64, value: (i128, i128)) -> Self;
    /// `self + a·b`.
    fn mul_add(&self, p: u64, a: &Self, b: &Self) -> Self;
    fn inverse(&self, p: u64) -> Self;
    /// Whether it is negative, and its size.
    fn signed(&self) -> (bool, String);
}

impl Scalar for u64 {
    fn new(p: u64, (numerator, _): (i128, i128)) -> Self {
        numerator.rem_euclid(p.into()) as u64
    }

    fn mul_add(&self, p: u64, a: &Self, b: &Self) -> Self {
        crate::testing::mul_add(p, *self, *a, *b)
    }

    fn inverse(&self, p: u64) -> Self {
        (0..64).rev().fold(1, |x, bit| {
            0.mul_add(p, &0.mul_add(p, &x, &x), if (p - 2) >> bit & 1 == 1 { self } else { &1 })
        })
    }

    fn signed(&self) -> (bool, String) {
        (false, self.to_string())
    }
}

impl Scalar for BigRational {
    fn new(_: u64, (numerator, denominator): (i128, i128)) -> Self {
        BigRational::new(BigInt::from(numerator), denominator.into())
    }

    fn mul_add(&self, _: u64, a: &Self, b: &Self) -> Self {
        if a.is_zero() || b.is_zero() {
            self.clone()
        } else if self.is_zero() && a.is_one() {
            b.clone()
        } else {
            self + a * b
        }
    }

    fn inverse(&self, _: u64) -> Self {
        self.recip()
    }

    fn signed(&self) -> (bool, String) {
        (self.is_negative(), self.abs().to_string())
    }
}

type Exponents = Vec<u32>;
type Number = (i128, i128);

pub struct Site {
    column: usize,
    point: Vec<Number>,
    generators: Vec<Exponents>,
}

pub struct Case {
    pub p: u64,
    pub variables: usize,
    pub rows: usize,
    /// Whether all conditions are boxes at the origin.
    pub is_box: bool,
    weights: Vec<Vec<i128>>,
    offsets: Vec<Vec<i128>>,
    position: &'static str,
    matrix: Vec<Vec<Vec<(Exponents, Number)>>>,
    sites: Vec<Site>,
    /// The problem file without its conditions, and a section for each site.
    pub head: String,
    pub conditions: Vec<String>,
}

fn monomial_text(exponents: &[u32]) -> String {
    let power = |(j, &e): (usize, &u32)| if e == 1 { format!("x{j}") } else { format!("x{j}^{e}") };
    let powers: Vec<_> = exponents.iter().enumerate().filter(|power| *power.1 > 0).map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join("*") }
}

fn join<T>(items: &[T], separator: &str, text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(separator)
}

fn below(extents: &[u32]) -> Vec<Exponents> {
    extents.iter().fold(vec![vec![]], |all, &extent| {
        all.iter().flat_map(|e| (0..extent).map(move |x| [&e[..], &[x]].concat())).collect()
    })
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The name of a random order on `size` variables, and its rows.
fn random_block(rng: &mut Rng, size: usize) -> (String, Vec<Vec<i128>>) {
    let unit = |j: usize, sign: i128| (0..size).map(|i| if i == j { sign } else { 0 }).collect::<Vec<_>>();
    let (kind, weights): (u8, Vec<i128>) = (rng.u8(..7), (0..size).map(|_| rng.i128(1..6)).collect());
    let graded = |first: Vec<i128>, reverse| {
        [first]
            .into_iter()
            .chain((1..size).map(|i| if reverse { unit(size - i, -1) } else { unit(i - 1, 1) }))
            .collect()
    };
    let list = |row: &Vec<i128>| join(row, ", ", i128::to_string);
    match kind {
        0 | 1 => (format!("lex({size})"), (0..size).map(|j| unit(j, 1)).collect()),
        2 => (format!("deglex({size})"), graded(vec![1; size], false)),
        3 => (format!("degrevlex({size})"), graded(vec![1; size], true)),
        4 => (format!("wdeglex({})", list(&weights)), graded(weights, false)),
        5 => (format!("wdegrevlex({})", list(&weights)), graded(weights, true)),
        _ => {
            let mut rows: Vec<Vec<i128>> = (0..size)
                .map(|i| {
                    (0..size)
                        .map(|j| if j < i { rng.i128(-3..4) } else { i128::from(j == i) * weights[i] })
                        .collect()
                })
                .collect();
            let turn = rng.usize(..size);
            rows.iter_mut().for_each(|row| row.rotate_left(turn));
            (format!("matrix({})", join(&rows, "; ", list)), rows)
        }
    }
}

impl Case {
    /// A problem with up to about `size` conditions, degenerate as often as not.
    pub fn random(rng: &mut Rng, rational: bool, size: usize) -> Self {
        let p = if rational {
            0
        } else if rng.bool() {
            pick(rng, &[2, 3, 5, 65521])
        } else {
            pick(rng, &PRIMES)
        };
        let (variables, rows, cols) = (
            pick(rng, &[1, 1, 2, 2, 2, 3, 4, 6]),
            pick(rng, &[0, 1, 1, 1, 1, 2, 2, 2, 3, 4, 7, 14]),
            pick(rng, &[1, 1, 1, 2, 3]),
        );
        let number = |rng: &mut Rng, small: bool| match rng.u8(..8) {
            _ if small => (rng.i128(0..3), 1),
            0 => (-1, 1),
            _ if rational => (rng.i128(-9..10), pick(rng, &[1, 1, 1, 2, 7])),
            _ => (rng.u64(..p).into(), 1),
        };
        let number_text = |&(a, b): &Number| if b == 1 { a.to_string() } else { format!("{a}/{b}") };

        let split = if rng.u8(..4) == 0 { rng.usize(..variables) } else { 0 };
        let (mut names, mut weights) = (vec![], vec![]);
        for range in [0..split, split..variables].into_iter().filter(|range| !range.is_empty()) {
            let (name, block) = random_block(rng, range.len());
            names.push(name);
            weights.extend(
                block
                    .into_iter()
                    .map(|row| [vec![0; range.start], row, vec![0; variables - range.end]].concat()),
            );
        }
        let position = pick(rng, &["top", "top", "pot", "top descending", "pot descending"]);
        let all_names = join(&(0..variables).collect::<Vec<_>>(), ", ", |j| format!("x{j}"));
        let mut head = format!(
            "prime: {p}\nvariables: {all_names}\norder: {}\nposition: {position}\n",
            names.join(", ")
        );
        let mut offsets = vec![vec![0; variables]; rows];
        match rng.u8(..4) {
            0 | 1 => {
                let spread = pick(rng, &[2, 6, 30, 1 << 60]);
                offsets.iter_mut().for_each(|offset| offset[0] = rng.i128(-3..3) + rng.i128(-2..3) * spread);
                writeln!(head, "shifts: {}", join(&offsets, ", ", |offset| offset[0].to_string())).unwrap();
            }
            2 => {
                let monomials: Vec<Exponents> =
                    (0..rows).map(|_| (0..variables).map(|_| rng.u32(..4)).collect()).collect();
                offsets = monomials.iter().map(|e| Self::key_of(&weights, e)).collect();
                writeln!(head, "schreyer: {}", join(&monomials, ", ", |e| monomial_text(e))).unwrap();
            }
            _ => {}
        }

        let reach = (size as f64).powf(1.0 / variables as f64) as u32 + 1;
        let (terms, small) = (pick(rng, &[2, 4, size]), rng.u8(..4) == 0);
        let term = |rng: &mut Rng| {
            (
                (0..variables).map(|_| if rng.u8(..100) == 0 { 70 } else { rng.u32(..reach) }).collect(),
                number(rng, small),
            )
        };
        let mut matrix: Vec<Vec<Vec<_>>> = (0..rows)
            .map(|_| (0..cols).map(|_| (0..rng.usize(..=terms)).map(|_| term(rng)).collect()).collect())
            .collect();
        match rng.u8(..4) {
            0 | 1 if rows > 0 => matrix[rows - 1][0] = vec![(vec![0; variables], (1, 1))],
            2 if rows > 1 => matrix[0] = matrix[rows - 1].clone(),
            _ => {}
        }
        let entry_text = |entry: &Vec<(Exponents, Number)>| {
            "0".to_string() + &join(entry, "", |(e, c)| format!(" + {}*{}", number_text(c), monomial_text(e)))
        };
        writeln!(head, "matrix:\n{}", join(&matrix, "\n", |row| join(row, ", ", entry_text))).unwrap();

        // Boxes at the origin, random points, a grid, a curve, or fat points.
        let (style, mut sites, mut left) = (rng.u8(..6), vec![], rng.usize(..=size) as i64);
        while left > 0 && (style > 0 || sites.len() < cols) {
            let mut point: Vec<Number> = (0..variables)
                .map(|_| if style == 0 { (0, 1) } else { number(rng, style == 2 || style == 4) })
                .collect();
            if style == 3 && !rational {
                point[variables - 1].0 =
                    ((point[0].0.rem_euclid(p.into()) as u128).pow(2) % u128::from(p)) as i128;
            }
            let most = if style == 0 {
                reach
            } else if style >= 4 {
                reach.min(pick(rng, &[2, 3, 50]))
            } else {
                1
            };
            let unit =
                |j: usize, e| (0..variables).map(|i| if i == j { e } else { 0 }).collect::<Exponents>();
            let mut generators: Vec<Exponents> = (0..variables).map(|j| unit(j, rng.u32(1..=most))).collect();
            if style >= 4 && rng.bool() {
                generators.push((0..variables).map(|_| rng.u32(..=most / 2)).collect());
            }
            let site =
                Site { column: if style == 0 { sites.len() } else { rng.usize(..cols) }, point, generators };
            left -= site.exponents().len().max(1) as i64;
            sites.push(site);
        }
        let section = |site: &Site| {
            format!(
                "points[{}]: {} : {}\n",
                site.column + 1,
                join(&site.point, ", ", number_text),
                join(&site.generators, ", ", |e| monomial_text(e))
            )
        };
        let conditions = sites.iter().map(section).collect();
        Self {
            p,
            variables,
            rows,
            is_box: style == 0,
            weights,
            offsets,
            position,
            matrix,
            sites,
            head,
            conditions,
        }
    }

    pub fn text(&self) -> String {
        self.head.clone() + &self.conditions.concat()
    }

    fn key_of(weights: &[Vec<i128>], exponents: &[u32]) -> Vec<i128> {
        weights.iter().map(|row| row.iter().zip(exponents).map(|(w, &e)| w * i128::from(e)).sum()).collect()
    }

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

impl Site {
    fn exponents(&self) -> Vec<Exponents> {
        let extents: Vec<u32> = (0..self.point.len()).map(|j| self.generators[j][j]).collect();
        below(&extents)
            .into_iter()
            .filter(|e| !self.generators.iter().any(|generator| divides(generator, e)))
            .collect()
    }
}
