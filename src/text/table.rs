//! Points in a table, as spreadsheets save it. Whatever could be read in two ways is an error.

use super::cursor::{Cursor, excerpt, is_blank, is_newline};
use super::decode::decode;
use super::expression::spelling;
use crate::poly::{Arithmetic, Numbers, Ring, with_arithmetic};
use crate::runtime::{Buffer, Collect, Result};

impl Numbers {
    /// Reads the coordinates of points from CSV or TSV, a point a row.
    ///
    /// Title rows and empty rows are skipped. A header that names the variables selects and orders
    /// the columns. Cells are integers or fractions `a/b`.
    pub fn parse_table(ring: &Ring, text: impl AsRef<[u8]>) -> Result<Self> {
        let text = decode(text.as_ref())?;
        with_arithmetic!(ring.prime(), |field| read(field, ring.names(), &text))
    }
}

fn is_missing(text: &str) -> bool {
    ["NA", "N/A", "#N/A", "NaN", "null", "None"].iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

/// Whether the cell starts like a number, or marks a missing one.
fn looks_numeric(cell: &Cursor) -> bool {
    let mut cursor = *cell;
    let _ = cursor.eat('-') || cursor.eat('+');
    is_missing(cell.rest()) || cursor.peek().is_some_and(|c| c.is_ascii_digit() || c == '.')
}

/// Whether the one cell of a row is words, as in `2024 survey`, and no points in another notation.
fn is_title(cell: &Cursor) -> bool {
    let is_word =
        |word: &str| word.chars().count() >= 3 && word.chars().all(char::is_alphabetic) && !is_missing(word);
    let numbers = cell.rest().split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    numbers.count() == 1 && cell.rest().split(is_blank).any(is_word)
}

/// The separator that `sep=` names, or that the last two rows share. A space stands for any blanks.
fn separator(text: &str) -> char {
    if let Some(named) = text.strip_prefix("sep=").and_then(|rest| rest.chars().next()) {
        return named;
    }
    let is_row = |line: &&str| line.contains(char::is_alphanumeric) && !line.trim_start().starts_with('#');
    let rows: Vec<&str> =
        text.rsplit(is_newline).filter(is_row).map(|row| row.trim_matches(' ')).take(2).collect();
    let holds = |row: &str, separator: char| row.split('"').step_by(2).any(|part| part.contains(separator));
    // A tab beside a comma is padding.
    let is_padded = rows.iter().any(|row| row.contains(",\t") || row.contains("\t,"));
    let shared = |count: usize| {
        let mut marks = [';', '|', '\t', ','].into_iter().filter(|&mark| mark != '\t' || !is_padded);
        marks.find(|&mark| rows.iter().take(count).all(|row| holds(row, mark)))
    };
    shared(2).or(shared(1)).unwrap_or(if rows.first().is_some_and(|row| holds(row, ' ')) { ' ' } else { ',' })
}

/// Reads one row as cursors on its cells, without quotes and blanks.
fn row<'a>(cursor: &mut Cursor<'a>, separator: char, cells: &mut Buffer<Cursor<'a>>) -> Result<()> {
    let is_padding = |c: char| is_blank(c) && (c != separator || c == ' ');
    cells.clear();
    loop {
        cursor.take_while(is_padding);
        let is_quoted = cursor.peek() == Some('"');
        cursor.at += usize::from(is_quoted);
        cursor.take_while(is_padding);
        let start = *cursor;
        if is_quoted {
            while !cursor.take_while(|c| c != '"').is_empty() || cursor.rest().starts_with("\"\"") {
                cursor.at += if cursor.rest().starts_with("\"\"") { 2 } else { 0 };
            }
        } else {
            cursor.take_while(|c| c != separator && !is_newline(c));
        }
        cells.push(start.until(start.at + start.until(cursor.at).rest().trim_end_matches(is_blank).len()))?;
        if is_quoted {
            cursor.expect('"').map_err(|_| start.error("this quotation mark is not closed"))?;
        }
        let has_gap = !cursor.take_while(is_padding).is_empty();
        match cursor.rest().chars().next() {
            None => return Ok(()),
            Some(c) if is_newline(c) => {
                cursor.bump();
                return Ok(());
            }
            Some(c) if c == separator => cursor.bump(),
            Some(_) if separator == ' ' && has_gap => {}
            Some(_) => return Err(cursor.unexpected("a separator after the quoted cell")),
        }
    }
}

