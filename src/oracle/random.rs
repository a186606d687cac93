//! Random problems, with their files.

use super::*;
use crate::testing::{PRIMES, pick};
use fastrand::Rng;
use std::fmt::Write;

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
}
