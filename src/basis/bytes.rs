//! Saved bases. `docs/format.md` gives the layout; every later release reads version 1.

use super::{Basis, Origin, Staircase, Table};
use crate::dense::Mat;
use crate::field::{Word, with_word};
use crate::poly::{
    MOST_EXPONENT, MOST_POSITIONS, ModuleOrder, MonomialSet, Monomials, Order, Position, Ring, position,
};
use crate::runtime::{
    Algorithm, Buffer, Collect, ErrorKind, Result, checked_size, claim_for_integers, ensure, error,
};
use num_bigint::BigInt;

const MAGIC: &[u8; 8] = b"syzbasis";
const VERSION: u64 = 1;

struct Writer(Buffer<u8>);

impl Writer {
    fn word(&mut self, value: u64) -> Result<()> {
        self.0.extend_from_slice(&value.to_le_bytes())
    }

    /// A length in bytes, then the items.
    fn list<const SIZE: usize>(&mut self, items: impl Iterator<Item = [u8; SIZE]>) -> Result<()> {
        let start = self.0.len();
        self.word(0)?;
        items.into_iter().try_for_each(|item| self.0.extend_from_slice(&item))?;
        let len = (self.0.len() - start - 8) as u64;
        self.0[start..start + 8].copy_from_slice(&len.to_le_bytes());
        Ok(())
    }

    fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.word(bytes.len() as u64)?;
        self.0.extend_from_slice(bytes)
    }

    fn monomials(&mut self, monomials: &Monomials) -> Result<()> {
        self.list(monomials.iter().flatten().map(|word| word.to_le_bytes()))
    }
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, len: u64) -> Result<&'a [u8]> {
        usize::try_from(len)
            .ok()
            .and_then(|len| self.0.split_off(..len))
            .ok_or_else(|| error!(Corrupt, "they end too early"))
    }

    fn word(&mut self) -> Result<u64> {
        Ok(u64::from_le_bytes(self.take(8)?.try_into().expect("eight bytes")))
    }

    fn below(&mut self, limit: usize) -> Result<usize> {
        let word = self.word()?;
        ensure!(word < limit as u64, Corrupt, "the value {word} is out of range");
        Ok(word as usize)
    }

    fn bytes(&mut self) -> Result<&'a [u8]> {
        let len = self.word()?;
        self.take(len)
    }

    fn list<const SIZE: usize>(&mut self) -> Result<&'a [[u8; SIZE]]> {
        let (items, rest) = self.bytes()?.as_chunks();
        ensure!(rest.is_empty(), Corrupt, "a list ends inside an item");
        Ok(items)
    }

    fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.bytes()?).map_err(|_| error!(Corrupt, "a text is not UTF-8"))
    }

    /// A strictly increasing list.
    fn monomials(&mut self, order: &Order) -> Result<Monomials> {
        let (words, mut monomials) = (
            self.list()?.iter().map(|&word| u32::from_le_bytes(word)).buffer()?,
            Monomials::new(order.variables()),
        );
        for monomial in words.chunks(order.variables() + 1) {
            let valid = monomial.len() == order.variables() + 1 && position(monomial) < order.rank;
            ensure!(
                valid && monomial.iter().all(|&e| e <= MOST_EXPONENT),
                Corrupt,
                "a monomial is out of range"
            );
            monomials.push(monomial)?;
        }
        ensure!(
            monomials.iter().is_sorted_by(|a, b| order.compare(a, b).is_lt()),
            Corrupt,
            "the monomials are out of order"
        );
        Ok(monomials)
    }

    fn order(&mut self) -> Result<Order> {
        let (prime, names) = (self.word()?, self.text()?.split(' ').buffer()?);
        let (ring, rank) = (Ring::new(prime, &names, self.text()?)?, self.below(MOST_POSITIONS + 1)?);
        let position = Position::ALL[self.below(Position::ALL.len())?];
        let module = match self.below(3)? {
            0 => ModuleOrder::new(position),
            1 => ModuleOrder::shifted(
                position,
                &self.list()?.iter().map(|&shift| i64::from_le_bytes(shift)).buffer()?,
            )?,
            _ => ModuleOrder::schreyer(
                position,
                &self.list()?.iter().map(|&e| u32::from_le_bytes(e)).buffer()?,
            )?,
        };
        Order::new(&ring, &module, rank)
    }

    fn table(&mut self, prime: u64, rows: usize, cols: usize) -> Result<Table> {
        ensure!(checked_size(&[rows, cols, 4])? <= self.0.len(), Corrupt, "they end too early");
        if prime == 0 {
            let _claim = claim_for_integers(8 * self.0.len())?;
            let mut row = || {
                let denominator = BigInt::from_signed_bytes_le(self.bytes()?);
                ensure!(denominator > BigInt::ZERO, Corrupt, "a denominator is not positive");
                Ok((
                    (0..cols).map(|_| self.bytes().map(BigInt::from_signed_bytes_le)).try_buffer()?,
                    denominator,
                ))
            };
            return (0..rows).map(|_| row()).try_buffer().map(Table::Rational);
        }
        with_word!(prime, W => {
            let words = self.list()?;
            let valid = words.len() == rows * cols && words.iter().all(|&word| W::from_le_bytes(word).get() < prime);
            ensure!(valid, Corrupt, "the coefficients do not fit");
            Mat::from_fn(rows, cols, |i, j| W::from_le_bytes(words[i * cols + j])).map(Table::modular)
        })
    }

    fn basis(&mut self) -> Result<Basis> {
        let order = self.order()?;
        let algorithm = Algorithm::ALL[self.below(Algorithm::ALL.len())?];
        let origin = Origin { algorithm, variable: self.below(order.variables() + 1)?.checked_sub(1) };
        let (standard, leading) = (MonomialSet::of(self.monomials(&order)?)?, self.monomials(&order)?);
        let is_closed = standard.list.iter().all(|monomial| standard.has_divisors(&mut monomial.to_vec()));
        let fits = is_closed
            && order.rank <= leading.len()
            && standard.corners(order.rank, None)?.sorted(&order)? == leading;
        ensure!(fits, Corrupt, "the leading monomials do not fit the staircase");
        let support = if self.below(2)? == 1 { Some(self.monomials(&order)?) } else { None };
        let columns = support.as_ref().unwrap_or(&standard.list);
        let table = self.table(order.ring.prime(), leading.len(), columns.len())?;
        let is_led = |(i, monomial)| {
            (columns.count_below(&order, monomial)..columns.len()).all(|s| table.is_zero(i, s))
        };
        ensure!(leading.iter().enumerate().all(is_led), Corrupt, "a term is above its leading monomial");
        ensure!(self.0.is_empty(), Corrupt, "they go on after the end");
        Ok(Basis::new(Staircase::new(order, standard.list, leading), support, table, origin))
    }
}

