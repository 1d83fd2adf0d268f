//! Where a word went wrong, and what could have stood there.

use core::borrow::Borrow;
use core::fmt;
use core::ops::Range;

use crate::Cursor;

/// The names of the symbols that could come next, in the order of Σ.
pub struct Expected<'m, S = char> {
    cursor: Cursor<'m, S>,
    remaining: Range<usize>,
}

impl<'m, S> Expected<'m, S> {
    pub(crate) fn new(cursor: Cursor<'m, S>) -> Self {
        Self { cursor, remaining: 0..cursor.machine.description.symbols.len() }
    }

    /// The same symbols as characters or variants. A symbol of several characters is neither, and
    /// appears only among the names.
    pub fn symbols(self) -> impl Iterator<Item = S> + use<'m, S> {
        let Self { cursor, remaining } = self;
        let value =
            move |symbol: usize| (cursor.machine.symbol)(cursor.machine.description.code(symbol)?);
        remaining.filter(move |&symbol| cursor.expects(symbol)).filter_map(value)
    }

    /// Whether `symbol` is among them.
    pub fn contains(&self, symbol: impl Borrow<S>) -> bool {
        let machine = self.cursor.machine;
        let code = Some((machine.minimal.code)(symbol.borrow()));
        self.remaining
            .clone()
            .any(|at| machine.description.code(at) == code && self.cursor.expects(at))
    }
}

impl<S> Iterator for Expected<'_, S> {
    type Item = &'static str;

    fn next(&mut self) -> Option<&'static str> {
        let symbol = self.remaining.find(|&symbol| self.cursor.expects(symbol))?;
        Some(self.cursor.machine.description.symbols.get(symbol))
    }
}

impl<S> Clone for Expected<'_, S> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor, remaining: self.remaining.clone() }
    }
}

impl<S> fmt::Debug for Expected<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// Why [`Machine::check`](crate::Machine::check) rejected a word.
#[non_exhaustive]
pub struct Rejection<'m, S = char> {
    before: Cursor<'m, S>,
    position: usize,
    ended: bool,
}

impl<'m, S> Rejection<'m, S> {
    pub(crate) fn new(before: Cursor<'m, S>, position: usize, ended: bool) -> Self {
        Self { before, position, ended }
    }

    pub(crate) fn at_end(cursor: Cursor<'m, S>, position: usize) -> Result<(), Self> {
        if cursor.is_accepting() { Ok(()) } else { Err(Self::new(cursor, position, true)) }
    }

    /// Where the offending symbol starts, or the word's length if it ended too soon. This counts
    /// bytes of text, and otherwise symbols.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Whether the word merely ended too soon.
    pub fn is_incomplete(&self) -> bool {
        self.ended && self.before.can_accept()
    }

    /// The symbols that could have stood at that position.
    pub fn expected(&self) -> Expected<'m, S> {
        self.before.expected()
    }

    /// The cursor just before that position.
    pub fn cursor(&self) -> Cursor<'m, S> {
        self.before
    }
}

impl<S> fmt::Display for Rejection<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SHOWN: usize = 16;
        write!(f, "at position {}: ", self.position)?;
        let symbols = self.expected().count();
        let shown = symbols.min(MOST_SHOWN);
        let items = shown + usize::from(symbols > shown) + usize::from(self.before.is_accepting());
        if items == 0 {
            return f.write_str("no word is accepted");
        }
        let mut names = self.expected().take(shown);
        for item in 0..items {
            f.write_str(if item == 0 {
                "expected "
            } else if item + 1 == items {
                " or "
            } else {
                ", "
            })?;
            match names.next() {
                Some(name) if self.before.machine.description.variants => f.write_str(name)?,
                Some(name) => write!(f, "{name:?}")?,
                None if item == shown && symbols > shown => write!(f, "{} more", symbols - shown)?,
                None => f.write_str("the end")?,
            }
        }
        if self.ended { f.write_str(", but the word ends") } else { Ok(()) }
    }
}

impl<S> fmt::Debug for Rejection<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<S> core::error::Error for Rejection<'_, S> {}
