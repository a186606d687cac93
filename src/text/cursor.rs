//! A place in a text. Lines and columns are counted only when there is an error to report.

use crate::runtime::{Error, Result, error};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// The text from its very start to the end of the part being read.
    text: &'a str,
    pub at: usize,
    /// Whether this is inside a list, where a line end closes nothing.
    pub in_list: bool,
    /// Where a sum last went on with a sign as in `a -b`, which might start another entry.
    pub loose_sign: Option<usize>,
}

pub fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// Spaces of any kind, with the invisible ones that pasting leaves behind.
pub fn is_blank(c: char) -> bool {
    !is_newline(c) && (c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}' | '\u{1A}'))
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, in_list: false, loose_sign: None }
    }

    /// The same place, in a text that ends at `end`.
    pub fn until(self, end: usize) -> Self {
        Self { text: &self.text[..end], ..self }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character, with every kind of minus sign as `-`.
    #[inline]
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(|c| match c {
            '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{FF0D}' => '-',
            '\u{B7}' | '\u{D7}' | '\u{22C5}' => '*',
            _ => c,
        })
    }

    #[inline]
    pub fn bump(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    #[inline]
    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let taken = &self.rest()[..self.rest().find(|c| !keep(c)).unwrap_or(self.rest().len())];
        self.at += taken.len();
        taken
    }

    pub fn follows_digit(&self) -> bool {
        self.text[..self.at].ends_with(|c: char| c.is_ascii_digit())
    }

    /// Notes the sign that comes next if it has a space before it and none after.
    pub fn note_sign(&mut self) {
        let is_tight = self.rest().chars().nth(1).is_some_and(|c| !c.is_whitespace());
        if is_tight && self.text[..self.at].ends_with(char::is_whitespace) {
            self.loose_sign = Some(self.at);
        }
    }

    /// Fails if such a sign has come since `start`.
    pub fn refuse_loose_sign(&self, start: &Self) -> Result<()> {
        let why =
            "it is unclear whether this sign starts a new entry: put a comma before it, or a space after it";
        self.loose_sign.filter(|&at| at > start.at).map_or(Ok(()), |at| Err(Self { at, ..*self }.error(why)))
    }

    /// Skips blanks and a comment, and returns the next character.
    #[inline]
    pub fn next_on_line(&mut self) -> Option<char> {
        self.take_while(is_blank);
        if self.rest().starts_with('#') {
            self.take_while(|c| !is_newline(c));
        }
        self.peek()
    }

    /// Skips blanks, comments and line ends, and returns the next character.
    #[inline]
    pub fn next_anywhere(&mut self) -> Option<char> {
        while self.next_on_line().is_some_and(is_newline) {
            self.bump();
        }
        self.peek()
    }

    /// Takes `wanted` if it comes next on this line.
    #[inline]
    pub fn eat(&mut self, wanted: char) -> bool {
        let found = self.next_on_line() == Some(wanted);
        if found {
            self.bump();
        }
        found
    }

    pub fn expect(&mut self, wanted: char) -> Result<()> {
        self.next_anywhere();
        if self.eat(wanted) { Ok(()) } else { Err(self.unexpected(&format!("`{wanted}`"))) }
    }

    /// Fails unless nothing is left.
    pub fn expect_end(&mut self) -> Result<()> {
        self.next_anywhere().map_or(Ok(()), |_| Err(self.unexpected("nothing more in this section")))
    }

    /// The digits of a whole number.
    #[inline]
    pub fn digits(&mut self) -> Result<&'a str> {
        let (start, digits) = (*self, self.take_while(|c| c.is_ascii_digit()));
        if self.rest().starts_with('.') {
            return Err(
                start.error("a decimal number is not exact here: write an integer or a fraction such as 3/2")
            );
        }
        if digits.is_empty() { Err(self.unexpected("a whole number")) } else { Ok(digits) }
    }

    /// A whole number of at most `limit`; `what` names it.
    pub fn number(&mut self, limit: u64, what: &str) -> Result<u64> {
        self.next_on_line();
        let start = *self;
        let value = self.digits()?.parse().ok().filter(|&value| value <= limit);
        value.ok_or_else(|| start.locate(error!(Limit, "{what} passes the limit of {limit}")))
    }

    /// Puts this place in front of the message.
    #[cold]
    pub fn locate(&self, error: Error) -> Error {
        let before = &self.text[..self.at];
        let line = 1 + before.matches(is_newline).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|&c| !is_newline(c)).count();
        error.at(format_args!("line {line}, column {column}"))
    }

    #[cold]
    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        self.locate(error!(Parse, "{message}"))
    }

    #[cold]
    pub fn unexpected(&self, expected: &str) -> Error {
        match self.rest().chars().next() {
            None => {
                let end = Self { at: self.text.trim_end().len(), ..*self };
                end.error(format_args!("expected {expected}, found nothing more"))
            }
            Some(c) if is_newline(c) => {
                self.error(format_args!("expected {expected}, found the end of the line"))
            }
            Some(c) => self.error(format_args!("expected {expected}, found `{}`", c.escape_debug())),
        }
    }
}

/// The start of a piece of input, safe to show in a message.
pub fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    shown.chain(text.chars().nth(40).map(|_| '…')).collect()
}