impl Basis {
    /// The basis as bytes that every later release can read, on any machine.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let (mut out, order) = (Writer(Buffer::copy_of(MAGIC)?), self.order());
        out.word(VERSION)?;
        out.word(order.ring.prime())?;
        out.bytes(order.ring.names().join(" ").as_bytes())?;
        out.bytes(order.ring.order().as_bytes())?;
        out.word(order.rank as u64)?;
        out.word(order.module.position as u64)?;
        match (&order.module.shifts, &order.module.schreyer) {
            (Some(shifts), _) => out.word(1).and(out.list(shifts.iter().map(|shift| shift.to_le_bytes())))?,
            (_, Some(exponents)) => out.word(2).and(out.list(exponents.iter().map(|e| e.to_le_bytes())))?,
            _ => out.word(0)?,
        }
        out.word(self.origin.algorithm as u64)?;
        out.word(self.origin.variable.map_or(0, |variable| variable as u64 + 1))?;
        out.monomials(&self.staircase().0.standard)?;
        out.monomials(&self.staircase().0.leading)?;
        out.word(self.support.is_some().into())?;
        self.support.iter().try_for_each(|support| out.monomials(support))?;
        match &*self.table {
            Table::Narrow(table) => out.list(table.view().entries().map(u32::to_le_bytes))?,
            Table::Wide(table) => out.list(table.view().entries().map(u64::to_le_bytes))?,
            Table::Rational(rows) => {
                let mut integers = rows
                    .iter()
                    .flat_map(|(numerators, denominator)| std::iter::once(denominator).chain(numerators));
                integers.try_for_each(|integer| out.bytes(&integer.to_signed_bytes_le()))?;
            }
        }
        let checksum = crc32fast::hash(&out.0);
        out.0.extend_from_slice(&checksum.to_le_bytes())?;
        Ok(out.0.into_vec())
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote. Damaged bytes are refused.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (body, checksum) = bytes
            .split_last_chunk()
            .filter(|parts| parts.0.starts_with(MAGIC))
            .ok_or_else(|| error!(Corrupt, "these bytes are not a saved basis"))?;
        let damaged = |error: crate::runtime::Error| match error.kind() {
            ErrorKind::Memory => error,
            _ => error!(Corrupt, "the bytes of the saved basis are damaged: {error}"),
        };
        let mut reader = Reader(&body[MAGIC.len()..]);
        if crc32fast::hash(body) != u32::from_le_bytes(*checksum) {
            return Err(damaged(error!(Corrupt, "the checksum does not match")));
        }
        let version = reader.word().map_err(damaged)?;
        ensure!(
            version == VERSION,
            Unsupported,
            "the basis was saved in format version {version}, and this release reads version {VERSION}"
        );
        reader.basis().map_err(damaged)
    }
}
