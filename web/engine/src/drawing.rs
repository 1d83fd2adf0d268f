//! An automaton's picture, with the shapes that the page lays over it.

use std::collections::HashMap;

use automata::format::Document;
use automata::{Dfa, Nfa, StateId, SymbolId};
use automata_engine::model::draft::Draft;
use automata_engine::model::ranges::listed;
use automata_engine::model::spell::Dialect;
use automata_engine::support::text::counted;
use automata_formats::{Lit, Picture, Style, origin};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{Answer, reading};

#[derive(Deserialize)]
struct Place {
    name: String,
    x: f64,
    y: f64,
}

/// What the user works on: a text, and where they put its states.
#[derive(Deserialize)]
pub(crate) struct Doc {
    pub(crate) text: String,
    places: Vec<Place>,
}

impl Doc {
    /// The automaton with the states that have places first, and those places. If most have none,
    /// the places were another automaton's.
    pub(crate) fn placed(&self, document: &Document) -> (Nfa, Vec<(f64, f64)>) {
        let nfa = document.nfa();
        let known: HashMap<&str, (f64, f64)> =
            self.places.iter().map(|place| (place.name.as_str(), (place.x, place.y))).collect();
        let place = |state: StateId| known.get(nfa.name(state)).copied();
        let (first, rest): (Vec<StateId>, Vec<StateId>) =
            nfa.states().partition(|&state| place(state).is_some());
        if first.len() < rest.len() {
            return (nfa.clone(), origin(document).places.clone());
        }
        let places = first.iter().copied().filter_map(place).collect();
        (reordered(nfa, &[first, rest].concat()), places)
    }
}

/// `nfa` with its states in this `order`.
fn reordered(nfa: &Nfa, order: &[StateId]) -> Nfa {
    let (mut draft, mut ids) = (Draft::default(), order.to_vec());
    order
        .iter()
        .for_each(|&old| ids[old.index()] = draft.state(nfa.name(old), nfa.is_accepting(old)));
    draft.starts.extend(nfa.starts().iter().map(|old| ids[old.index()]));
    draft
        .transitions
        .extend(nfa.transitions().map(|(from, on, to)| (ids[from.index()], on, ids[to.index()])));
    draft.finish(nfa.alphabet().clone())
}

/// The label of an edge, as it would be typed.
fn label(nfa: &Nfa, from: StateId, to: StateId) -> String {
    let on: Vec<SymbolId> =
        nfa.alphabet().symbols().filter(|&on| nfa.delta(from, Some(on)).contains(to)).collect();
    let mut names = listed(nfa.alphabet(), &on, Dialect::Text);
    names.extend(nfa.delta(from, None).contains(to).then(|| "ε".to_owned()));
    names.join(", ")
}

/// The picture, or why there is none.
pub(crate) fn drawing(nfa: &Nfa, places: &[(f64, f64)]) -> Value {
    let Ok(picture) = Picture::of(nfa, Style { places, is_pinned: true, ..Style::default() })
    else {
        return json!(format!(
            "With {}, it is too large to draw.",
            counted(nfa.state_count(), "state")
        ));
    };
    let state = |(id, [x, y, rx, ry]): (StateId, [f64; 4])| json!({ "name": nfa.name(id), "x": x, "y": y, "rx": rx, "ry": ry, "isStart": nfa.starts().contains(id), "isAccepting": nfa.is_accepting(id) });
    let edge = |(from, to, path, [x, y, width, height]): (StateId, StateId, String, [f64; 4])| {
        let area = json!({ "x": x - width / 2.0, "y": y - height / 2.0, "width": width, "height": height });
        json!({ "from": nfa.name(from), "to": nfa.name(to), "path": path, "label": area, "symbols": label(nfa, from, to) })
    };
    json!({
        "svg": picture.svg(&Lit::default()),
        "states": nfa.states().zip(picture.ellipses()).map(state).collect::<Vec<Value>>(),
        "edges": picture.paths().map(edge).collect::<Vec<Value>>(),
    })
}

pub(crate) fn read(doc: &Doc) -> Answer {
    let document = reading::document(&doc.text)?;
    let (nfa, places) = doc.placed(&document);
    let drawing = drawing(&nfa, &places);
    let is_kept = |(at, &(x, y)): (usize, &(f64, f64))| {
        drawing["states"][at]["x"] == x && drawing["states"][at]["y"] == y
    };
    let kind = if Dfa::try_from(&nfa).is_ok() { "A DFA" } else { "An NFA" };
    Ok(json!({
        "summary": format!("{kind} with {} over Σ = {}", counted(nfa.state_count(), "state"), nfa.alphabet()),
        "warnings": reading::problems(document.warnings()),
        "isPinned": !places.is_empty() && places.iter().enumerate().all(is_kept),
        "drawing": drawing,
    }))
}
