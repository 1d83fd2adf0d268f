//! Listing in shortlex order, straight from the NFA.
//!
//! A symbol is tried only if the word can still be finished at exactly the length in hand, so the
//! wait for each word is polynomial however sparse the language is.

use std::collections::{BTreeMap, HashSet};

use automata_engine::model::alphabet::sorted_symbols;

use crate::{Nfa, StateId, StateSet, SymbolId, Word};

/// The accepted words, lazily: shorter first, then in dictionary order by code point. The iterator
/// ends if the language is finite. Nothing is determinized.
pub fn list(nfa: &Nfa) -> impl Iterator<Item = Word> + use<> {
    let nfa = nfa.trim();
    let mut rank = vec![0; nfa.alphabet().len()];
    sorted_symbols(nfa.alphabet())
        .iter()
        .enumerate()
        .for_each(|(place, on)| rank[on.index()] = place);
    let mut moves: Vec<Vec<Move>> = vec![Vec::new(); nfa.state_count()];
    let mut sources = moves.clone();
    for (from, on, to) in nfa.transitions() {
        moves[from.index()].push((on, to));
        sources[to.index()].push((on, from));
    }
    Listing {
        nfa,
        rank,
        moves,
        sources,
        finishers: Vec::new(),
        choices: Vec::new(),
        word: Vec::new(),
    }
}

type Move = (Option<SymbolId>, StateId);

struct Listing {
    nfa: Nfa,
    /// Each symbol's place in dictionary order.
    rank: Vec<usize>,
    moves: Vec<Vec<Move>>,
    sources: Vec<Vec<Move>>,
    /// For each k up to the length in hand, the states that can accept after exactly k symbols.
    finishers: Vec<StateSet>,
    /// For each position of `word`, the symbols still to try there, last first, and their targets.
    choices: Vec<Vec<(SymbolId, Vec<StateId>)>>,
    word: Vec<SymbolId>,
}

/// `states` and all that the ε-moves among `edges` lead to.
fn closure(edges: &[Vec<Move>], states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut seen: HashSet<StateId> = HashSet::new();
    let mut members: Vec<StateId> =
        states.into_iter().filter(|&state| seen.insert(state)).collect();
    let mut done = 0;
    while let Some(&state) = members.get(done) {
        let silent = edges[state.index()].iter().filter(|(on, _)| on.is_none());
        members.extend(silent.map(|&(_, next)| next).filter(|&next| seen.insert(next)));
        done += 1;
    }
    members
}

impl Listing {
    /// Moves on to the next length. `None` once no word is that long.
    fn lengthen(&mut self) -> Option<()> {
        let seeds: Vec<StateId> = match self.finishers.last() {
            None => self.nfa.states().filter(|&state| self.nfa.is_accepting(state)).collect(),
            Some(last) => last
                .iter()
                .flat_map(|state| &self.sources[state.index()])
                .filter_map(|&(on, from)| on.map(|_| from))
                .collect(),
        };
        let finishers: StateSet = closure(&self.sources, seeds).into_iter().collect();
        (!finishers.is_empty()).then(|| self.finishers.push(finishers))
    }

    /// Opens the next position of the word, with `active` the states before it.
    fn branch(&mut self, active: Vec<StateId>) {
        let finishers = &self.finishers[self.finishers.len() - 2 - self.choices.len()];
        let mut by_rank: BTreeMap<usize, (SymbolId, Vec<StateId>)> = BTreeMap::new();
        for state in closure(&self.moves, active) {
            for &(on, to) in
                self.moves[state.index()].iter().filter(|&&(_, to)| finishers.contains(to))
            {
                on.into_iter().for_each(|on| {
                    by_rank.entry(self.rank[on.index()]).or_insert((on, Vec::new())).1.push(to)
                });
            }
        }
        self.choices.push(by_rank.into_values().rev().collect());
    }
}

impl Iterator for Listing {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        loop {
            let Some(choices) = self.choices.last_mut() else {
                self.lengthen()?;
                let starts: Vec<StateId> = self.nfa.starts().iter().collect();
                if self.finishers.len() > 1 {
                    self.branch(starts);
                } else if starts.iter().any(|&start| self.finishers[0].contains(start)) {
                    return Some(self.nfa.alphabet().word([]));
                }
                continue;
            };
            let Some((symbol, targets)) = choices.pop() else {
                self.choices.pop();
                continue;
            };
            self.word.truncate(self.choices.len() - 1);
            self.word.push(symbol);
            if self.word.len() + 1 == self.finishers.len() {
                return Some(self.nfa.alphabet().word(self.word.iter().copied()));
            }
            self.branch(targets);
        }
    }
}
