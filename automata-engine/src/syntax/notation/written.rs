//! The five parts as they were written, and the names that they go by.

use super::item::Item;
use super::tree::Node;
use crate::support::error::Span;

/// The five parts as written, whatever the form.
#[derive(Default)]
pub(super) struct Written<'a> {
    pub(super) states: Option<Vec<Item<'a>>>,
    pub(super) alphabet: Option<Vec<Item<'a>>>,
    pub(super) entries: Vec<Entry<'a>>,
    pub(super) starts: Vec<Item<'a>>,
    pub(super) accepting: Vec<Item<'a>>,
    /// A table's header may hold ε, and its marks stand on states, never on sets of them.
    pub(super) is_table: bool,
}

/// δ(from, on) = to. `on` and `to` are lists with their commas, and `to` may be empty.
pub(super) struct Entry<'a> {
    pub(super) from: Item<'a>,
    pub(super) on: &'a [Node<'a>],
    pub(super) to: &'a [Node<'a>],
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    States,
    Alphabet,
    Delta,
    Start,
    Accept,
}

pub(super) const PARTS: [(Part, &[&str]); 5] = [
    (Part::States, &["Q", "states"]),
    (Part::Alphabet, &["Σ", "alphabet", "Sigma", "sigma"]),
    (Part::Delta, &["δ", "delta"]),
    (Part::Start, &["q0", "start", "q₀", "q_0"]),
    (Part::Accept, &["F", "accept"]),
];

pub(super) fn part_named(node: &Node<'_>) -> Option<Part> {
    let word = node.word()?;
    PARTS.iter().find(|(_, spellings)| spellings.contains(&word)).map(|&(part, _)| part)
}

pub(super) fn is_corner_label(node: &Node<'_>) -> bool {
    matches!(part_named(node), Some(Part::States | Part::Delta))
        || node
            .word()
            .is_some_and(|word| ["state", "states"].contains(&word.to_lowercase().as_str()))
}
