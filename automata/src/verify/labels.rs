//! Reading a subset from a state's name, as people type it: `{q0,q1}`, `[1,2]`, `0,1`, `q0q1`, `∅`.

use std::collections::HashMap;

use automata_engine::model::spell;

use super::reference::Set;
use crate::{Nfa, StateId};

const EMPTY: [&str; 11] = ["∅", "⌀", "Ø", "ø", "φ", "Φ", "ϕ", "empty", "dead", "trap", "phi"];

pub(super) struct Labels {
    by_name: HashMap<String, StateId>,
    /// JFLAP labels a subset with bare numbers: `0,1` for q0 and q1. `None` if two states share one.
    by_number: HashMap<String, Option<StateId>>,
    longest: usize,
}

pub(super) enum Unreadable {
    NoSubset,
    Ambiguous(Set, Set),
}

impl Labels {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let mut by_name: HashMap<String, StateId> =
            nfa.states().map(|state| (spell::state(nfa.name(state)), state)).collect();
        by_name.extend(nfa.states().map(|state| (nfa.name(state).to_owned(), state)));
        let mut by_number: HashMap<String, Option<StateId>> = HashMap::new();
        for state in nfa.states() {
            let number =
                nfa.name(state).trim_start_matches(|c: char| c.is_alphabetic() || c == '_');
            if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()) {
                by_number
                    .entry(number.to_owned())
                    .and_modify(|shared| *shared = None)
                    .or_insert(Some(state));
            }
        }
        Self { longest: by_name.keys().map(String::len).max().unwrap_or(0), by_name, by_number }
    }

    pub(super) fn read(&self, label: &str) -> Result<Set, Unreadable> {
        let label = label.trim();
        let brackets = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>'), ('⟨', '⟩')];
        let inside = brackets
            .iter()
            .find_map(|&(open, close)| label.strip_prefix(open)?.strip_suffix(close));
        if inside.is_some_and(|inside| inside.trim().is_empty()) || label == "∅" {
            return Ok(Set::new());
        }
        let by_name = |piece: &str| self.by_name.get(piece).copied();
        let by_either = |piece: &str| by_name(piece).or_else(|| *self.by_number.get(piece)?);
        for text in inside.into_iter().chain([label]) {
            // Whole names between separators are beyond doubt, so they go first.
            let pieces = text.split(is_separator).filter(|piece| !piece.is_empty());
            let listed: Option<Set> = pieces.map(by_either).collect();
            let mut readings = match listed
                .filter(|set| set.len() > 1 || (set.len() == 1 && by_name(text.trim()).is_some()))
            {
                Some(set) => vec![sorted(set)],
                None => self.split(text, &by_name),
            };
            if readings.is_empty() {
                readings = self.split(text, &by_either);
            }
            match &readings[..] {
                [] => {}
                [only] => return Ok(only.clone()),
                [first, second, ..] => {
                    return Err(Unreadable::Ambiguous(first.clone(), second.clone()));
                }
            }
        }
        let is_empty =
            EMPTY.iter().any(|name| name.eq_ignore_ascii_case(inside.unwrap_or(label).trim()));
        if is_empty { Ok(Set::new()) } else { Err(Unreadable::NoSubset) }
    }

    /// Up to two ways to cut `text` into the names of distinct states, with or without separators.
    fn split(&self, text: &str, lookup: &dyn Fn(&str) -> Option<StateId>) -> Vec<Set> {
        const LONGEST_LABEL: usize = 4096;
        if text.len() > LONGEST_LABEL {
            return Vec::new();
        }
        let mut readings: Vec<Vec<Set>> = vec![Vec::new(); text.len() + 1];
        readings[0].push(Set::new());
        for (start, c) in text.char_indices() {
            let ends = (start + 1..=text.len().min(start + self.longest))
                .filter(|&end| text.is_char_boundary(end));
            let names = ends.filter_map(|end| Some((end, Some(lookup(&text[start..end])?))));
            for (end, state) in names.chain(is_separator(c).then_some((start + c.len_utf8(), None)))
            {
                for set in readings[start]
                    .clone()
                    .into_iter()
                    .filter(|set| state.is_none_or(|state| !set.contains(&state)))
                {
                    let set = sorted(set.into_iter().chain(state).collect());
                    if readings[end].len() < 8 && !readings[end].contains(&set) {
                        readings[end].push(set);
                    }
                }
            }
        }
        readings
            .pop()
            .unwrap_or_default()
            .into_iter()
            .filter(|set| !set.is_empty())
            .take(2)
            .collect()
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '/' | '|' | '+' | '-' | '.' | '_')
}

fn sorted(mut set: Set) -> Set {
    set.sort_unstable();
    set.dedup();
    set
}
