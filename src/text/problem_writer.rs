//! Writes a problem file.

use super::print::{Text, text_of};
use crate::poly::{IdealKind, Order};
use crate::problem::{Problem, Sites, Submodule};
use crate::runtime::Result;

impl Problem {
    /// The problem file that [`parse`](Self::parse) reads back as this problem.
    pub fn to_text(&self) -> Result<String> {
        text_of(|out| {
            writeln!(out, "prime: {}\nvariables: {}", self.ring().prime(), self.ring().names().join(", "))?;
            write_order(out, "", &self.order)?;
            if let Submodule::Matrices { dimension, matrices, residual } = &self.submodule {
                writeln!(out, "dimension: {dimension}\nresidual:")?;
                for row in 0..self.order.rank {
                    out.push("  [")?;
                    out.join(", ", 0..*dimension, |out, j| out.number(residual, row * dimension + j))?;
                    out.push("]\n")?;
                }
                for (variable, matrix) in matrices.iter().enumerate() {
                    writeln!(out, "multiplication[{}]:", variable + 1)?;
                    for (index, [i, j]) in matrix.places.iter().enumerate() {
                        write!(out, "  {}, {}, ", i + 1, j + 1)?;
                        out.number(&matrix.values, index)?;
                        out.push("\n")?;
                    }
                }
                return Ok(());
            }
            out.push("matrix:\n")?;
            out.matrix(&self.matrix, "  ")?;
            match &self.submodule {
                Submodule::Sites(sites) => write_sites(out, self.ring().names(), sites),
                // Without rows the file cannot show the columns, and N does not matter.
                Submodule::Basis { elements, order } if self.order.rank > 0 => {
                    write_order(out, "basis ", order)?;
                    out.push("basis:\n")?;
                    out.matrix(elements, "  ")
                }
                _ => Ok(()),
            }
        })
    }
}

fn write_order(out: &mut Text, prefix: &str, order: &Order) -> Result<()> {
    write!(out, "{prefix}order: {}\n{prefix}position: {}", order.ring.order, order.module.position.name())?;
    if let Some(shifts) = &order.module.shifts {
        write!(out, "\n{prefix}shifts: ")?;
        out.list(shifts.iter())?;
    }
    if let Some(exponents) = &order.module.schreyer {
        write!(out, "\n{prefix}schreyer: ")?;
        out.join(", ", exponents.chunks(order.variables()), |out, monomial| {
            out.monomial(order.ring.names(), monomial)
        })?;
    }
    out.push("\n")
}

fn write_sites(out: &mut Text, names: &[String], sites: &Sites) -> Result<()> {
    for (index, place) in sites.places.iter().enumerate() {
        if index == 0 || sites.places[index - 1].column != place.column {
            match place.column {
                Some(column) => writeln!(out, "points[{}]:", column + 1)?,
                None => out.push("points:\n")?,
            }
        }
        out.push("  ")?;
        out.join(", ", 0..names.len(), |out, j| out.number(&sites.coordinates, index * names.len() + j))?;
        match &sites.ideals[place.ideal].0 {
            IdealKind::Degree(1) => {}
            IdealKind::Degree(degree) => write!(out, " : {degree}")?,
            IdealKind::Generated { exponents, .. } => {
                out.push(" : ")?;
                out.join(", ", exponents.chunks(names.len()), |out, monomial| out.monomial(names, monomial))?;
            }
        }
        out.push("\n")?;
    }
    Ok(())
}
