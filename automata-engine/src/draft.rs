//! Putting an NFA together from ids.

use std::collections::HashMap;

use crate::alphabet::Alphabet;
use crate::ids::{StateId, SymbolId};
use crate::names::make_distinct;
use crate::nfa::Nfa;
use crate::rows::Rows;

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
    pub(crate) fn bytes_for(states: usize, transitions: usize) -> usize {
        states.saturating_mul(128).saturating_add(transitions.saturating_mul(32))
    }

    pub(crate) fn bytes(&self) -> usize {
        Self::bytes_for(self.names.len(), self.transitions.len())
    }

    /// The automaton over `alphabet`. With no start, it gets one that leads nowhere.
    pub fn finish(mut self, alphabet: Alphabet) -> Nfa {
        if self.starts.is_empty() {
            let start = self.state("start", false);
            self.starts.push(start);
        }
        make_distinct(&mut self.names);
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

/// Numbers distinct names in the order in which they first appear.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    pub(crate) names: Vec<String>,
    index: HashMap<String, usize>,
}

impl Interner {
    pub(crate) fn get(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    pub(crate) fn intern(&mut self, name: &str) -> usize {
        self.get(name).unwrap_or_else(|| {
            self.index.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }

    /// These symbols as an alphabet in dictionary order, with `draft` renumbered to match.
    pub(crate) fn into_sorted_alphabet(self, draft: &mut Draft) -> Alphabet {
        let mut names = self.names;
        names.sort_unstable();
        let mut renumbered = vec![SymbolId::default(); names.len()];
        for (position, name) in names.iter().enumerate() {
            renumbered[self.index[name]] = SymbolId::new(position);
        }
        for (_, symbol, _) in &mut draft.transitions {
            *symbol = symbol.map(|symbol| renumbered[symbol.index()]);
        }
        Alphabet::of_distinct(names)
    }
}
