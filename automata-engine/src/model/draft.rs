//! Putting an NFA together from ids.

use std::hash::{BuildHasher, RandomState};

use crate::model::alphabet::Alphabet;
use crate::model::ids::{StateId, SymbolId};
use crate::model::nfa::Nfa;
use crate::support::index::Index;
use crate::support::interner::Interner;
use crate::support::names::make_distinct;
use crate::support::rows::Rows;
use crate::support::sort::sort_by;

/// `(from, symbol, to)`, with `None` for ε.
pub type Transition = (StateId, Option<SymbolId>, StateId);

/// An NFA under construction, by ids. Every `Nfa` is made from one.
#[derive(Default)]
pub struct Draft {
    /// The states' names. `finish` tells repeats apart.
    pub names: Vec<String>,
    /// F, a flag for each state.
    pub accepting: Vec<bool>,
    /// The start states.
    pub starts: Vec<StateId>,
    /// δ, in any order, repeats allowed.
    pub transitions: Vec<Transition>,
}

impl Draft {
    /// Adds a state.
    pub fn state(&mut self, name: impl Into<String>, accepting: bool) -> StateId {
        self.names.push(name.into());
        self.accepting.push(accepting);
        StateId::new(self.names.len() - 1)
    }

    /// Roughly the most memory that a draft of this size takes on its way to an `Nfa`.
    pub fn bytes_for(states: usize, transitions: usize) -> usize {
        states.saturating_mul(128).saturating_add(transitions.saturating_mul(32))
    }

    /// [`bytes_for`](Self::bytes_for) this draft.
    pub fn bytes(&self) -> usize {
        Self::bytes_for(self.names.len(), self.transitions.len())
    }

    /// The automaton over `alphabet`. With no start, it gets one that leads nowhere.
    pub fn finish(mut self, alphabet: Alphabet) -> Nfa {
        if self.starts.is_empty() {
            let start = self.state("start", false);
            self.starts.push(start);
        }
        if has_repeats(&self.names) {
            make_distinct(&mut self.names);
        }
        self.transitions.sort_unstable();
        self.transitions.dedup();
        let all = self.transitions.iter();
        let moves = all.clone().filter_map(|&(from, on, to)| Some((from.index(), (on?, to))));
        let epsilon =
            all.filter(|(_, on, _)| on.is_none()).map(|&(from, _, to)| (from.index(), to));
        Nfa {
            alphabet,
            moves: Rows::group(self.names.len(), moves),
            epsilon: Rows::group(self.names.len(), epsilon),
            names: self.names.into(),
            starts: self.starts.into_iter().collect(),
            accepting: self.accepting,
        }
    }
}

fn has_repeats(names: &[String]) -> bool {
    let (hasher, mut index) = (RandomState::new(), Index::default());
    index.reserve(names.len(), 0, |_| 0);
    names.iter().any(|name| !index.find_or_add(hasher.hash_one(name), |at| names[at] == *name).1)
}

impl Interner {
    /// These symbols as an alphabet in dictionary order, with `draft` renumbered to match.
    pub fn into_sorted_alphabet(self, draft: &mut Draft) -> Alphabet {
        let mut names = self.names.clone();
        sort_by(&mut names, Ord::cmp);
        let renumber = |name: &String| SymbolId::new(names.partition_point(|other| other < name));
        let renumbered: Vec<SymbolId> = self.names.iter().map(renumber).collect();
        for (_, symbol, _) in &mut draft.transitions {
            *symbol = symbol.map(|symbol| renumbered[symbol.index()]);
        }
        Alphabet::of_distinct(names)
    }
}
