//! Expressions as a student writes them down: brackets where needed, and only the plainest identities.

use automata_engine::model::literal::quoted;
use automata_engine::support::text::single_char;

use crate::{Alphabet, SymbolId};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Power,
    Atom,
}

#[derive(Clone, PartialEq)]
pub(super) struct Expression {
    pub(super) text: String,
    binding: Binding,
}

impl Expression {
    pub(super) fn atom(text: &str) -> Self {
        Self { text: text.to_owned(), binding: Binding::Atom }
    }

    /// In quotes, unless it reads back as itself whatever stands beside it.
    pub(super) fn symbol(alphabet: &Alphabet, on: SymbolId) -> Self {
        // `e` may be ε and `u` a union, and the letters of `lambda` are not a word.
        let doubtful = if alphabet.symbol("m").is_some() { "eul" } else { "eu" };
        let is_bare =
            |c: char| c.is_ascii_digit() || (c.is_ascii_lowercase() && !doubtful.contains(c));
        match alphabet.name(on) {
            name if single_char(name).is_some_and(is_bare) => Self::atom(name),
            name => Self::atom(&quoted(name, '\'')),
        }
    }

    pub(super) fn is_epsilon(&self) -> bool {
        self.text == "ε"
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    pub(super) fn or(&self, other: &Self) -> Self {
        Self { text: format!("{}∪{}", self.text, other.text), binding: Binding::Union }
    }

    pub(super) fn then(&self, other: &Self) -> Self {
        Self {
            text: self.within(Binding::Concat) + &other.within(Binding::Concat),
            binding: Binding::Concat,
        }
    }

    /// With `*` or `⁺`.
    pub(super) fn raised(&self, sign: char) -> Self {
        Self { text: format!("{}{sign}", self.within(Binding::Atom)), binding: Binding::Power }
    }
}
