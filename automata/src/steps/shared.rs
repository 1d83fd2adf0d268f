//! What the worked solutions have in common: their limits, their tables and their check.

use automata_engine::model::alphabet::has_classes;
use automata_engine::model::ranges::brief;
use automata_engine::model::spell;
use automata_engine::support::error::invalid;
use automata_engine::support::text::grouped;

use super::{Cell, Diagram, Part, Step};
use crate::{Dfa, Error, Limit, Nfa, Search, StateId, SymbolId};

pub(super) const MOST_ROWS: usize = 64;
const MOST_SYMBOLS: usize = 16;
/// A larger automaton is shown by its table alone.
const MOST_DRAWN: usize = 20;

pub(super) fn at_most(most: usize, what: &str, size: usize) -> Result<(), Error> {
    match size > most {
        true => Err(invalid(format!(
            "a worked solution has at most {most} {what}, but this would have {}",
            grouped(size as u64)
        ))),
        false => Ok(()),
    }
}

pub(super) fn check_size(nfa: &Nfa, most_states: usize) -> Result<(), Error> {
    at_most(most_states, "states", nfa.state_count())?;
    at_most(MOST_SYMBOLS, "symbols", nfa.alphabet().len())
}

pub(super) fn agrees(is_same: bool) -> Result<(), Error> {
    is_same.then_some(()).ok_or_else(|| {
        invalid("the working and the fast algorithm disagree, which is a bug in automata")
    })
}

pub(super) fn same_language(worked: &Nfa, fast: &Nfa) -> Result<(), Error> {
    agrees(worked.is_equivalent_to(fast, Search::any())?.holds())
}

pub(super) fn name(nfa: &Nfa, state: StateId) -> String {
    // Pairs are shown as every book shows them, although a file has them in quotes.
    match nfa.name(state) {
        pair if pair.starts_with('(')
            && pair.ends_with(')')
            && !pair.contains(char::is_control) =>
        {
            pair.to_owned()
        }
        other => spell::state(other),
    }
}

pub(super) fn set(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> String {
    let names: Vec<String> = states.into_iter().map(|state| name(nfa, state)).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
}

pub(super) fn symbol(nfa: &Nfa, on: SymbolId) -> String {
    if has_classes(nfa.alphabet()) {
        brief(nfa.alphabet(), on)
    } else {
        nfa.alphabet().word([on]).to_string()
    }
}

/// Where a complete DFA goes.
pub(super) fn next(dfa: &Nfa, state: StateId, on: SymbolId) -> StateId {
    dfa.delta(state, Some(on)).iter().next().unwrap_or(state)
}

/// `nfa` as a complete DFA of at most `most` states, and what had to be done to `subject` for that.
pub(super) fn as_dfa(
    nfa: &Nfa,
    subject: &str,
    most: usize,
) -> Result<(Nfa, Option<String>), Error> {
    // An NFA may be larger than its DFA, but not without bound.
    check_size(nfa, if nfa.state_count() > MOST_ROWS { most } else { MOST_ROWS })?;
    let complete = nfa.complete(Limit::default())?;
    let (dfa, remark) = if Dfa::try_from(nfa).is_ok() {
        (complete, None)
    } else if Dfa::try_from(&complete).is_ok() {
        (
            complete,
            Some(format!("{subject} lacks some moves, so they are sent to a new, dead state.")),
        )
    } else {
        let limit = Limit::states(100_000);
        let dfa = nfa.determinize(limit)?;
        at_most(most, "states once it is a DFA", dfa.state_count())?;
        (
            dfa.to_nfa(limit)?,
            Some(format!("{subject} is not a DFA, so the subset construction goes first.")),
        )
    };
    check_size(&dfa, most).map(|()| (dfa, remark))
}

/// The transition table. `cell` may fill in a cell, given its state and symbol.
pub(super) fn table(nfa: &Nfa, mut cell: impl FnMut(StateId, SymbolId) -> Option<Cell>) -> Part {
    let has_epsilon = nfa.transitions().any(|(_, on, _)| on.is_none());
    let columns: Vec<Option<SymbolId>> =
        nfa.alphabet().symbols().map(Some).chain(has_epsilon.then_some(None)).collect();
    let heading = |on: &Option<SymbolId>| Cell::of(on.map_or("ε".to_owned(), |on| symbol(nfa, on)));
    let mut rows: Vec<Vec<Cell>> =
        vec![[Cell::of("")].into_iter().chain(columns.iter().map(heading)).collect()];
    let is_dfa = Dfa::try_from(nfa).is_ok();
    for state in nfa.states() {
        let marks = [(nfa.starts().contains(state), "→ "), (nfa.is_accepting(state), "* ")];
        let marks: String = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
        let mut row = vec![Cell::of(marks + &name(nfa, state))];
        for &on in &columns {
            let plain = || match on.filter(|_| is_dfa) {
                Some(on) => Cell::of(name(nfa, next(nfa, state, on))),
                None => Cell::of(set(nfa, nfa.delta(state, on).iter())),
            };
            row.push(on.and_then(|on| cell(state, on)).unwrap_or_else(plain));
        }
        rows.push(row);
    }
    Part::Table(rows)
}

/// The figure of `nfa`, if that would be readable.
pub(super) fn figure(nfa: &Nfa) -> Option<Part> {
    (nfa.state_count() <= MOST_DRAWN).then(|| Diagram::of(nfa).part())
}

/// `nfa` as a figure, or else as a table.
pub(super) fn shown(title: &str, nfa: &Nfa) -> Step {
    Step::new(title, [figure(nfa).unwrap_or_else(|| table(nfa, |_, _| None))])
}

/// The result as a table, whose cells `cell` fills in, and as a figure.
pub(super) fn answer(
    title: &str,
    nfa: &Nfa,
    cell: impl FnMut(StateId, SymbolId) -> Option<Cell>,
) -> Step {
    Step::new(title, [table(nfa, cell)].into_iter().chain(figure(nfa)))
}
