//! A basis as a script for Singular, Macaulay2, Sage or Magma.
//!
//! A script defines `syzRing`, and `syzBasis` as a list, ideal or module. It carries the order of the
//! ring, not that of the positions. A name that could mean something there is replaced.

use super::Format;
use super::print::{Text, text_of};
use crate::basis::Basis;
use crate::poly::{Block, Matrix, Ring};
use crate::runtime::{Result, ensure};

/// Says in comments which names were replaced.
fn legend(out: &mut Text, comment: &str, ring: &Ring, names: &[String]) -> Result<()> {
    let mut pairs = names.iter().zip(ring.names()).filter(|_| names != ring.names());
    pairs.try_for_each(|(new, old)| writeln!(out, "{comment} {new} stands for {old}"))
}

pub fn singular_prologue(out: &mut Text, basis: &Basis, names: &[String]) -> Result<()> {
    let (ring, prime) = (basis.ring(), basis.ring().prime());
    let field = if prime < 1 << 31 { prime.to_string() } else { format!("(integer, {prime})") };
    let degree = [&basis.staircase().0.leading, basis.support()].iter().flat_map(|list| list.degrees()).max();
    let room = match degree.filter(|&degree| degree >= 1 << 14) {
        Some(degree) => format!(", L({})", degree.saturating_mul(2).min(i32::MAX as u32)),
        None => String::new(),
    };
    let kind = if basis.staircase().rank() == 1 { "ideal" } else { "module" };
    legend(out, "//", ring, names)?;
    write!(
        out,
        "ring syzRing = {field}, ({}), ({}{room});\n{kind} syzBasis =",
        names.join(", "),
        singular_order(ring)?
    )
}

pub fn macaulay2_prologue(out: &mut Text, ring: &Ring, names: &[String]) -> Result<()> {
    let field = if ring.prime() == 0 { "QQ".into() } else { format!("(ZZ/{})", ring.prime()) };
    let order = match &ring.order()[..] {
        "lex" => "Lex".into(),
        "degrevlex" => "GRevLex".into(),
        _ => format!("{{{}, Lex}}", weight_rows(ring, "Weights => {", "}")?),
    };
    legend(out, "--", ring, names)?;
    write!(out, "syzRing = {field}[{}, MonomialOrder => {order}];\nsyzBasis = {{", names.join(", "))
}

pub fn sage_prologue(out: &mut Text, ring: &Ring, names: &[String]) -> Result<()> {
    let field = if ring.prime() == 0 { "QQ".into() } else { format!("GF({})", ring.prime()) };
    let (count, list, order) = (names.len(), names.join(", "), sage_order(ring)?);
    legend(out, "#", ring, names)?;
    write!(out, "syzRing = PolynomialRing({field}, {count}, \"{list}\", order={order})\nsyzBasis = [")
}

pub fn magma_prologue(out: &mut Text, basis: &Basis, names: &[String]) -> Result<()> {
    let (ring, count, list) = (basis.ring(), names.len(), names.join(", "));
    ensure!(ring.order.rows.len() == count, Unsupported, "Magma needs a square matrix for the order");
    let field = if ring.prime() == 0 { "Rationals()".into() } else { format!("GF({})", ring.prime()) };
    let order = match &ring.order()[..] {
        "lex" => "\"lex\"".into(),
        "deglex" => "\"glex\"".into(),
        "degrevlex" => "\"grevlex\"".into(),
        _ => format!("\"weight\", [{}]", weight_rows(ring, "", "")?),
    };
    let universe = if basis.staircase().rank() == 1 { "syzRing" } else { "PowerSequence(syzRing)" };
    legend(out, "//", ring, names)?;
    write!(out, "syzRing<{list}> := PolynomialRing({field}, {count}, {order});\nsyzBasis := [{universe} |")
}

/// A letter with digits is a free name in all four systems. Anything else might be a command.
pub fn names(ring: &Ring, format: Format) -> Vec<String> {
    let is_free = |name: &String| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().skip(1).all(|b| b.is_ascii_digit())
    };
    // Singular would read x2 as x^2 if x is a variable too.
    let is_mixed = format == Format::Singular
        && ring
            .names()
            .iter()
            .any(|name| name.len() > 1 && ring.names().iter().any(|other| name.get(..1) == Some(other)));
    if matches!(format, Format::Text | Format::Json) || (ring.names().iter().all(is_free) && !is_mixed) {
        return ring.names().to_vec();
    }
    (1..=ring.variables()).map(|index| format!("x{index}")).collect()
}

/// The rows of the order's matrix, each between `open` and `close`.
fn weight_rows(ring: &Ring, open: &str, close: &str) -> Result<String> {
    text_of(|out| {
        out.join(", ", &ring.order.rows, |out, row| {
            let mut dense = vec![0; ring.variables()];
            row.iter().for_each(|&(variable, weight)| dense[variable] = weight);
            out.push(open).and(out.list(dense)).and(out.push(close))
        })
    })
}

fn singular_order(ring: &Ring) -> Result<String> {
    if ring.order.blocks.iter().any(|block| matches!(block, Block::Matrix(_))) {
        return Ok(weight_rows(ring, "a(", ")")? + ", lp");
    }
    text_of(|out| {
        out.join(", ", &ring.order.blocks, |out, block| match block {
            Block::Degree(weights, reverse) if weights.iter().all(|&w| w == 1) => {
                write!(out, "{}({})", if *reverse { "dp" } else { "Dp" }, weights.len())
            }
            Block::Degree(weights, reverse) => {
                out.push(if *reverse { "wp(" } else { "Wp(" }).and(out.list(weights)).and(out.push(")"))
            }
            _ => write!(out, "lp({})", block.size()),
        })
    })
}

fn sage_order(ring: &Ring) -> Result<String> {
    text_of(|out| {
        out.join(" + ", &ring.order.blocks, |out, block| match block {
            Block::Lex(size) => write!(out, "TermOrder(\"lex\", {size})"),
            Block::Degree(weights, reverse) => {
                let name = if *reverse { "degrevlex" } else { "deglex" };
                match weights.iter().all(|&w| w == 1) {
                    true => write!(out, "TermOrder(\"{name}\", {})", weights.len()),
                    false => write!(out, "TermOrder(\"w{name}\", tuple({weights:?}))"),
                }
            }
            Block::Matrix(rows) => {
                ensure!(rows.len() == block.size(), Unsupported, "Sage needs a square matrix for the order");
                write!(out, "TermOrder(tuple({:?}))", rows.concat())
            }
        })
    })
}

/// As dictionaries, because Python cannot compile a sum of thousands of terms.
pub fn sage_element(out: &mut Text, element: &Matrix) -> Result<()> {
    let (cols, [open, close]) =
        (element.shape().1, if element.ring().prime() == 0 { ["QQ(\"", "\")"] } else { ["", ""] });
    out.push(if cols == 1 { "" } else { "[" })?;
    out.join(", ", 0..cols, |out, col| {
        out.push("syzRing({")?;
        out.join(", ", element.terms(0, col), |out, term| {
            out.push("(").and(out.list(element.monomial(term)))?;
            write!(out, ",): {open}")?;
            out.number(element.coefficients(), term).and(out.push(close))
        })?;
        out.push("})")
    })?;
    out.push(if cols == 1 { "" } else { "]" })
}
