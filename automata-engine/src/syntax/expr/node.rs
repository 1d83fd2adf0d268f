//! The one syntax tree that both dialects become.

/// The deepest nesting of parentheses and operators. Only this bounds the recursion here.
pub(super) const DEEPEST_NESTING: usize = 250;

pub(super) enum Node {
    Symbol(String),
    /// The characters of Σ that lie in these sorted ranges.
    #[cfg(feature = "regex")]
    Class(Vec<(char, char)>),
    #[cfg(feature = "regex")]
    Anchor(Anchor),
    AnySymbol,
    /// ε when empty.
    Concat(Vec<Node>),
    /// ∅ when empty.
    Union(Vec<Node>),
    Repeat {
        node: Box<Node>,
        least: u32,
        most: Option<u32>,
    },
}

/// `^` or `$`: an ε-move that is open only before the first symbol, or after the last.
#[cfg(feature = "regex")]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    End,
}