/// The column of each variable, if the header names them all.
fn named_columns(header: &[Cursor], names: &[String]) -> Result<Option<Vec<usize>>> {
    // A heading may be spelt otherwise, and go on with a unit.
    let heading = |cell: &Cursor| spelling(&cell.rest()[..Ring::name_len(cell.rest())]);
    let column = |name: &String| {
        let is_alike = |cell: &Cursor| {
            heading(cell).eq_ignore_ascii_case(&spelling(name))
                && !names.iter().any(|other| other == cell.rest())
        };
        header.iter().position(|cell| cell.rest() == name).or_else(|| header.iter().position(is_alike))
    };
    let columns: Vec<usize> = names.iter().filter_map(column).collect();
    if let Some(twice) = columns.iter().find_map(|&j| {
        header[j + 1..].iter().find(|cell| {
            cell.rest() == header[j].rest()
                || (!names.iter().any(|name| name == header[j].rest())
                    && heading(cell) == heading(&header[j]))
        })
    }) {
        return Err(twice.error(format_args!("two columns are named `{}`", excerpt(twice.rest()))));
    }
    if let Some(&shared) =
        columns.iter().enumerate().find_map(|(at, j)| columns[..at].contains(j).then_some(j))
    {
        return Err(header[shared].error("this heading could name two variables"));
    }
    match names.iter().find(|name| column(name).is_none()) {
        None => Ok(Some(columns)),
        Some(_) if columns.is_empty() => Ok(None),
        Some(missing) => {
            Err(header[0].error(format_args!("the header names some of the variables but not `{missing}`")))
        }
    }
}

fn number<A: Arithmetic>(field: A, cell: &Cursor) -> Result<A::Scalar> {
    let mut cursor = *cell;
    let is_negative = !cursor.eat('+') && cursor.eat('-');
    let numerator = cursor.take_while(|c| c.is_ascii_digit());
    let denominator = cursor.eat('/').then(|| cursor.take_while(|c| c.is_ascii_digit()));
    if numerator.is_empty() || denominator == Some("") || !cursor.rest().is_empty() {
        let why = match cursor.peek() {
            _ if cell.rest().is_empty() => return Err(cell.error("this cell is empty")),
            Some('.' | ',' | 'e' | 'E') if looks_numeric(cell) => {
                "a decimal number, or has a thousands separator"
            }
            _ => "not a number",
        };
        return Err(cell.error(format_args!(
            "`{}` is {why}: write an integer or a fraction such as 3/2",
            excerpt(cell.rest())
        )));
    }
    let mut value = field.decimal(numerator.as_bytes());
    if let Some(denominator) = denominator {
        let inverse = field.reciprocal(&field.decimal(denominator.as_bytes()));
        value = field.times(
            &value,
            &inverse.ok_or_else(|| cell.error("division by zero: this denominator is 0 in the field"))?,
        );
    }
    Ok(if is_negative { field.opposite(&value) } else { value })
}

fn read<A: Arithmetic>(field: A, names: &[String], text: &str) -> Result<Numbers> {
    let (mut cursor, separator) = (Cursor::new(text), separator(text));
    let (mut cells, mut scalars, mut header) = (Buffer::new(), Buffer::new(), Buffer::new());
    // The column of each variable, and the width of the header if it chose them.
    let (mut columns, mut width) = (None::<Vec<usize>>, None);
    while !cursor.rest().is_empty() {
        if cursor
            .rest()
            .strip_prefix('#')
            .is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_uppercase() || c == separator))
        {
            let mut remark = cursor;
            cursor.take_while(|c| !is_newline(c));
            // NumPy writes its header as a comment.
            remark.bump();
            if columns.is_none() && row(&mut remark.until(cursor.at), separator, &mut cells).is_ok() {
                columns = named_columns(&cells, names).unwrap_or(None);
                width = columns.as_ref().map(|_| cells.len());
            }
        }
        row(&mut cursor, separator, &mut cells)?;
        let filled = || (0..cells.len()).filter(|&j| !cells[j].rest().is_empty());
        if filled().next().is_none() {
            continue;
        }
        if columns.is_none() {
            if names.len() > 1
                && filled().count() == 1
                && filled().any(|j| looks_numeric(&cells[j]) && is_title(&cells[j]))
            {
                continue;
            }
            if !cells.iter().any(looks_numeric) {
                header = Buffer::copy_of(&cells)?;
                columns = named_columns(&header, names).unwrap_or(None);
                width = columns.as_ref().map(|_| header.len());
                continue;
            }
            named_columns(&header, names)?;
            let first = filled().next().filter(|&first| first + names.len() <= cells.len()).unwrap_or(0);
            let found = if filled().count() == names.len() {
                filled().buffer()?
            } else {
                (first..first + names.len()).buffer()?
            };
            columns = Some(found.into_vec());
        }
        let columns = columns.as_ref().expect("set above");
        let is_stray =
            |&j: &usize| width.map_or_else(|| columns.binary_search(&j).is_err(), |width| j >= width);
        if filled().any(|j| is_stray(&j)) || columns.iter().any(|&j| j >= cells.len()) {
            let advice = "a decimal comma splits a number in two, and other columns need a header that names the variables";
            return Err(cells[0].error(format_args!(
                "this row has {} cells, and there are {} variables ({advice})",
                filled().count(),
                names.len()
            )));
        }
        columns.iter().try_for_each(|&j| scalars.push(number(field, &cells[j])?))?;
    }
    if scalars.is_empty() {
        return Err(header.first().unwrap_or(&Cursor::new("")).error("the table has no row of numbers"));
    }
    Ok(field.numbers(scalars))
}
