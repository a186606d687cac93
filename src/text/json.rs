//! A basis as one JSON object.
//!
//! Names and orders hold no quotes, backslashes or control characters, so nothing needs escaping.

use super::print::Text;
use crate::basis::Basis;
use crate::poly::{Matrix, Monomials, position};
use crate::runtime::Result;

pub fn prologue(out: &mut Text, basis: &Basis) -> Result<()> {
    let (ring, parts) = (basis.ring(), &basis.staircase().0);
    write!(
        out,
        "{{\"prime\": \"{}\", \"variables\": [\"{}\"], \"order\": \"{}\"",
        ring.prime(),
        ring.names().join("\", \""),
        ring.order()
    )?;
    write!(
        out,
        ", \"position\": \"{}\", \"rank\": {}, \"dimension\": {}",
        parts.order.module.position.name(),
        parts.order.rank,
        basis.dimension()
    )?;
    write!(out, ", \"reduced\": {}, \"algorithm\": \"{}\"", basis.is_reduced(), basis.algorithm().name())?;
    let mut monomials = |key: &str, monomials: &Monomials| {
        write!(out, ",\n\"{key}\": [")?;
        out.join(", ", monomials.iter(), |out, monomial| {
            write!(out, "[{:?}, {}]", &monomial[..ring.variables()], position(monomial))
        })?;
        out.push("]")
    };
    monomials("leading", &parts.leading)?;
    monomials("staircase", &parts.standard)?;
    out.push(",\n\"elements\": [")
}

pub fn element(out: &mut Text, element: &Matrix) -> Result<()> {
    out.push("[")?;
    out.join(", ", 0..element.shape().1, |out, col| {
        out.push("[")?;
        out.join(", ", element.terms(0, col), |out, term| {
            out.push("[\"").and(out.number(element.coefficients(), term))?;
            write!(out, "\", {:?}]", element.monomial(term))
        })?;
        out.push("]")
    })?;
    out.push("]")
}
