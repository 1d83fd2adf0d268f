//! Symbols that behave alike share a column of the table.

use std::collections::HashMap;
use std::hash::Hash;

use crate::model::alphabet::{Alphabet, sorted_symbols};
use crate::model::ids::{StateId, SymbolId};
use crate::model::nfa::Nfa;
use crate::support::rows::Rows;

/// Columns are numbered by their first symbol in dictionary order, so a walk over the columns
/// does not depend on the order in which Σ was written.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    of_symbol: Vec<u32>,
    /// One symbol of each column.
    pub(crate) examples: Vec<SymbolId>,
}

impl Columns {
    /// Gives symbols with equal `behaviour` one column.
    pub(crate) fn by<K: Hash + Eq>(alphabet: &Alphabet, behaviour: impl Fn(SymbolId) -> K) -> Self {
        let mut columns = Self { of_symbol: vec![0; alphabet.len()], examples: Vec::new() };
        let mut seen: HashMap<K, u32> = HashMap::new();
        for &symbol in sorted_symbols(alphabet) {
            columns.of_symbol[symbol.index()] =
                *seen.entry(behaviour(symbol)).or_insert_with(|| {
                    columns.examples.push(symbol);
                    columns.examples.len() as u32 - 1
                });
        }
        columns
    }

    pub(crate) fn of_nfa(nfa: &Nfa) -> Self {
        let edges = nfa.states().flat_map(|from| {
            let moves = nfa.moves.row(from.index()).iter();
            moves.map(move |&(on, to)| (on.index(), u64::from(from.0) << 32 | u64::from(to.0)))
        });
        let by_symbol: Rows<u64> = Rows::group(nfa.alphabet.len(), edges);
        Self::by(&nfa.alphabet, |symbol| by_symbol.row(symbol.index()))
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.examples.len()
    }

    #[inline(always)]
    pub(crate) fn of(&self, symbol: SymbolId) -> usize {
        self.of_symbol[symbol.index()] as usize
    }

    /// For each state of `nfa`, its moves as `(column, target)`, grouped by column.
    pub(crate) fn moves(&self, nfa: &Nfa) -> Rows<(u32, StateId)> {
        let mut rows: Rows<(u32, StateId)> = Rows::new();
        let mut row: Vec<(u32, StateId)> = Vec::new();
        for state in nfa.states() {
            row.clear();
            for &(symbol, to) in nfa.moves.row(state.index()) {
                if self.examples[self.of(symbol)] == symbol {
                    row.push((self.of_symbol[symbol.index()], to));
                }
            }
            rows.push(&row);
        }
        rows
    }
}
