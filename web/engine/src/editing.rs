//! A change made in the picture, as new text.

use automata::format::{self, Format};
use automata::{Error, Nfa, StateId};
use automata_engine::model::alphabet::{has_classes, is_spaced};
use automata_engine::model::spell::Dialect;
use automata_engine::support::text::single_char;
use serde::Deserialize;
use serde_json::json;

use crate::{Answer, LIMIT, reading, refusal};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Change {
    AddState,
    Rename { name: String, to: String },
    DeleteState { name: String },
    MakeStart { name: String },
    ToggleAccepting { name: String },
    AddMoves { from: String, to: String, symbols: String },
    SetMoves { from: String, to: String, symbols: String },
    DeleteMoves { from: String, to: String },
}

/// An automaton by names, which is easy to change. `None` is ε.
struct Sketch {
    states: Vec<String>,
    symbols: Vec<String>,
    starts: Vec<String>,
    accepting: Vec<String>,
    moves: Vec<(String, Option<String>, String)>,
}

/// The symbols of a label, as the notation reads them.
fn symbols(label: &str, nfa: &Nfa) -> Result<Vec<Option<String>>, Error> {
    let label = match label.trim() {
        "" => "ε".to_owned(),
        sign if single_char(sign).is_some_and(|c| c.is_ascii_punctuation()) => {
            Dialect::Text.symbol(sign)
        }
        other => other.to_owned(),
    };
    let unread = |_: Error| {
        refusal(
            "write symbols with commas between them, as in `a, b`, and punctuation in quotes, as in `a, '+'`",
        )
    };
    let read: Nfa =
        format!("start = p, accept = {{q}}, δ(p, {{{label}}}) = q").parse().map_err(unread)?;
    let is_doubtful = |name: &&str| {
        single_char(name).is_none() && !is_spaced(nfa.alphabet()) && !label.contains('"')
    };
    if let Some(long) = read.alphabet().names().find(is_doubtful) {
        return Err(refusal(format!(
            "`{long}` would be one symbol; for a choice put commas between them, and for one long symbol write \"{long}\""
        )));
    }
    Ok(read
        .transitions()
        .map(|(_, on, _)| on.map(|on| read.alphabet().name(on).to_owned()))
        .collect())
}

impl Sketch {
    fn of(nfa: &Nfa) -> Self {
        let name = |state: StateId| nfa.name(state).to_owned();
        Self {
            states: nfa.states().map(name).collect(),
            symbols: nfa.alphabet().names().map(str::to_owned).collect(),
            starts: nfa.starts().iter().map(name).collect(),
            accepting: nfa.states().filter(|&state| nfa.is_accepting(state)).map(name).collect(),
            moves: nfa
                .transitions()
                .map(|(from, on, to)| {
                    (name(from), on.map(|on| nfa.alphabet().name(on).to_owned()), name(to))
                })
                .collect(),
        }
    }

    fn uses(&self, symbol: &str) -> bool {
        self.moves.iter().any(|(_, on, _)| on.as_deref() == Some(symbol))
    }

    /// The next name in the style of the others.
    fn new_name(&self) -> String {
        let is_numbered = self.states.iter().all(|name| name.parse::<u32>().is_ok());
        let names = (self.states.len()..)
            .map(|number| format!("{}{number}", if is_numbered { "" } else { "q" }));
        names.into_iter().find(|name| !self.states.contains(name)).unwrap_or_default()
    }

    fn apply(&mut self, change: Change, nfa: &Nfa) -> Result<(), Error> {
        match change {
            Change::AddState => self.states.push(self.new_name()),
            Change::Rename { to, .. } if to.is_empty() => {
                return Err(refusal("a state needs a name"));
            }
            Change::Rename { name, to } if name != to && self.states.contains(&to) => {
                return Err(refusal(format!("another state is called `{to}`")));
            }
            Change::Rename { name, to } => {
                let ends = self.moves.iter_mut().flat_map(|(from, _, to)| [from, to]);
                let uses = self
                    .states
                    .iter_mut()
                    .chain(&mut self.starts)
                    .chain(&mut self.accepting)
                    .chain(ends);
                uses.filter(|used| **used == name).for_each(|used| used.clone_from(&to));
            }
            Change::DeleteState { name } => {
                [&mut self.states, &mut self.starts, &mut self.accepting]
                    .into_iter()
                    .for_each(|list| list.retain(|other| *other != name));
                self.moves.retain(|(from, _, to)| *from != name && *to != name);
                let first = self
                    .states
                    .first()
                    .ok_or_else(|| refusal("an automaton needs at least one state"))?;
                self.starts.extend(self.starts.is_empty().then(|| first.clone()));
            }
            Change::MakeStart { name } => self.starts = vec![name],
            Change::ToggleAccepting { name } if self.accepting.contains(&name) => {
                self.accepting.retain(|other| *other != name)
            }
            Change::ToggleAccepting { name } => self.accepting.push(name),
            Change::AddMoves { from, to, symbols: label } => self
                .moves
                .extend(symbols(&label, nfa)?.into_iter().map(|on| (from.clone(), on, to.clone()))),
            Change::SetMoves { from, to, symbols } => {
                self.apply(Change::DeleteMoves { from: from.clone(), to: to.clone() }, nfa)?;
                self.apply(Change::AddMoves { from, to, symbols }, nfa)?;
            }
            Change::DeleteMoves { from, to } => {
                self.moves.retain(|other| (&other.0, &other.2) != (&from, &to))
            }
        }
        Ok(())
    }

    /// A symbol leaves Σ with its last move, so that a slip does not stay for good.
    fn build(&self, before: &Self) -> Result<Nfa, Error> {
        let mut symbols: Vec<&String> =
            self.symbols.iter().filter(|name| self.uses(name) || !before.uses(name)).collect();
        for on in self.moves.iter().filter_map(|(_, on, _)| on.as_ref()) {
            symbols.extend((!symbols.contains(&on)).then_some(on));
        }
        let mut builder = Nfa::builder();
        builder.states(&self.states).alphabet(symbols);
        self.starts.iter().for_each(|name| _ = builder.start(name));
        self.accepting.iter().for_each(|name| _ = builder.accept(name));
        for (from, on, to) in &self.moves {
            match on {
                Some(on) => builder.transition(from, on, to),
                None => builder.epsilon(from, to),
            };
        }
        builder.build()
    }
}

pub(crate) fn edit(text: &str, change: Change) -> Answer {
    let nfa = reading::document(text)
        .map_err(|_| {
            refusal("the text has a mistake; put it right, or undo, before changing the picture")
        })?
        .into_nfa();
    if has_classes(nfa.alphabet()) {
        return Err(refusal("an automaton over all characters or bytes is changed in its text"));
    }
    let mut sketch = Sketch::of(&nfa);
    sketch.apply(change, &nfa)?;
    let text = format::write(&sketch.build(&Sketch::of(&nfa))?, Format::Fa, LIMIT)?;
    Ok(json!({ "text": text, "lastState": sketch.states.last() }))
}
