//! Cuts a problem file into its sections.

use super::cursor::{Cursor, excerpt, is_blank, is_newline};
use super::print::Text;
use crate::runtime::{Buffer, Result};

const NAMES: [&str; 17] = [
    "prime",
    "variables",
    "order",
    "position",
    "shifts",
    "schreyer",
    "matrix",
    "modulo",
    "points",
    "basis",
    "basis order",
    "basis position",
    "basis shifts",
    "basis schreyer",
    "dimension",
    "multiplication",
    "residual",
];
/// These may come many times, and take an index.
const INDEXED: [&str; 3] = ["modulo", "points", "multiplication"];

#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub name: &'static str,
    /// Counted from 0.
    pub index: Option<usize>,
    pub header: Cursor<'a>,
    pub value: Cursor<'a>,
}

impl<'a> Section<'a> {
    /// Where the value starts.
    pub fn start(&self) -> Cursor<'a> {
        let mut cursor = self.value;
        if cursor.next_anywhere().is_some() { cursor } else { self.header }
    }

    /// Says that a failure is about this section's value.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.start().locate(error))
    }

    /// The value on one line, without comments, with plain spaces and signs.
    pub fn plain(&self) -> Result<String> {
        let (mut cursor, mut text) = (self.value, Text::default());
        loop {
            let at = cursor.at;
            let Some(c) = cursor.next_anywhere() else { return Ok(text.into_string()) };
            text.push(if cursor.at > at && !text.is_empty() { " " } else { "" })?;
            text.push_char(if c.is_control() { char::REPLACEMENT_CHARACTER } else { c })?;
            cursor.bump();
        }
    }
}

pub struct Sections<'a>(pub Buffer<Section<'a>>);

impl<'a> Sections<'a> {
    pub fn split(text: &'a str) -> Result<Self> {
        let (mut cursor, mut sections) = (Cursor::new(text), Self(Buffer::new()));
        while cursor.next_anywhere().is_some() {
            if let Some(section) = header(&mut cursor)? {
                if !INDEXED.contains(&section.name) && sections.find(section.name).is_some() {
                    return Err(section
                        .header
                        .error(format_args!("the section `{}` comes twice", section.name)));
                }
                if let Some(last) = sections.0.last_mut() {
                    last.value = last.value.until(section.header.at);
                }
                sections.0.push(section)?;
            } else if sections.0.is_empty() {
                return Err(cursor.unexpected("a section such as `prime: 65521`"));
            }
            cursor.take_while(|c| !is_newline(c));
        }
        Ok(sections)
    }

    pub fn find(&self, name: &str) -> Option<Section<'a>> {
        self.0.iter().find(|section| section.name == name).copied()
    }

    pub fn required(&self, name: &str) -> Result<Section<'a>> {
        self.find(name).ok_or_else(|| Cursor::new("").error(format_args!("the section `{name}:` is missing")))
    }
}

/// Reads `name:` or `name[j]:`, if the line starts with words and a colon.
fn header<'a>(cursor: &mut Cursor<'a>) -> Result<Option<Section<'a>>> {
    let (header, mut ahead) = (*cursor, *cursor);
    let words = ahead.take_while(|c| c.is_alphabetic() || is_blank(c) || c == '_');
    let mut index_at = ahead;
    let has_index = !ahead.take_while(|c| c.is_ascii_digit() || is_blank(c) || "[]-".contains(c)).is_empty();
    if words.is_empty() || !ahead.eat(':') {
        return Ok(None);
    }
    let parts = || words.split(|c: char| !c.is_alphabetic()).filter(|part| !part.is_empty());
    let is_named = |name: &&str| {
        name.split(' ').count() == parts().count()
            && name.split(' ').zip(parts()).all(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let unknown = || {
        header.error(format_args!(
            "unknown section `{}`: the sections are {}",
            excerpt(words.trim()),
            NAMES.join(", ")
        ))
    };
    let (name, mut index) = (NAMES.into_iter().find(is_named).ok_or_else(unknown)?, None);
    if has_index {
        if !INDEXED.contains(&name) {
            return Err(index_at.error(format_args!("the section `{name}` takes no index")));
        }
        index_at.expect('[')?;
        let number = index_at.number(u32::MAX.into(), "this index")? as usize;
        index = Some(number.checked_sub(1).ok_or_else(|| header.error("indices are counted from 1"))?);
        index_at.expect(']')?;
        index_at.expect(':')?;
    }
    *cursor = ahead;
    Ok(Some(Section { name, index, header, value: ahead }))
}
