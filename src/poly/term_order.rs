//! Monomial orders on the ring, as integer matrices.

use super::MOST_VARIABLES;
use crate::field::Field;
use crate::runtime::{Buffer, Collect, Result, ensure, error};
use std::cmp::Ordering;

/// Weights and exponents are below 2^32 and there are at most 2^12 variables, so keys fit `i128`.
const MOST_WEIGHT: i64 = u32::MAX as i64;

/// One block of an order, as it is written.
#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Lex(usize),
    /// The weights, and whether ties are broken by reverse lex.
    Degree(Vec<i64>, bool),
    Matrix(Vec<Vec<i64>>),
}

#[derive(Debug)]
pub struct TermOrder {
    pub blocks: Vec<Block>,
    /// The nonzero entries of each row of the matrix, as (variable, weight).
    pub rows: Vec<Vec<(usize, i64)>>,
}

impl Block {
    pub fn size(&self) -> usize {
        match self {
            Self::Lex(size) => *size,
            Self::Degree(weights, _) => weights.len(),
            Self::Matrix(rows) => rows[0].len(),
        }
    }

    /// Reads `name` or `name(arguments)`, in a ring with this many variables.
    fn parse(name: &str, arguments: Option<&str>, variables: usize) -> Result<Self> {
        let numbers = |text: &str| -> Result<Vec<i64>> {
            let words = text
                .split(|c: char| c.is_whitespace() || ",()[]{}".contains(c))
                .filter(|word| !word.is_empty());
            let weight =
                |word: &str| word.parse().ok().filter(|weight| (-MOST_WEIGHT..=MOST_WEIGHT).contains(weight));
            let wrong =
                |word| error!(InvalidOrder, "`{word}` in the order is not an integer of size below 2^32");
            Ok(words.map(|word| weight(word).ok_or_else(|| wrong(word))).try_buffer()?.into_vec())
        };
        let size = || match arguments.map(numbers).transpose()?.as_deref() {
            None => Ok(variables),
            Some(&[size]) if (1..=MOST_VARIABLES as i64).contains(&size) => Ok(size as usize),
            _ => Err(error!(InvalidOrder, "`{name}` takes one argument, the number of its variables")),
        };
        let weights = || {
            let weights = numbers(arguments.unwrap_or(""))?;
            let positive = !weights.is_empty() && weights.iter().all(|&weight| weight > 0);
            ensure!(
                positive,
                InvalidOrder,
                "not a monomial order: `{name}` needs a positive weight for each variable"
            );
            Ok(weights)
        };
        // Singular tells `Dp` from `dp`, and `Wp` from `wp`.
        ensure!(
            !["DP", "WP"].contains(&name),
            InvalidOrder,
            "`{name}` is ambiguous: in Singular, the case of its first letter matters"
        );
        let name = if ["Dp", "Wp"].contains(&name) { name.into() } else { name.to_ascii_lowercase() };
        Ok(match name.as_str() {
            "lex" | "lp" => Self::Lex(size()?),
            "deglex" | "glex" | "grlex" | "Dp" => Self::Degree(vec![1; size()?], false),
            "degrevlex" | "grevlex" | "dp" => Self::Degree(vec![1; size()?], true),
            "wdeglex" | "Wp" => Self::Degree(weights()?, false),
            "wdegrevlex" | "wp" => Self::Degree(weights()?, true),
            "matrix" | "m" => {
                let rows = arguments.unwrap_or("").split([';', ']', '}', ')']).map(numbers);
                let rows = rows.filter(|row| !row.as_ref().is_ok_and(Vec::is_empty)).try_buffer()?.into_vec();
                ensure!(!rows.is_empty(), InvalidOrder, "the matrix of the order is empty");
                let size = rows[0].len().isqrt();
                if rows.len() == 1 && size * size == rows[0].len() {
                    return Ok(Self::Matrix(rows[0].chunks(size).map(<[i64]>::to_vec).collect()));
                }
                let even = rows.iter().all(|row| row.len() == rows[0].len());
                ensure!(even, InvalidOrder, "the rows of the matrix of the order have different lengths");
                Self::Matrix(rows)
            }
            _ => Err(error!(
                InvalidOrder,
                "unknown order `{name}`: use lex, deglex, degrevlex, wdeglex(…), wdegrevlex(…) or matrix(…)"
            ))?,
        })
    }

    /// The rows of the block, whose first variable has index `first`.
    fn rows(&self, first: usize) -> Result<Vec<Vec<(usize, i64)>>> {
        let sparse = |row: &[i64]| (first..).zip(row.iter().copied()).filter(|entry| entry.1 != 0).collect();
        let unit = |index: usize, sign| vec![(first + index, sign)];
        Ok(match self {
            Self::Lex(size) => (0..*size).map(|index| unit(index, 1)).collect(),
            Self::Degree(weights, reverse) => {
                let tie = |i| if *reverse { unit(weights.len() - i, -1) } else { unit(i - 1, 1) };
                [sparse(weights)].into_iter().chain((1..weights.len()).map(tie)).collect()
            }
            Self::Matrix(rows) => {
                for column in 0..self.size() {
                    let larger = rows.iter().map(|row| row[column]).find(|&weight| weight != 0) > Some(0);
                    let variable = first + column + 1;
                    ensure!(
                        larger,
                        InvalidOrder,
                        "not a monomial order: variable {variable} is not larger than 1"
                    );
                }
                ensure!(
                    has_full_rank(rows)?,
                    InvalidOrder,
                    "not a monomial order: its matrix does not have full rank"
                );
                rows.iter().map(|row| sparse(row)).collect()
            }
        })
    }
}

