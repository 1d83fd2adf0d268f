//! `Debug` for automata: the tuple, by name, with at most a screenful of moves.

use std::fmt;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::ids::{StateId, SymbolId};
use super::nfa::Nfa;
use super::{ranges, spell};
use crate::support::text::first_few;

const MOST_SHOWN: usize = 50;

/// Text that is not quoted.
struct Bare(String);

impl fmt::Debug for Bare {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn some(items: &mut dyn Iterator<Item = String>) -> Vec<Bare> {
    first_few(items, MOST_SHOWN).into_iter().map(Bare).collect()
}

/// Q, the starts and F.
type States<'a> = [&'a mut dyn Iterator<Item = StateId>; 3];

fn tuple(
    mut out: fmt::DebugStruct<'_, '_>,
    alphabet: &Alphabet,
    name: &dyn Fn(StateId) -> String,
    states: States<'_>,
    moves: &mut dyn Iterator<Item = (StateId, Option<SymbolId>, StateId)>,
) -> fmt::Result {
    let name = |state: StateId| spell::state(&name(state));
    out.field("alphabet", alphabet);
    for (field, states) in ["states", "starts", "accepting"].into_iter().zip(states) {
        out.field(field, &some(&mut states.map(name)));
    }
    let label = |on: Option<SymbolId>| on.map_or("ε".to_owned(), |on| ranges::brief(alphabet, on));
    let mut moves =
        moves.map(|(from, on, to)| format!("{} -{}-> {}", name(from), label(on), name(to)));
    out.field("moves", &some(&mut moves)).finish()
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states: States<'_> =
            [&mut self.states(), &mut self.starts.iter(), &mut self.accepting_states()];
        let name = |state: StateId| self.name(state).to_owned();
        tuple(f.debug_struct("Nfa"), &self.alphabet, &name, states, &mut self.transitions())
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut accepting = self.states().filter(|&state| self.is_accepting(state));
        let states: States<'_> =
            [&mut self.states(), &mut std::iter::once(self.start), &mut accepting];
        let mut moves = self.transitions().map(|(from, on, to)| (from, Some(on), to));
        tuple(f.debug_struct("Dfa"), &self.alphabet, &|state| self.name(state), states, &mut moves)
    }
}
