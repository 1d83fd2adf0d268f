//! Putting an NFA together from ids.

use std::hash::{BuildHasher, RandomState};

use crate::alphabet::Alphabet;
use crate::ids::{StateId, SymbolId};
use crate::index::{Index, mix};
use crate::names::make_distinct;
use crate::nfa::Nfa;
use crate::rows::Rows;
use crate::sort::sort_by;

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

/// Numbers distinct names in the order in which they first appear.
#[derive(Clone, Debug)]
pub(crate) struct Interner {
    pub(crate) names: Vec<String>,
    keys: Vec<u64>,
    index: Index,
    /// Keyed at random, so that no file can be made to collide. Numbering does not depend on it.
    hasher: RandomState,
    seed: u64,
}

impl Default for Interner {
    fn default() -> Self {
        let hasher = RandomState::new();
        Self {
            names: Vec::new(),
            keys: Vec::new(),
            index: Index::default(),
            seed: hasher.hash_one(0),
            hasher,
        }
    }
}

/// A name this short is its own key, so finding it never visits the heap.
const SHORT_NAME: usize = 7;

fn spread(seed: u64, key: u64) -> u64 {
    mix(mix(seed, key), seed)
}

impl Interner {
    fn key(&self, name: &str) -> u64 {
        match name.len() {
            ..=SHORT_NAME => name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte)),
            _ => self.hasher.hash_one(name) | 1 << 63,
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<usize> {
        let key = self.key(name);
        let is_same = |at: usize| {
            self.keys[at] == key && (name.len() <= SHORT_NAME || self.names[at] == name)
        };
        self.index.find(spread(self.seed, key), is_same).ok().map(StateId::index)
    }

    pub(crate) fn intern(&mut self, name: &str) -> usize {
        self.get(name).unwrap_or_else(|| {
            let key = self.key(name);
            self.index.reserve(1, self.names.len(), |at| spread(self.seed, self.keys[at]));
            self.names.push(name.to_owned());
            self.keys.push(key);
            self.index.find_or_add(spread(self.seed, key), |_| false).0.index()
        })
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }

    /// These symbols as an alphabet in dictionary order, with `draft` renumbered to match.
    pub(crate) fn into_sorted_alphabet(self, draft: &mut Draft) -> Alphabet {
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
