//! A basis as text, as JSON, or as a script for another system.
//!
//! A script defines `syzRing`, and `syzBasis` as a list, ideal or module. It carries the order of the
//! ring, not that of the positions. A name that could mean something there is replaced.

use super::print::{Text, text_of};
use crate::basis::Basis;
use crate::poly::{Block, Matrix, Monomials, Ring, position};
use crate::runtime::{Result, ensure, error};

/// The ways to print a basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An element a line.
    #[default]
    Text = 0,
    /// One JSON object, with numbers of the field as strings.
    Json = 1,
    /// A Singular script.
    Singular = 2,
    /// A Macaulay2 script.
    Macaulay2 = 3,
    /// A Sage script.
    Sage = 4,
    /// A Magma script.
    Magma = 5,
}

impl Format {
    /// By number.
    pub(crate) const ALL: [Self; 6] =
        [Self::Text, Self::Json, Self::Singular, Self::Macaulay2, Self::Sage, Self::Magma];

    /// The name that the program's `--format` takes.
    pub fn name(self) -> &'static str {
        ["text", "json", "singular", "macaulay2", "sage", "magma"][self as usize]
    }
}

impl std::str::FromStr for Format {
    type Err = crate::runtime::Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            error!(InvalidArgument, "unknown format `{name}`: use {}", Self::ALL.map(Self::name).join(", "))
        })
    }
}

impl Basis {
    /// The basis in this format.
    pub fn to_text(&self, format: Format) -> Result<String> {
        text_of(|out| self.write(format, |piece| out.push(piece)))
    }

    /// Passes the text to `sink` piece by piece, so that it never exists whole.
    pub fn write(&self, format: Format, mut sink: impl FnMut(&str) -> Result<()>) -> Result<()> {
        let (names, is_ideal) = (script_names(self.ring(), format), self.staircase().rank() == 1);
        sink(&text_of(|out| self.prologue(out, format, &names))?)?;
        for index in 0..self.len() {
            let element = self.elements(index..index + 1)?;
            sink(&text_of(|out| {
                out.push(match format {
                    Format::Text => "",
                    _ if index == 0 => "\n  ",
                    _ => ",\n  ",
                })?;
                match format {
                    Format::Text => out.matrix(&element, ""),
                    Format::Json => json_element(out, &element),
                    Format::Sage => sage_element(out, &element),
                    Format::Macaulay2 => out.vector(&names, &element, 0, ["{", "}"]),
                    Format::Singular | Format::Magma => out.vector(&names, &element, 0, ["[", "]"]),
                }
            })?)?;
        }
        sink(match format {
            Format::Text => "",
            Format::Json => "\n]}\n",
            Format::Singular if self.is_empty() => " 0;\n",
            Format::Singular => ";\n",
            Format::Macaulay2 if is_ideal => "\n} / (f -> promote(f, syzRing));\n",
            Format::Macaulay2 => "\n} / (v -> v / (f -> promote(f, syzRing)));\n",
            Format::Sage => "\n]\n",
            Format::Magma => "\n];\n",
        })
    }

    fn prologue(&self, out: &mut Text, format: Format, names: &[String]) -> Result<()> {
        let (ring, is_ideal, list) = (self.ring(), self.staircase().rank() == 1, names.join(", "));
        let (prime, variables) = (ring.prime(), ring.variables());
        if names != ring.names() {
            let comment = if format == Format::Sage {
                "#"
            } else if format == Format::Macaulay2 {
                "--"
            } else {
                "//"
            };
            names
                .iter()
                .zip(ring.names())
                .try_for_each(|(new, old)| writeln!(out, "{comment} {new} stands for {old}"))?;
        }
        let field = |rationals: &str, modular: String| if prime == 0 { rationals.into() } else { modular };
        match format {
            Format::Text => Ok(()),
            Format::Json => self.json_prologue(out),
            Format::Singular => {
                let field = if prime < 1 << 31 { prime.to_string() } else { format!("(integer, {prime})") };
                let degree = self
                    .staircase()
                    .0
                    .leading
                    .degrees()
                    .into_iter()
                    .chain(self.support().degrees())
                    .max()
                    .unwrap_or(0);
                let room = if degree < 1 << 14 {
                    String::new()
                } else {
                    format!(", L({})", degree.saturating_mul(2).min(i32::MAX as u32))
                };
                let kind = if is_ideal { "ideal" } else { "module" };
                write!(
                    out,
                    "ring syzRing = {field}, ({list}), ({}{room});\n{kind} syzBasis =",
                    singular_order(ring)?
                )
            }
            Format::Macaulay2 => {
                let order = match &ring.order()[..] {
                    "lex" => "Lex".into(),
                    "degrevlex" => "GRevLex".into(),
                    _ => format!("{{{}, Lex}}", weight_rows(ring, "Weights => {", "}")?),
                };
                write!(
                    out,
                    "syzRing = {}[{list}, MonomialOrder => {order}];\nsyzBasis = {{",
                    field("QQ", format!("(ZZ/{prime})"))
                )
            }
            Format::Sage => {
                let (field, order) = (field("QQ", format!("GF({prime})")), sage_order(ring)?);
                write!(
                    out,
                    "syzRing = PolynomialRing({field}, {variables}, \"{list}\", order={order})\nsyzBasis = ["
                )
            }
            Format::Magma => {
                ensure!(
                    ring.order.rows.len() == variables,
                    Unsupported,
                    "Magma needs a square matrix for the order"
                );
                let order = match &ring.order()[..] {
                    "lex" => "\"lex\"".into(),
                    "deglex" => "\"glex\"".into(),
                    "degrevlex" => "\"grevlex\"".into(),
                    _ => format!("\"weight\", [{}]", weight_rows(ring, "", "")?),
                };
                let (field, universe) = (
                    field("Rationals()", format!("GF({prime})")),
                    if is_ideal { "syzRing" } else { "PowerSequence(syzRing)" },
                );
                write!(
                    out,
                    "syzRing<{list}> := PolynomialRing({field}, {variables}, {order});\nsyzBasis := [{universe} |"
                )
            }
        }
    }

    /// Names and orders hold no quotes, backslashes or control characters, so nothing needs escaping.
    fn json_prologue(&self, out: &mut Text) -> Result<()> {
        let (ring, parts) = (self.ring(), &self.staircase().0);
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
            self.dimension()
        )?;
        write!(out, ", \"reduced\": {}, \"algorithm\": \"{}\"", self.is_reduced(), self.algorithm().name())?;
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
}

/// A letter with digits is a free name in all four systems. Anything else might be a command.
fn script_names(ring: &Ring, format: Format) -> Vec<String> {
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

fn json_element(out: &mut Text, element: &Matrix) -> Result<()> {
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

/// As dictionaries, because Python cannot compile a sum of thousands of terms.
fn sage_element(out: &mut Text, element: &Matrix) -> Result<()> {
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
