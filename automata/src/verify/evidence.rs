//! What the checks look at.

use automata_layout::{Description, Table};

use crate::{Dfa, Nfa, SymbolId};

/// The real matcher. The string is scratch space for the word's text.
pub(super) type Matcher<'a> = Box<dyn Fn(&[SymbolId], &mut String) -> bool + Sync + 'a>;

pub struct Evidence<'a> {
    pub(super) nfa: Nfa,
    pub(super) dfa: Dfa,
    pub(super) minimal: Dfa,
    pub(super) accepts: Matcher<'a>,
    /// The minimal table and the rest, if the macro emitted them.
    pub(super) emitted: Option<(&'static Table<'static>, &'static Description<'static>)>,
}
