//! Rows of entries: one to a line, or in brackets of any kind, as other systems print them.

use super::cursor::{Cursor, is_newline};
use super::decode::decode;
use super::expression::Reader;
use crate::poly::{Arithmetic, Matrix, MatrixBuilder, Numbers, Ring, with_arithmetic};
use crate::runtime::{Buffer, Result};

/// The deepest list: rows, in a list, in a wrapper such as `matrix(…)`.
const MOST_LISTS: usize = 3;

/// What [`rows`] meets.
pub enum Item<'a> {
    /// An entry starts at the cursor, and the visitor reads it.
    Entry,
    /// A row that began at this place has ended, after this many entries.
    End(Cursor<'a>, usize),
}

type Visitor<'v, 'a> = &'v mut dyn FnMut(&mut Cursor<'a>, Item<'a>) -> Result<()>;

/// The bracket that closes the list at the cursor. A parenthesis is a list if it holds a comma.
fn list_end(cursor: &Cursor) -> Option<char> {
    let (mut ahead, mut depth) = (*cursor, 0usize);
    match cursor.peek()? {
        '[' => return Some(']'),
        '{' => return Some('}'),
        '(' => {}
        _ => return None,
    }
    loop {
        match ahead.next_anywhere()? {
            '(' => depth += 1,
            ')' if depth == 1 => return None,
            ')' => depth -= 1,
            ',' | '[' => return Some(')'),
            c if c.is_alphabetic() || c == '_' => {
                ahead.at += Ring::name_len(ahead.rest());
                continue;
            }
            _ => {}
        }
        ahead.bump();
    }
}

/// Skips Singular's `G[1]=` and a wrapper such as `ideal` before a list.
fn skip_label(cursor: &mut Cursor, is_variable: &dyn Fn(&str) -> bool) -> Result<()> {
    if !cursor.peek().is_some_and(|c| c.is_alphabetic() || c == '_') {
        return Ok(());
    }
    let mut ahead = *cursor;
    ahead.at += Ring::name_len(cursor.rest());
    if ahead.eat('=') && cursor.rest()[..ahead.at - cursor.at].contains(']') {
        if cursor.rest()[..ahead.at - cursor.at].contains(',') {
            return Err(
                cursor.error("a matrix cannot be listed entry by entry: write a row a line, with commas")
            );
        }
        *cursor = ahead;
        cursor.next_on_line();
        return Ok(());
    }
    let mut ahead = *cursor;
    let word = ahead.take_while(char::is_alphabetic);
    let is_wrapper = ["ideal", "matrix", "vector"].iter().any(|wrapper| word.eq_ignore_ascii_case(wrapper));
    if is_wrapper && !is_variable(word) && matches!(ahead.next_on_line(), Some('(' | '[' | '{')) {
        *cursor = ahead;
    }
    Ok(())
}

/// Reads all rows of a section. With `wrapping`, a row in brackets may go on after a comma and a line end.
pub fn rows<'a>(
    cursor: &mut Cursor<'a>,
    is_variable: &dyn Fn(&str) -> bool,
    wrapping: bool,
    visit: Visitor<'_, 'a>,
) -> Result<()> {
    while cursor.next_anywhere().is_some() {
        skip_label(cursor, is_variable)?;
        if let Some(close) = list_end(cursor) {
            list(cursor, close, 1, wrapping, visit)?;
        } else {
            let start = *cursor;
            let count = line(cursor, visit)?;
            visit(cursor, Item::End(start, count))?;
        }
        let is_separated = cursor.eat(',') || cursor.eat(';');
        if !is_separated && !cursor.next_on_line().is_none_or(is_newline) {
            return Err(cursor.unexpected("an operator, a comma or the end of the line"));
        }
    }
    Ok(())
}

/// Reads entries up to the end of the line, and returns how many.
pub fn line<'a>(cursor: &mut Cursor<'a>, visit: Visitor<'_, 'a>) -> Result<usize> {
    for count in 1.. {
        visit(cursor, Item::Entry)?;
        if !cursor.eat(',') || cursor.next_on_line().is_none_or(|c| is_newline(c) || c == ':') {
            return Ok(count);
        }
    }
    unreachable!("the text ends")
}

