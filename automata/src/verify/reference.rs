//! The verifier's own E and δ̂, straight from their definitions.
//!
//! This is a second copy on purpose. It takes the NFA's list of moves and nothing else, so a fault
//! in the engine's closure, classes or bitsets cannot hide here too.

use std::collections::HashSet;

use automata_engine::model::{ranges, spell};

use crate::{Nfa, StateId, SymbolId};

/// A set of NFA states, in increasing order.
pub(super) type Set = Vec<StateId>;

pub(super) struct Reference<'a> {
    pub(super) nfa: &'a Nfa,
    /// For each state, `(symbol, target)` in increasing order, with `None` for ε.
    moves: Vec<Vec<(Option<SymbolId>, StateId)>>,
}

impl<'a> Reference<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let mut moves = vec![Vec::new(); nfa.state_count()];
        nfa.transitions().for_each(|(from, on, to)| moves[from.index()].push((on, to)));
        moves.iter_mut().for_each(|row| row.sort_unstable());
        Self { nfa, moves }
    }

    /// δ(q, a).
    fn delta(&self, state: StateId, symbol: Option<SymbolId>) -> impl Iterator<Item = StateId> {
        let row = &self.moves[state.index()];
        let from_symbol = &row[row.partition_point(|&(on, _)| on < symbol)..];
        from_symbol.iter().take_while(move |&&(on, _)| on == symbol).map(|&(_, to)| to)
    }

    /// ⋃ δ(r, a) for r in R.
    pub(super) fn union(&self, set: &[StateId], symbol: Option<SymbolId>) -> Set {
        let mut union: Set = set.iter().flat_map(|&state| self.delta(state, symbol)).collect();
        union.sort_unstable();
        union.dedup();
        union
    }

    /// E(R): the least superset of R that no ε-move leaves.
    pub(super) fn epsilon_closure(&self, set: &[StateId]) -> Set {
        let mut frontier = self.union(set, None);
        if frontier.is_empty() {
            return set.to_vec();
        }
        let mut closure = set.to_vec();
        let mut seen: HashSet<StateId> = set.iter().copied().collect();
        while !frontier.is_empty() {
            frontier.retain(|&state| seen.insert(state));
            closure.extend(&frontier);
            frontier = self.union(&frontier, None);
        }
        closure.sort_unstable();
        closure
    }

    /// δ̂(P, wa) = E(⋃ δ(r, a) for r in R), given R = δ̂(P, w).
    pub(super) fn delta_hat_step(&self, set: &[StateId], symbol: SymbolId) -> Set {
        self.epsilon_closure(&self.union(set, Some(symbol)))
    }

    /// {q0}.
    pub(super) fn starts(&self) -> Set {
        self.nfa.starts().iter().collect()
    }

    /// R ∩ F.
    pub(super) fn accepting_members(&self, set: &[StateId]) -> Set {
        set.iter().copied().filter(|&state| self.nfa.is_accepting(state)).collect()
    }

    /// Whether R meets F.
    pub(super) fn meets_f(&self, set: &[StateId]) -> bool {
        set.iter().any(|&state| self.nfa.is_accepting(state))
    }

    /// `{1,3}`.
    pub(super) fn show(&self, set: &[StateId]) -> String {
        spell::set(set.iter().map(|&state| self.nfa.name(state)))
    }

    /// `[1,3]`.
    pub(super) fn show_row(&self, set: &[StateId]) -> String {
        spell::subset(set.iter().map(|&state| self.nfa.name(state)))
    }

    pub(super) fn show_symbol(&self, symbol: SymbolId) -> String {
        ranges::brief(self.nfa.alphabet(), symbol)
    }

    /// The union that gives a cell: `E(δ(1, a) ∪ δ(3, a)) = E(∅ ∪ {1}) = {1,3}`.
    pub(super) fn working(&self, set: &[StateId], symbol: SymbolId) -> String {
        if set.is_empty() {
            return "the empty union = ∅".to_owned();
        }
        let has_epsilon =
            self.moves.iter().any(|row| row.first().is_some_and(|(on, _)| on.is_none()));
        let joined = |term: &dyn Fn(StateId) -> String| {
            let terms = set.iter().map(|&state| term(state)).collect::<Vec<String>>().join(" ∪ ");
            if has_epsilon { format!("E({terms})") } else { terms }
        };
        let on = self.show_symbol(symbol);
        let mut steps = vec![
            joined(&|state| format!("δ({}, {on})", spell::state(self.nfa.name(state)))),
            joined(&|state| self.show(&self.union(&[state], Some(symbol)))),
            self.show(&self.delta_hat_step(set, symbol)),
        ];
        steps.dedup();
        steps.join(" = ")
    }
}
