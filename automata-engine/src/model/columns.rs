//! Symbols that behave alike share a column of the table.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::Hash;

use crate::model::alphabet::{Alphabet, sorted_symbols};
use crate::model::ids::{StateId, SymbolId};
use crate::model::nfa::Nfa;
use crate::support::index::mix;
use crate::support::rows::Rows;

pub(crate) type Move = (SymbolId, StateId);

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
        let edge = |from: StateId, to: StateId| u64::from(from.0) << 32 | u64::from(to.0);
        let mut sums = vec![0_u64; nfa.alphabet.len()];
        for from in nfa.states() {
            for &(on, to) in nfa.moves.row(from.index()) {
                sums[on.index()] = sums[on.index()].wrapping_add(mix(0, edge(from, to)));
            }
        }
        // Symbols with equal sums most likely behave alike. Each row is checked, so no answer rests on that.
        let columns = Self::by(&nfa.alphabet, |symbol| sums[symbol.index()]);
        if columns.len() == sums.len() || columns.fit(nfa) {
            return columns;
        }
        let edges =
            nfa.transitions().filter_map(|(from, on, to)| Some((on?.index(), edge(from, to))));
        let by_symbol: Rows<u64> = Rows::group(nfa.alphabet.len(), edges);
        Self::by(&nfa.alphabet, |symbol| by_symbol.row(symbol.index()))
    }

    /// Whether, from every state, all symbols of a column have the same targets.
    fn fit(&self, nfa: &Nfa) -> bool {
        let mut sizes = vec![0_usize; self.len()];
        self.of_symbol.iter().for_each(|&column| sizes[column as usize] += 1);
        // For each column, the last state that moved on it, and that state's moves on one of its symbols.
        let mut seen: Vec<(Option<StateId>, &[Move])> = vec![(None, &[]); self.len()];
        nfa.states().all(|state| {
            let mut missing = 0;
            let agrees = nfa
                .moves
                .row(state.index())
                .chunk_by(|left, right| left.0 == right.0)
                .all(|moves| {
                    let column = self.of(moves[0].0);
                    if seen[column].0 != Some(state) {
                        seen[column] = (Some(state), moves);
                        missing += sizes[column] - 1;
                        return true;
                    }
                    missing -= 1;
                    moves.len() == seen[column].1.len()
                        && moves.iter().zip(seen[column].1).all(|(left, right)| left.1 == right.1)
                });
            agrees && missing == 0
        })
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.examples.len()
    }

    #[inline(always)]
    pub(crate) fn of(&self, symbol: SymbolId) -> usize {
        self.of_symbol[symbol.index()] as usize
    }

    /// Each symbol's column.
    pub(crate) fn by_symbol(&self) -> &[u32] {
        &self.of_symbol
    }

    /// For each state of `nfa`, its moves on one symbol of each column.
    pub(crate) fn moves<'a>(&self, nfa: &'a Nfa) -> Cow<'a, Rows<Move>> {
        if self.len() == self.of_symbol.len() {
            return Cow::Borrowed(&nfa.moves);
        }
        let mut rows: Rows<Move> = Rows::with_capacity(nfa.state_count(), 0);
        let mut row: Vec<Move> = Vec::new();
        for state in nfa.states() {
            let moves = nfa.moves.row(state.index()).iter();
            row.clear();
            row.extend(moves.filter(|&&(symbol, _)| self.examples[self.of(symbol)] == symbol));
            rows.push(&row);
        }
        Cow::Owned(rows)
    }
}
