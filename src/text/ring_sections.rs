//! The sections of a problem file that give the ring.

use super::expression::Reader;
use super::sections::Section;
use crate::poly::{Rationals, Ring};
use crate::runtime::{Buffer, Result, error};

pub fn prime(section: Section) -> Result<u64> {
    let mut cursor = section.start();
    if section.plain()?.eq_ignore_ascii_case("QQ") {
        return Ok(0);
    }
    cursor = if cursor.at == section.header.at { section.value } else { cursor };
    cursor.at += ["GF", "ZZ/"]
        .iter()
        .find(|prefix| cursor.rest().get(..prefix.len()).is_some_and(|own| own.eq_ignore_ascii_case(prefix)))
        .map_or(0, |prefix| prefix.len());
    let value = Reader::new(Rationals, &[], 0).scalar(&mut cursor)?;
    cursor.expect_end()?;
    let prime = u64::try_from(value.numer()).ok().filter(|_| value.is_integer());
    let prime =
        section.blame(prime.ok_or_else(|| {
            error!(NotPrime, "the modulus must be a prime below 2^64, or 0 for the rationals")
        }))?;
    section.blame(Ring::check_prime(prime)).map(|()| prime)
}

pub fn names(section: Section<'_>) -> Result<Buffer<&str>> {
    let (mut cursor, mut names) = (section.value, Buffer::new());
    while let Some(c) = cursor.next_anywhere() {
        match Ring::name_len(cursor.rest()) {
            0 if ",;()[]{}<>'\"".contains(c) => cursor.bump(),
            0 => return Err(cursor.unexpected("a name such as x, x_1, x(1) or x[1]")),
            len => {
                names.push(&cursor.rest()[..len])?;
                cursor.at += len;
            }
        }
    }
    section.blame(Ring::check_names(&names)).map(|()| names)
}

pub fn ring(prime: u64, names: &[impl AsRef<str>], order: Option<Section>) -> Result<Ring> {
    match order {
        Some(section) => section.blame(Ring::new(prime, names, &section.plain()?)),
        None => Ring::new(prime, names, "degrevlex"),
    }
}