/// Exact: a nonzero minor cannot vanish modulo primes whose product passes Hadamard's bound.
fn has_full_rank(rows: &[Vec<i64>]) -> Result<bool> {
    let norm_bits = |j: usize| rows.iter().map(|row| (row[j] as f64).powi(2)).sum::<f64>().log2() / 2.0;
    let count = ((0..rows[0].len()).map(norm_bits).sum::<f64>() / 60.0) as usize + 1;
    for p in (0..1u64 << 62).rev().filter(|&p| primal_check::miller_rabin(p)).take(count) {
        let field = Field::new(p);
        let mut pivots: Vec<(usize, u64, Buffer<u64>)> = Vec::new();
        for row in rows {
            let mut row = row.iter().map(|weight| weight.rem_euclid(p as i64) as u64).buffer()?;
            for (column, scale, pivot) in &pivots {
                let factor = field.mul(row[*column], *scale);
                field.add_multiple(&mut row, factor, pivot);
            }
            if let Some(column) = row.iter().position(|&entry| entry != 0) {
                pivots.push((column, field.neg(field.inv(row[column])), row));
            }
        }
        if pivots.len() == rows[0].len() {
            return Ok(true);
        }
    }
    Ok(false)
}

impl TermOrder {
    /// Reads an order as `docs/format.md` describes it.
    pub fn parse(text: &str, variables: usize) -> Result<Self> {
        let filler = |c: char| c.is_whitespace() || ",;\"'()".contains(c);
        let (mut order, mut covered) = (Self { blocks: Vec::new(), rows: Vec::new() }, 0);
        let mut rest = text.trim_start_matches(filler);
        while !rest.is_empty() {
            let (name, after) = rest.split_at(rest.find(filler).unwrap_or(rest.len()));
            let (arguments, after) = split_arguments(after.trim_start())?;
            rest = after.trim_start_matches(filler);
            // Singular prints the order of positions among the blocks; it has a section of its own.
            if name == "C" {
                continue;
            }
            let block = Block::parse(name, arguments, variables)?;
            let size = block.size();
            ensure!(
                covered + size <= variables,
                InvalidOrder,
                "the order is for more variables than the ring's {variables}"
            );
            order.rows.extend(block.rows(covered)?);
            order.blocks.push(block);
            covered += size;
        }
        ensure!(
            covered == variables,
            InvalidOrder,
            "the order covers {covered} of the {variables} variables"
        );
        Ok(order)
    }

    /// Compares two monomials, given the difference of their exponents and of their shifts.
    #[inline(always)]
    pub fn compare_difference(&self, mut shift: i128, difference: impl Fn(usize) -> i64) -> Ordering {
        for row in &self.rows {
            let key = row
                .iter()
                .fold(shift, |key, &(j, weight)| key + i128::from(weight) * i128::from(difference(j)));
            if key != 0 {
                return key.cmp(&0);
            }
            shift = 0;
        }
        Ordering::Equal
    }

    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.compare_difference(0, |j| i64::from(a[j]) - i64::from(b[j]))
    }

    pub fn is_lex(&self) -> bool {
        self.rows.iter().enumerate().all(|(i, row)| matches!(row[..], [(j, _)] if i == j))
    }
}

/// Splits off a leading parenthesis, if there is one.
fn split_arguments(text: &str) -> Result<(Option<&str>, &str)> {
    if !text.starts_with('(') {
        return Ok((None, text));
    }
    let mut depth = 0;
    let closes = |c| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        depth == 0
    };
    let end =
        text.find(closes).ok_or_else(|| error!(InvalidOrder, "a parenthesis in the order is not closed"))?;
    Ok((Some(&text[1..end]), &text[end + 1..]))
}

impl std::fmt::Display for TermOrder {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let list = |numbers: &[i64]| numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(", ");
        let plain =
            |name: &str, size| if self.blocks.len() == 1 { name.into() } else { format!("{name}({size})") };
        let text = |block: &Block| match block {
            Block::Lex(size) => plain("lex", *size),
            Block::Degree(weights, reverse) => {
                let name = if *reverse { "degrevlex" } else { "deglex" };
                if weights.iter().all(|&w| w == 1) {
                    plain(name, weights.len())
                } else {
                    format!("w{name}({})", list(weights))
                }
            }
            Block::Matrix(rows) => {
                format!("matrix({})", rows.iter().map(|row| list(row)).collect::<Vec<_>>().join("; "))
            }
        };
        out.write_str(&self.blocks.iter().map(text).collect::<Vec<_>>().join(", "))
    }
}
