//! Writing JFLAP 7's XML.
//!
//! JFLAP draws its own, nearly straight edges, which would run through the states of a layered
//! layout. On a circle no edge meets a third state.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use automata_engine::algorithms::operations::with_one_start;
use automata_engine::support::error::invalid;
use automata_engine::support::text::single_char;
use automata_engine::{Error, Limit, Nfa, SymbolId};

use super::ALPHABET_COMMENT;
use crate::edges::walk_order;
use crate::markup::{escaped, is_xml_char};

const MARGIN: f64 = 90.0;
const SPACING: f64 = 130.0;
/// More states than this would need a circle far larger than the window.
const LARGEST_CIRCLE: usize = 24;

fn position(place: usize, count: usize) -> (f64, f64) {
    if count > LARGEST_CIRCLE {
        // A grid, with every other column lowered so that fewer states are in line.
        let height = count.isqrt();
        let (column, row) = (place / height, place % height);
        return (
            MARGIN + column as f64 * SPACING * 1.25,
            MARGIN + (row as f64 + (column % 3) as f64 / 3.0) * SPACING,
        );
    }
    let radius = if count == 1 { 0.0 } else { SPACING / 2.0 / (PI / count as f64).sin() };
    let angle = 2.0 * PI * place as f64 / count as f64;
    (MARGIN + 1.25 * radius * (1.0 - angle.cos()), MARGIN + radius * (1.0 - angle.sin()))
}

pub(crate) fn write(nfa: &Nfa, limit: Limit) -> Result<String, Error> {
    let symbol = |name: &str| {
        let refusal = || {
            invalid(format!(
                "JFLAP cannot hold the symbol {name:?}: its symbols are single, printable characters"
            ))
        };
        single_char(name).filter(|&c| is_xml_char(c)).ok_or_else(refusal)
    };
    let symbols: Vec<char> = nfa.alphabet().names().map(symbol).collect::<Result<_, Error>>()?;
    // `[` is written as a range, after which JFLAP's default simulator takes no ε-closure.
    let bracket = nfa.alphabet().symbol("[");
    let loses_closure = nfa
        .transitions()
        .any(|(_, on, to)| on.is_some() && on == bracket && !nfa.delta(to, None).is_empty());
    let without_epsilon = loses_closure.then(|| nfa.remove_epsilon(limit)).transpose()?;
    let nfa = without_epsilon.as_ref().unwrap_or(nfa);
    let with_one_start = (nfa.starts().len() > 1).then(|| with_one_start(nfa));
    let nfa = with_one_start.as_ref().unwrap_or(nfa);

    let mut text = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n".to_owned();
    let used: BTreeSet<SymbolId> = nfa.transitions().filter_map(|(_, on, _)| on).collect();
    let unused: String = nfa
        .alphabet()
        .symbols()
        .filter(|on| !used.contains(on))
        .map(|on| format!(" {}", u32::from(symbols[on.index()])))
        .collect();
    if !unused.is_empty() {
        text += &format!("\t<!--{ALPHABET_COMMENT}{unused}-->\n");
    }
    text += "\t<automaton>\n";
    let mut places = vec![0; nfa.state_count()];
    walk_order(nfa)
        .into_iter()
        .enumerate()
        .for_each(|(place, state)| places[state.index()] = place);
    for state in nfa.states() {
        let (x, y) = position(places[state.index()], nfa.state_count());
        text += &format!(
            "\t\t<state id=\"{}\" name=\"{}\">\n",
            state.index(),
            escaped(nfa.name(state))
        );
        text += &format!("\t\t\t<x>{x:.0}.0</x>\n\t\t\t<y>{y:.0}.0</y>\n");
        text += if nfa.starts().contains(state) { "\t\t\t<initial/>\n" } else { "" };
        text += if nfa.is_accepting(state) { "\t\t\t<final/>\n" } else { "" };
        text += "\t\t</state>\n";
    }
    for (from, on, to) in nfa.transitions() {
        let read = match on.map(|on| symbols[on.index()]) {
            None => "<read/>".to_owned(),
            // JFLAP takes any `[` for the start of a range.
            Some('[') => "<read>[[-[]</read>".to_owned(),
            Some(c) => format!("<read>{}</read>", escaped(&c.to_string())),
        };
        text += &format!(
            "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>\n",
            from.index(),
            to.index()
        );
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}
