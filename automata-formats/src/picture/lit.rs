//! The part of a picture that stands out.

use std::collections::HashSet;

use automata_engine::{Nfa, Run, StateId};

/// Edges, and the states where they end up.
#[derive(Clone, Debug, Default)]
pub struct Lit {
    pub(crate) edges: HashSet<(StateId, StateId)>,
    pub(crate) ends: HashSet<StateId>,
}

impl Lit {
    /// Just these states.
    pub fn of_states(states: impl IntoIterator<Item = StateId>) -> Self {
        Self { ends: states.into_iter().collect(), ..Self::default() }
    }

    /// An accepting path of `run`. If it rejects, every move that it makes, and where it gets to.
    pub fn of_run(nfa: &Nfa, run: &Run) -> Self {
        if let Some(path) = run.path() {
            let edges = path.windows(2).map(|pair| (pair[0].1, pair[1].1)).collect();
            return Self { edges, ends: path.last().map(|last| last.1).into_iter().collect() };
        }
        let mut lit = Self::default();
        let mut symbols = run.word().symbols().map(|name| nfa.alphabet().symbol(name));
        for active in run.active().iter().take_while(|active| !active.is_empty()) {
            let next = symbols.next().flatten();
            for from in active.iter() {
                let moves = [Some(None), next.map(Some)]
                    .into_iter()
                    .flatten()
                    .map(|on| nfa.delta(from, on));
                moves.for_each(|targets| lit.edges.extend(targets.iter().map(|to| (from, to))));
            }
            lit.ends = active.iter().collect();
        }
        lit
    }
}
