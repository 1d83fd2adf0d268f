//! A word through the NFA and through its subset DFA.

use automata::{Limit, StateId, StateSet};
use automata_engine::model::word::meant;
use automata_engine::support::text::{counted, grouped};
use serde_json::{Value, json};

use crate::drawing::drawing;
use crate::{Answer, reading};

/// The DFA is built again for each word, so it has to be quick.
const MOST_STATES: usize = 5_000;
const MOST_DRAWN: usize = 40;

pub(crate) fn subsets(text: &str) -> Answer {
    let (nfa, limit) = (reading::document(text)?.into_nfa(), Limit::states(MOST_STATES));
    Ok(match nfa.determinize(limit) {
        Ok(dfa) if dfa.state_count() <= MOST_DRAWN => drawing(&dfa.to_nfa(limit)?, &[]),
        Ok(dfa) => {
            json!(format!("With {}, it is too large to draw.", counted(dfa.state_count(), "state")))
        }
        Err(_) => json!(format!(
            "It has over {} states, so only the NFA is run.",
            grouped(MOST_STATES as u64)
        )),
    })
}

/// Each side takes its own steps, so that their agreement shows something.
pub(crate) fn run(text: &str, word: &str, words: &[String]) -> Answer {
    let nfa = reading::document(text)?.into_nfa();
    let (run, dfa) =
        (nfa.run(meant(word, nfa.alphabet())), nfa.determinize(Limit::states(MOST_STATES)).ok());
    let mut state: Option<StateId> = dfa.as_ref().map(automata::Dfa::start);
    let mut symbols = run.word().symbols();
    let frame = |active: &StateSet| {
        let now = dfa.as_ref().zip(state).map(|(dfa, state)| dfa.name(state));
        let next = symbols.next().and_then(|name| nfa.alphabet().symbol(name));
        state = dfa.as_ref().zip(state).zip(next).map(|((dfa, state), on)| dfa.next(state, on));
        json!({ "active": active.iter().map(|state| nfa.name(state)).collect::<Vec<&str>>(), "set": nfa.show(active), "state": now })
    };
    let verdict = |typed: &str| {
        let run = nfa.run(meant(typed, nfa.alphabet()));
        let foreign = run.word().symbols().find(|name| nfa.alphabet().symbol(name).is_none());
        json!({ "isAccepted": run.is_accepted(), "foreign": foreign })
    };
    Ok(json!({
        "symbols": run.word().symbols().collect::<Vec<&str>>(),
        "frames": run.active().iter().map(frame).collect::<Vec<Value>>(),
        "verdict": verdict(word),
        "verdicts": words.iter().map(|word| verdict(word)).collect::<Vec<Value>>(),
    }))
}
