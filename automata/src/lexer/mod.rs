//! Splitting text into tokens.

mod lookahead;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use automata_layout::{LAST, Lexicon};

use crate::Machine;
use lookahead::Doomed;

/// A scan that reads no further than this past its token is simply forgotten.
const SHORT_LOOKAHEAD: usize = 32;

/// Rules for tokens as one DFA, whose accepting states carry a kind `K`. The longest match wins,
/// and then the first rule. [`automata!`](crate::automata!) builds one.
///
/// ```
/// #[derive(Debug, PartialEq)]
/// enum Token { Bits, Plus }
///
/// automata::automata! {
///     static LEX = lexer { Token::Bits = expr("(0∪1)(0∪1)*"), Token::Plus = "+", skip = " " };
/// }
/// assert!(LEX.tokens("10 +").eq([Ok((Token::Bits, 0..2)), Ok((Token::Plus, 3..4))]));
/// ```
pub struct Lexer<K> {
    /// Accepts the words that any rule matches.
    pub(crate) union: Machine,
    /// The kind of each rule. One that skips has none.
    pub(crate) kind: fn(u32) -> Option<K>,
}

impl<K> Lexer<K> {
    /// Each token's kind and its bytes in `text`, in time that is linear in its length. A character
    /// at which no token starts is an error, and scanning goes on after it.
    #[inline(always)]
    pub fn tokens<'t>(&self, text: &'t str) -> Tokens<'t, K> {
        Tokens { lexer: *self, text, at: 0, doomed: None }
    }
}

/// The tokens of a text, from [`Lexer::tokens`].
#[must_use = "iterators are lazy"]
pub struct Tokens<'t, K> {
    lexer: Lexer<K>,
    text: &'t str,
    at: usize,
    /// What is known after a long look ahead has failed.
    doomed: Option<Doomed>,
}

/// What a scan from one place found.
#[derive(Clone, Copy)]
struct Match {
    /// The row of the table over bytes at `end`, or 0 if no token starts there.
    row: usize,
    end: usize,
}

#[inline(always)]
fn winner(lexicon: &Lexicon<'_>, row: usize) -> u32 {
    u16::from_le_bytes(lexicon.winners.as_chunks().0[row]).into()
}

/// The longest match at `start`, and how far the scan read.
#[inline(always)]
fn scan(lexicon: &Lexicon<'_>, first_row: usize, text: &[u8], start: usize) -> (Match, usize) {
    let rows: &[[u8; 512]] = lexicon.cells.as_chunks().0;
    let cell = |cells: &[u8; 512], byte: u8| {
        usize::from(u16::from_le_bytes(cells.as_chunks().0[usize::from(byte)]))
    };
    let (mut best, mut at) = (Match { row: 0, end: start }, start + 1);
    let mut row = cell(&rows[first_row], text[start]);
    loop {
        if row >= LAST.into() {
            return (Match { row: row - usize::from(LAST), end: at }, at);
        } else if row == 0 {
            return (best, at);
        }
        // While a state loops, no load waits for the one before.
        let cells = &rows[row];
        let next = 'looping: {
            while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<8>) {
                for (offset, &byte) in chunk.iter().enumerate() {
                    let next = cell(cells, byte);
                    if next != row {
                        at += offset;
                        break 'looping next;
                    }
                }
                at += 8;
            }
            while let Some(&byte) = text.get(at) {
                if cell(cells, byte) != row {
                    break 'looping cell(cells, byte);
                }
                at += 1;
            }
            0
        };
        if winner(lexicon, row) != 0 {
            best = Match { row, end: at };
            if next == 0 {
                return (best, at);
            }
        }
        (row, at) = (next, at + 1);
    }
}

impl<K> Iterator for Tokens<'_, K> {
    type Item = Result<(K, Range<usize>), NoToken>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let lexicon =
            self.lexer.union.description.lexicon.as_ref().expect("the macro gives a lexer one");
        let (subset, text) = (&self.lexer.union.description.subset, self.text.as_bytes());
        while self.at < text.len() {
            let start = self.at;
            let quick = self
                .doomed
                .is_none()
                .then(|| scan(lexicon, subset.start as usize + 1, text, start));
            let found = match quick {
                Some((found, read)) if read - found.end <= SHORT_LOOKAHEAD => found,
                _ => {
                    let found;
                    (found, self.doomed) = lookahead::scan(
                        subset,
                        lexicon,
                        text,
                        start,
                        self.doomed.unwrap_or_default(),
                    );
                    found
                }
            };
            if found.row == 0 {
                let found = self.text[start..].chars().next()?;
                self.at += found.len_utf8();
                return Some(Err(NoToken { position: start, found }));
            }
            self.at = found.end;
            if let Some(kind) = (self.lexer.kind)(winner(lexicon, found.row) - 1) {
                return Some(Ok((kind, start..found.end)));
            }
        }
        None
    }
}

impl<K> FusedIterator for Tokens<'_, K> {}

/// A character at which no rule of a [`Lexer`] matches.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NoToken {
    position: usize,
    found: char,
}

impl NoToken {
    /// Its offset in bytes.
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }

    /// The character.
    #[must_use]
    pub fn found(&self) -> char {
        self.found
    }
}

impl fmt::Display for NoToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at position {}: no token starts at this {:?}", self.position, self.found)
    }
}

impl fmt::Debug for NoToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for NoToken {}

impl<K> Clone for Lexer<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Lexer<K> {}

impl<K> fmt::Debug for Lexer<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("table", &self.union.subset_table()).finish_non_exhaustive()
    }
}

impl<K> Clone for Tokens<'_, K> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K> fmt::Debug for Tokens<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("position", &self.at).finish_non_exhaustive()
    }
}
