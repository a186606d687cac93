//! Reads a problem file.

use super::cursor::{Cursor, excerpt, is_newline};
use super::decode::decode;
use super::expression::Reader;
use super::lists::{Item, line, rows};
use super::ring_sections::{names, prime, ring};
use super::sections::{Section, Sections};
use crate::poly::{
    Arithmetic, MOST_EXPONENT, MOST_POSITIONS, Matrix, ModuleOrder, MonomialIdeal, Position, Ring,
    with_arithmetic,
};
use crate::problem::{Problem, SparseMatrix};
use crate::runtime::{Buffer, Options, Result, Run};

impl Problem {
    /// Reads a problem file, as `docs/format.md` describes it. Errors give line, column and cause.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self> {
        Self::parse_with(text, &Options::new())
    }

    /// [`parse`](Self::parse), within the memory limit of `options`.
    pub fn parse_with(text: impl AsRef<[u8]>, options: &Options) -> Result<Self> {
        Run::on_this_thread(&Options::new().memory_limit(options.memory_limit), |_| {
            let text = decode(text.as_ref())?;
            let sections = Sections::split(&text)?;
            let (prime, names) =
                (prime(sections.required("prime")?)?, names(sections.required("variables")?)?);
            let ring = ring(prime, &names, sections.find("order"))?;
            with_arithmetic!(prime, |field| File {
                sections: &sections,
                ring: &ring,
                reader: Reader::new(field, ring.names(), text.len())
            }
            .problem())
        })
    }
}

struct File<'a, A> {
    sections: &'a Sections<'a>,
    ring: &'a Ring,
    reader: Reader<'a, A>,
}

