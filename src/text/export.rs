//! A basis as text, as JSON, or as a script for another system.

use super::print::text_of;
use super::{json, scripts};
use crate::basis::Basis;
use crate::runtime::{Result, named};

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
        named(&Self::ALL, Self::name, "format", name)
    }
}

impl Basis {
    /// The basis in this format.
    pub fn to_text(&self, format: Format) -> Result<String> {
        text_of(|out| self.write(format, |piece| out.push(piece)))
    }

    /// Passes the text to `sink` piece by piece, so that it never exists whole.
    pub fn write(&self, format: Format, mut sink: impl FnMut(&str) -> Result<()>) -> Result<()> {
        let (names, is_ideal) = (scripts::names(self.ring(), format), self.staircase().rank() == 1);
        sink(&text_of(|out| match format {
            Format::Text => Ok(()),
            Format::Json => json::prologue(out, self),
            Format::Singular => scripts::singular_prologue(out, self, &names),
            Format::Macaulay2 => scripts::macaulay2_prologue(out, self.ring(), &names),
            Format::Sage => scripts::sage_prologue(out, self.ring(), &names),
            Format::Magma => scripts::magma_prologue(out, self, &names),
        })?)?;
        for (index, element) in self.each_element()?.enumerate() {
            let element = element?;
            sink(&text_of(|out| {
                out.push(match format {
                    Format::Text => "",
                    _ if index == 0 => "\n  ",
                    _ => ",\n  ",
                })?;
                match format {
                    Format::Text => out.matrix(&element, ""),
                    Format::Json => json::element(out, &element),
                    Format::Sage => scripts::sage_element(out, &element),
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
}
