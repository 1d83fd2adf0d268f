//! A machine's static tables as the library's `Nfa` and `Dfa`. Copying only: nothing is computed.

use std::fmt;

use automata_engine::model::dfa::from_tables;
use automata_engine::model::draft::Draft;

use crate::{Alphabet, Dfa, Machine, Nfa, StateId, SymbolId, raw};

impl<S> Machine<S> {
    /// A copy of the NFA as it was written.
    pub fn nfa(&self) -> Nfa {
        self.description.nfa()
    }

    /// A copy of the emitted subset DFA, with each state's subset.
    pub fn dfa(&self) -> Dfa {
        self.description.subset_dfa(&self.nfa())
    }
}

/// Prints the NFA's table.
impl<S> fmt::Display for Machine<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nfa().fmt(f)
    }
}

impl raw::Description {
    pub(crate) fn nfa(&self) -> Nfa {
        let ids =
            |numbers: raw::Numbers| (0..numbers.len()).map(move |at| StateId::new(numbers.get(at)));
        let mut draft = Draft { starts: ids(self.starts).collect(), ..Draft::default() };
        for state in 0..self.states.len() {
            draft.state(self.states.get(state), false);
        }
        ids(self.accepting).for_each(|state| draft.accepting[state.index()] = true);
        for at in (0..self.moves.len()).step_by(3) {
            let [from, on, to] = [at, at + 1, at + 2].map(|at| self.moves.get(at));
            let on = (on < self.symbols.len()).then(|| SymbolId::new(on));
            draft.transitions.push((StateId::new(from), on, StateId::new(to)));
        }
        let names = (0..self.symbols.len()).map(|symbol| self.symbols.get(symbol));
        draft.finish(Alphabet::new(names).expect("the macro refuses an empty symbol"))
    }

    pub(crate) fn subset_dfa(&self, nfa: &Nfa) -> Dfa {
        let members = |state: StateId| {
            let stretch = self.subset_ends.stretch(state.index());
            stretch.map(|at| StateId::new(self.subset_members.get(at))).collect()
        };
        self.dfa(nfa, &self.subset, Some(&members))
    }

    pub(crate) fn dfa(
        &self,
        nfa: &Nfa,
        table: &raw::Table,
        subset: Option<&dyn Fn(StateId) -> Vec<StateId>>,
    ) -> Dfa {
        from_tables(
            nfa,
            StateId::new(table.start as usize),
            (0..table.states as usize).map(|state| table.is_accepting(state)).collect(),
            |symbol| self.column(table, symbol.index()).expect("every symbol has a column"),
            |state, column| StateId::new(table.next(state.index(), column)),
            subset,
        )
    }
}
