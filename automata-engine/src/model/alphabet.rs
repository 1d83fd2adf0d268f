//! Σ, and the words over it.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use crate::model::ids::SymbolId;
use crate::model::literal;
use crate::model::spell;
use crate::support::error::{Error, invalid};
use crate::support::sort::sort_by;
use crate::support::text::single_char;

/// Σ: a finite set of symbols, each a non-empty string, in the order written. Cheap to clone.
///
/// Two alphabets are equal if they hold the same symbols, in whatever order.
#[derive(Clone, Debug, Default)]
pub struct Alphabet(Arc<Symbols>);

#[derive(Debug, Default)]
struct Symbols {
    names: Vec<String>,
    sorted: Vec<SymbolId>,
    spaced: bool,
}

impl Alphabet {
    /// The alphabet of these symbols, such as `"ab".chars()` or `["open", "close"]`.
    /// Repeats count once.
    ///
    /// # Errors
    /// If a symbol is the empty string.
    pub fn new<T: ToString>(symbols: impl IntoIterator<Item = T>) -> Result<Self, Error> {
        let mut names: Vec<String> = symbols.into_iter().map(|name| name.to_string()).collect();
        if names.iter().any(String::is_empty) {
            return Err(invalid("a symbol cannot be the empty string"));
        }
        let mut seen: HashSet<String> = HashSet::new();
        names.retain(|name| seen.insert(name.clone()));
        Ok(Self::of_distinct(names))
    }

    pub(crate) fn of_distinct(names: Vec<String>) -> Self {
        let mut sorted: Vec<SymbolId> = (0..names.len()).map(SymbolId::new).collect();
        sort_by(&mut sorted, |left, right| names[left.index()].cmp(&names[right.index()]));
        let spaced = names.iter().any(|name| single_char(name).is_none());
        Self(Arc::new(Symbols { names, sorted, spaced }))
    }

    /// |Σ|.
    pub fn len(&self) -> usize {
        self.0.names.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.0.names.is_empty()
    }

    /// The symbols, in the order written.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = SymbolId> + Clone + use<> {
        (0..self.len()).map(SymbolId::new)
    }

    /// The symbols' names, in the order written.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.names.iter().map(String::as_str)
    }

    /// The name of `symbol`.
    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.0.names[symbol.index()]
    }

    /// The symbol with this name.
    pub fn symbol(&self, name: &str) -> Option<SymbolId> {
        let found = self.0.sorted.binary_search_by_key(&name, |&symbol| self.name(symbol));
        found.ok().map(|at| self.0.sorted[at])
    }

    /// These symbols, followed by those that only `other` has.
    #[must_use]
    pub fn join(&self, other: &Alphabet) -> Alphabet {
        let extra = other.names().filter(|name| self.symbol(name).is_none());
        Self::of_distinct(self.names().chain(extra).map(str::to_owned).collect())
    }

    /// The word made of these symbols.
    pub fn word(&self, symbols: impl IntoIterator<Item = SymbolId>) -> Word {
        self.word_of_names(symbols.into_iter().map(|symbol| self.name(symbol)))
    }

    pub(crate) fn word_of_names<'a>(&self, names: impl Iterator<Item = &'a str>) -> Word {
        let symbols: Vec<String> = names.map(str::to_owned).collect();
        let spaced = self.0.spaced || symbols.iter().any(|name| single_char(name).is_none());
        Word { symbols, spaced }
    }
}

/// The symbols in dictionary order, by code point.
pub fn sorted_symbols(alphabet: &Alphabet) -> &[SymbolId] {
    &alphabet.0.sorted
}

/// Whether some symbol is longer than a character, so that words are written with spaces.
pub fn is_spaced(alphabet: &Alphabet) -> bool {
    alphabet.0.spaced
}

/// For each symbol of `from`, the symbol of that name in `to`.
pub(crate) fn translation(from: &Alphabet, to: &Alphabet) -> Vec<Option<SymbolId>> {
    from.names().map(|name| to.symbol(name)).collect()
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.names().all(|name| other.symbol(name).is_some())
    }
}

impl Eq for Alphabet {}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<String> = self.names().map(spell::symbol).collect();
        write!(f, "{{{}}}", names.join(", "))
    }
}

/// A word, such as a witness. It prints as `ε` when empty, and in quotes where it could mislead.
#[derive(Clone)]
pub struct Word {
    symbols: Vec<String>,
    spaced: bool,
}

impl Word {
    /// The names of its symbols.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.symbols.iter().map(String::as_str)
    }

    /// |w|.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether this is ε.
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    /// The text that `accepts` reads as this word: empty for ε, spaced if Σ has a long symbol.
    pub fn text(&self) -> String {
        self.symbols.join(if self.spaced { " " } else { "" })
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.symbols == other.symbols
    }
}

impl Eq for Word {}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |text: &str| {
            let misleads = |c: char| c.is_whitespace() || c.is_control() || c == '"';
            let quote = text == "ε" || text.contains(misleads);
            if quote { literal::quoted(text, '"') } else { text.to_owned() }
        };
        if self.is_empty() {
            f.pad("ε")
        } else if self.spaced {
            f.pad(&self.symbols().map(shown).collect::<Vec<String>>().join(" "))
        } else {
            f.pad(&shown(&self.text()))
        }
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// What an [`Nfa`](crate::Nfa) or a [`Dfa`](crate::Dfa) reads: a [`Word`], or text.
///
/// In text each character is a symbol. If Σ has a longer symbol, ASCII white space separates the
/// symbols instead.
pub trait AsWord {
    /// The names of the word's symbols, which need not be in `alphabet`.
    fn symbol_names(&self, alphabet: &Alphabet) -> Vec<&str>;
}

impl AsWord for str {
    fn symbol_names(&self, alphabet: &Alphabet) -> Vec<&str> {
        if is_spaced(alphabet) {
            self.split_ascii_whitespace().collect()
        } else {
            self.char_indices().map(|(at, c)| &self[at..at + c.len_utf8()]).collect()
        }
    }
}

impl AsWord for String {
    fn symbol_names(&self, alphabet: &Alphabet) -> Vec<&str> {
        self.as_str().symbol_names(alphabet)
    }
}

impl AsWord for Word {
    fn symbol_names(&self, _: &Alphabet) -> Vec<&str> {
        self.symbols().collect()
    }
}

impl<W: AsWord + ?Sized> AsWord for &W {
    fn symbol_names(&self, alphabet: &Alphabet) -> Vec<&str> {
        (**self).symbol_names(alphabet)
    }
}