impl<A: Arithmetic> File<'_, A> {
    fn problem(&mut self) -> Result<Problem> {
        let kind = |section: &Section| match section.name {
            "modulo" | "points" => Some("points"),
            "dimension" | "multiplication" | "residual" => Some("matrices"),
            name => name.starts_with("basis").then_some("basis"),
        };
        let mut conditions = self.sections.0.iter().filter(|section| kind(section).is_some());
        let first = conditions.next();
        if let Some((other, first)) = conditions.find(|other| kind(other) != first.and_then(kind)).zip(first)
        {
            return Err(other
                .header
                .error(format_args!("`{}` cannot be used together with `{}`", other.name, first.name)));
        }
        let mut problem = match first.and_then(kind) {
            Some("basis") => self.with_basis()?,
            Some("matrices") => self.with_matrices()?,
            _ => self.with_points()?,
        };
        let (order, section) = self.module_order("")?;
        problem
            .set_order(&order)
            .map_err(|error| section.map_or(error.clone(), |section| section.start().locate(error)))?;
        Ok(problem)
    }

    fn matrix(&mut self) -> Result<Matrix> {
        self.sections.find("matrix").map_or_else(
            || Matrix::one(self.ring),
            |mut section| self.reader.matrix(self.ring, &mut section.value, None),
        )
    }

    /// The order in the sections with this prefix, and the section that gives its offsets.
    fn module_order(&mut self, prefix: &str) -> Result<(ModuleOrder, Option<Section<'_>>)> {
        let [position, shifts, schreyer] =
            ["position", "shifts", "schreyer"].map(|name| self.sections.find(&format!("{prefix}{name}")));
        let read_position = |section: Section| {
            let text = section.plain()?;
            let is_named = |position: &Position| position.name().eq_ignore_ascii_case(&text);
            let unknown = || {
                section.start().error(format_args!(
                    "unknown position `{}`: use top, pot, top descending or pot descending",
                    excerpt(&text)
                ))
            };
            Position::ALL.into_iter().find(is_named).ok_or_else(unknown)
        };
        let position = position.map_or(Ok(Position::Top), read_position)?;
        let order = match (shifts, schreyer) {
            (Some(_), Some(section)) => {
                return Err(section.header.error("`schreyer` cannot be used together with `shifts`"));
            }
            (Some(mut section), None) => {
                let mut values = Buffer::new();
                self.reader.entries(&mut section.value, |_, cursor| {
                    let is_negative = !cursor.eat('+') && cursor.eat('-');
                    let size = i128::from(
                        cursor.number(i64::MAX as u64 + u64::from(is_negative), "the size of this shift")?,
                    );
                    values.push(if is_negative { -size } else { size } as i64)
                })?;
                ModuleOrder::shifted(position, &values)?
            }
            (None, Some(mut section)) => {
                ModuleOrder::schreyer(position, &self.monomials(&mut section.value)?)?
            }
            (None, None) => ModuleOrder::new(position),
        };
        Ok((order, shifts.or(schreyer)))
    }

    fn monomials(&mut self, cursor: &mut Cursor) -> Result<Buffer<u32>> {
        let mut exponents = Buffer::new();
        self.reader.entries(cursor, |reader, cursor| reader.monomial(cursor, &mut exponents))?;
        Ok(exponents)
    }

    /// Reads `degree n` if that comes next.
    fn degree(&self, cursor: &mut Cursor) -> Result<Option<MonomialIdeal>> {
        let mut ahead = *cursor;
        ahead.next_anywhere();
        if !(ahead.take_while(char::is_alphabetic).eq_ignore_ascii_case("degree")
            && ahead.next_on_line().is_some_and(|c| c.is_ascii_digit() || c == '-'))
        {
            return Ok(None);
        }
        *cursor = ahead;
        Ok(Some(MonomialIdeal::degree(cursor.number(MOST_EXPONENT.into(), "this degree")? as u32)))
    }

    fn with_points(&mut self) -> Result<Problem> {
        let mut problem = Problem::new(&self.matrix()?);
        let (count, cols) = problem.matrix().shape();
        for section in self.sections.0.iter().filter(|section| matches!(section.name, "modulo" | "points")) {
            // A matrix with no rows does not show its columns, and meets any condition.
            let (mut cursor, column) = (section.value, section.index.filter(|_| count > 0));
            if let Some(column) = column.filter(|&column| column >= cols) {
                return Err(section
                    .header
                    .error(format_args!("there is no column {}: the matrix has {cols}", column + 1)));
            }
            if section.name == "points" {
                self.points(&mut cursor, &mut problem, column)?;
            } else if let Some(ideal) = self.degree(&mut cursor)? {
                cursor.expect_end().and_then(|()| problem.add_modulo(column, &ideal))?;
            } else {
                let exponents = self.monomials(&mut cursor)?;
                problem
                    .add_modulo(column, &section.blame(MonomialIdeal::generated(self.ring, &exponents))?)?;
            }
        }
        Ok(problem)
    }

    fn points(&mut self, cursor: &mut Cursor, problem: &mut Problem, column: Option<usize>) -> Result<()> {
        let (field, variables, is_variable) =
            (self.reader.field, self.ring.variables(), self.reader.wrapper_test());
        let mut point = Buffer::new();
        rows(cursor, &is_variable, false, &mut |cursor, item| match item {
            Item::Entry => point.push(self.reader.scalar(cursor)?),
            // Empty brackets are an empty list of points.
            Item::End(_, 0) => Ok(()),
            Item::End(start, count) if count != variables => Err(start.error(format_args!(
                "this point has {count} coordinates, and there are {variables} variables"
            ))),
            Item::End(..) => {
                let ideal =
                    if cursor.eat(':') { self.local_ideal(cursor)? } else { MonomialIdeal::degree(1) };
                problem.add_points(column, &field.numbers(std::mem::take(&mut point)), &ideal)
            }
        })
    }

    /// Reads what follows the colon of a point: a multiplicity, or monomials to the end of the line.
    fn local_ideal(&mut self, cursor: &mut Cursor) -> Result<MonomialIdeal> {
        match cursor.next_on_line() {
            Some('0'..='9') => {
                return Ok(MonomialIdeal::degree(
                    cursor.number(MOST_EXPONENT.into(), "this multiplicity")? as u32
                ));
            }
            Some(c) if c != '-' && !is_newline(c) => {}
            _ => return Err(cursor.unexpected("a multiplicity or monomials")),
        }
        if let Some(ideal) = self.degree(cursor)? {
            return Ok(ideal);
        }
        let (start, mut exponents) = (*cursor, Buffer::new());
        let close = [('[', ']'), ('(', ')'), ('{', '}')].into_iter().find(|pair| cursor.eat(pair.0));
        line(cursor, &mut |cursor, _| self.reader.monomial(cursor, &mut exponents))?;
        close.map_or(Ok(()), |pair| cursor.expect(pair.1))?;
        MonomialIdeal::generated(self.ring, &exponents).map_err(|error| start.locate(error))
    }

    fn with_basis(&mut self) -> Result<Problem> {
        let (matrix, section) = (self.matrix()?, self.sections.required("basis")?);
        let ring = ring(self.ring.prime(), self.ring.names(), self.sections.find("basis order"))?;
        let elements = self.reader.matrix(&ring, &mut { section.value }, Some(matrix.shape().1))?;
        let problem =
            section.blame(Problem::from_basis(&matrix, &elements, &self.module_order("basis ")?.0))?;
        section.blame(problem.estimate()).map(|_| problem)
    }

    fn with_matrices(&mut self) -> Result<Problem> {
        if let Some(section) = self.sections.find("matrix") {
            return Err(section
                .header
                .error("with multiplication matrices, `residual` takes the place of `matrix`"));
        }
        let (mut size, section) =
            (self.sections.required("dimension")?.value, self.sections.required("residual")?);
        size.next_anywhere();
        let dimension = size.number(MOST_POSITIONS as u64, "the dimension")? as usize;
        size.expect_end()?;
        let (mut residual, mut count) = (Buffer::new(), 0);
        rows(&mut { section.value }, &|_| false, false, &mut |cursor, item| match item {
            Item::Entry => residual.push(self.reader.scalar(cursor)?),
            Item::End(start, entries) => {
                count += 1;
                if entries == dimension {
                    Ok(())
                } else {
                    Err(start.error(format_args!(
                        "this row has {entries} entries, and the dimension is {dimension}"
                    )))
                }
            }
        })?;
        let mut entries: Vec<_> = self.ring.names().iter().map(|_| (Buffer::new(), Buffer::new())).collect();
        for section in self.sections.0.iter().filter(|section| section.name == "multiplication") {
            let wrong = || {
                section.header.error(format_args!(
                    "write `multiplication[j]`, for a variable j from 1 to {}",
                    self.ring.variables()
                ))
            };
            let ((places, values), mut cursor) =
                (section.index.and_then(|index| entries.get_mut(index)).ok_or_else(wrong)?, section.value);
            while cursor.next_anywhere().is_some() {
                let mut index =
                    || {
                        let (start, number) = (cursor, cursor.number(u32::MAX.into(), "this index")? as u32);
                        let index = number.checked_sub(1).filter(|&index| (index as usize) < dimension);
                        cursor.expect(',').and(index.ok_or_else(|| {
                            start.error(format_args!("an index must be from 1 to {dimension}"))
                        }))
                    };
                places.push([index()?, index()?])?;
                values.push(self.reader.scalar(&mut cursor)?)?;
                if !cursor.next_on_line().is_none_or(is_newline) {
                    return Err(cursor.unexpected("the end of the line, after row, column and value"));
                }
            }
        }
        let field = self.reader.field;
        let matrices = entries
            .into_iter()
            .map(|(places, values)| SparseMatrix { places, values: field.numbers(values) })
            .collect();
        section.blame(Problem::from_matrices(self.ring, dimension, matrices, count, &field.numbers(residual)))
    }
}