fn list<'a>(
    cursor: &mut Cursor<'a>,
    close: char,
    depth: usize,
    wrapping: bool,
    visit: Visitor<'_, 'a>,
) -> Result<()> {
    let (start, mut count) = (*cursor, 0);
    cursor.in_list = true;
    cursor.bump();
    cursor.next_anywhere();
    let holds_rows = depth < MOST_LISTS && list_end(cursor).is_some();
    while cursor.next_anywhere() != Some(close) {
        if holds_rows {
            let inner = list_end(cursor)
                .ok_or_else(|| cursor.unexpected(&format!("a row in brackets or `{close}`")))?;
            list(cursor, inner, depth + 1, wrapping, visit)?;
            cursor.eat(',');
            continue;
        }
        visit(cursor, Item::Entry)?;
        count += 1;
        if cursor.next_anywhere() != Some(close) {
            if !cursor.eat(',') {
                return Err(cursor.unexpected(&format!("an operator, a comma or `{close}`")));
            }
            if !wrapping
                && cursor.next_on_line().is_some_and(is_newline)
                && cursor.next_anywhere() != Some(close)
            {
                return Err(cursor.error("it is unclear whether this starts a new row: put each row in its own brackets, on one line"));
            }
        }
    }
    cursor.bump();
    cursor.in_list = start.in_list;
    if count == 1 {
        cursor.refuse_loose_sign(&start)?;
    }
    if holds_rows { Ok(()) } else { visit(cursor, Item::End(start, count)) }
}

impl<A: Arithmetic> Reader<'_, A> {
    /// Reads all entries of a section, whatever rows they are in.
    pub fn entries<'a>(
        &mut self,
        cursor: &mut Cursor<'a>,
        mut entry: impl FnMut(&mut Self, &mut Cursor<'a>) -> Result<()>,
    ) -> Result<()> {
        let is_variable = self.wrapper_test();
        rows(cursor, &is_variable, true, &mut |cursor, item| {
            if let Item::Entry = item { entry(self, cursor) } else { Ok(()) }
        })
    }

    /// Says whether a word that usually wraps a list is a variable here.
    pub fn wrapper_test(&self) -> impl Fn(&str) -> bool + use<A> {
        let taken = ["ideal", "Ideal", "matrix", "Matrix", "vector", "Vector"]
            .map(|word| self.is_variable(word).then_some(word));
        move |word| taken.contains(&Some(word))
    }

    /// Reads a matrix. If it must have `cols = Some(1)` column, each entry is a row, however they are grouped.
    pub fn matrix(&mut self, ring: &Ring, cursor: &mut Cursor, mut cols: Option<usize>) -> Result<Matrix> {
        let (mut builder, mut count, is_column) = (MatrixBuilder::new(ring, self.field)?, 0, cols == Some(1));
        let (is_variable, mut is_row_start) = (self.wrapper_test(), false);
        rows(cursor, &is_variable, cols.is_some(), &mut |cursor, item| match item {
            Item::Entry => {
                if std::mem::take(&mut is_row_start) && !cursor.in_list && cursor.peek() == Some('+') {
                    return Err(cursor.error("it is unclear whether this line is a new row: end the line before with the `+`, or drop it"));
                }
                self.polynomial(cursor, &mut |monomial, scalar| {
                    builder.term(&monomial[..monomial.len() - 1], scalar)
                })?;
                builder.end_entry()
            }
            Item::End(start, entries) => {
                is_row_start = true;
                let expected = *cols.get_or_insert(entries);
                count += if is_column { entries } else { 1 };
                if is_column || entries == expected {
                    Ok(())
                } else {
                    Err(start
                        .error(format_args!("this row has {entries} entries, and {expected} are expected")))
                }
            }
        })?;
        builder.finish(count, cols.unwrap_or(0))
    }

    /// Reads numbers, whatever rows they are in.
    pub fn numbers(&mut self, cursor: &mut Cursor) -> Result<Numbers> {
        let mut scalars = Buffer::new();
        self.entries(cursor, |reader, cursor| scalars.push(reader.scalar(cursor)?))?;
        Ok(self.field.numbers(scalars))
    }
}

impl Matrix {
    /// Reads a matrix as a problem file has it: a row a line, or rows in brackets.
    pub fn parse(ring: &Ring, text: impl AsRef<[u8]>) -> Result<Self> {
        let text = decode(text.as_ref())?;
        with_arithmetic!(ring.prime(), |field| Reader::new(field, ring.names(), text.len()).matrix(
            ring,
            &mut Cursor::new(&text),
            None
        ))
    }
}

impl Numbers {
    /// Reads integers and fractions of any length, separated by commas or line ends.
    pub fn parse(ring: &Ring, text: impl AsRef<[u8]>) -> Result<Self> {
        let text = decode(text.as_ref())?;
        with_arithmetic!(ring.prime(), |field| Reader::new(field, &[], text.len())
            .numbers(&mut Cursor::new(&text)))
    }
}
