//! An automaton as a grammar, with a variable for each state.

use automata_engine::algorithms::operations::with_one_start;
use automata_engine::model::literal::quoted;
use automata_engine::support::error::invalid;
use automata_engine::support::text::single_char;
use automata_engine::{Error, Nfa, StateId};

use crate::edges::walk_order;
use crate::markup::{escaped, is_xml_char};

/// A terminal or none, and a variable or none.
type Choice<'a> = (Option<&'a str>, Option<String>);
/// Each variable with its choices, the start first.
type Rules<'a> = Vec<(String, Vec<Choice<'a>>)>;

const LETTERS: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";

/// Every state of `nfa` can reach F, unless its language is empty.
fn rules(nfa: &Nfa) -> Rules<'_> {
    let single = (nfa.starts().len() > 1).then(|| with_one_start(nfa));
    let (alphabet, nfa) = (nfa.alphabet(), single.as_ref().unwrap_or(nfa));
    let (order, mut names) = (walk_order(nfa), vec![String::new(); nfa.state_count()]);
    for (at, state) in order.iter().enumerate() {
        names[state.index()] = if order.len() <= LETTERS.len() {
            LETTERS[at..=at].to_owned()
        } else {
            format!("S{at}")
        };
    }
    let mut choices: Vec<Vec<Choice<'_>>> = vec![Vec::new(); order.len()];
    for (from, on, to) in nfa.transitions() {
        choices[from.index()]
            .push((on.map(|on| alphabet.name(on)), Some(names[to.index()].clone())));
    }
    let rule = |state: StateId| {
        let (name, mut choices) =
            (names[state.index()].clone(), std::mem::take(&mut choices[state.index()]));
        choices.extend(nfa.is_accepting(state).then_some((None, None)));
        choices.extend(choices.is_empty().then(|| (None, Some(name.clone()))));
        (name, choices)
    };
    order.into_iter().map(rule).collect()
}

pub(crate) fn text(nfa: &Nfa) -> String {
    let terminal = |name: &str| match single_char(name) {
        Some(c) if c.is_ascii_lowercase() || c.is_ascii_digit() => name.to_owned(),
        _ => quoted(name, '"'),
    };
    let choice = |(on, next): &Choice<'_>| match (on, next) {
        (None, None) => "ε".to_owned(),
        _ => on.map(terminal).unwrap_or_default() + next.as_deref().unwrap_or_default(),
    };
    let line = |(left, choices): &(String, Vec<Choice<'_>>)| {
        format!("{left} → {}\n", choices.iter().map(choice).collect::<Vec<String>>().join(" | "))
    };
    rules(nfa).iter().map(line).collect()
}

pub(crate) fn jflap(nfa: &Nfa) -> Result<String, Error> {
    let rules = rules(nfa);
    if rules.len() > LETTERS.len() {
        return Err(invalid(format!(
            "JFLAP has 26 letters for variables, but this grammar has {}",
            rules.len()
        )));
    }
    let mut text = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n".to_owned();
    for (left, (on, next)) in
        rules.iter().flat_map(|(left, choices)| choices.iter().map(move |choice| (left, choice)))
    {
        if let Some(name) = on
            .filter(|name| !single_char(name).is_some_and(|c| is_xml_char(c) && !c.is_uppercase()))
        {
            return Err(invalid(format!(
                "JFLAP cannot hold the terminal {name:?}: its terminals are single characters, and no capitals"
            )));
        }
        let right = escaped(on.unwrap_or_default()) + next.as_deref().unwrap_or_default();
        text += &format!(
            "\t<production>\n\t\t<left>{left}</left>\n\t\t<right>{right}</right>\n\t</production>\n"
        );
    }
    Ok(text + "</structure>\n")
}
