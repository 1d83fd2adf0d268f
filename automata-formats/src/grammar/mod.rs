//! Right-linear grammars: A → wB and A → w, for a word w.

pub(crate) mod read;
pub(crate) mod write;

use std::ops::Range;

use automata_engine::model::draft::Draft;
use automata_engine::support::error::{Diagnostic, Warning};
use automata_engine::support::interner::Interner;
use automata_engine::support::limit::Budget;
use automata_engine::support::text::printable;
use automata_engine::{Error, Limit, StateId, SymbolId};

use crate::document::{Document, Warnings};

#[derive(PartialEq)]
pub(crate) enum Item {
    Terminal(String),
    Variable(String),
}

pub(crate) struct Production {
    pub(crate) left: String,
    pub(crate) right: Vec<Item>,
    pub(crate) place: Range<usize>,
}

impl Production {
    /// Its terminals, and the variable after them.
    fn linear(&self) -> Result<(Vec<&str>, Option<&str>), Diagnostic> {
        let mut terminals: Vec<&str> = Vec::new();
        for (at, item) in self.right.iter().enumerate() {
            match item {
                Item::Terminal(name) => terminals.push(name),
                Item::Variable(name) if at + 1 == self.right.len() => {
                    return Ok((terminals, Some(name)));
                }
                Item::Variable(name) => {
                    let message = format!(
                        "the grammar is not right-linear, since the variable `{}` is not last here",
                        printable(name)
                    );
                    return Err(Diagnostic::new(self.place.clone(), message)
                        .help("each production must be like `A → abB` or `A → ab`"));
                }
            }
        }
        Ok((terminals, None))
    }
}

/// The NFA with a state for each variable, and one that accepts after a production that has none.
pub(crate) fn document(
    productions: &[Production],
    start: &str,
    mut warnings: Warnings,
    text: &str,
    limit: Limit,
) -> Result<Document, Error> {
    let (mut variables, mut symbols, mut draft): (Interner, Interner, Draft) = Default::default();
    variables.intern(start);
    productions.iter().for_each(|production| _ = variables.intern(&production.left));
    let defined = variables.names.len();
    let mut moves: Vec<(usize, Vec<&str>, Option<usize>)> = Vec::new();
    for production in productions {
        let (terminals, next) = production.linear().map_err(|found| found.into_error(text))?;
        let next = next.map(|name| variables.intern(name));
        if let Some(name) =
            next.filter(|&next| next >= defined).map(|next| printable(&variables.names[next]))
        {
            let message = format!("`{name}` is read as a variable, but has no production");
            warnings.add(
                Diagnostic::warning(Warning::LikelySlip, production.place.clone(), message)
                    .help("a capital letter is a variable, unless it is in quotes"),
            );
        }
        moves.push((variables.intern(&production.left), terminals, next));
    }
    if moves.iter().all(|(.., next)| next.is_some()) {
        let message = "every production has a variable, so no word is derived";
        warnings.add(
            Diagnostic::warning(Warning::LikelySlip, productions[0].place.clone(), message)
                .help("end with a production such as `A → ε`"),
        );
    }
    variables.names.iter().for_each(|name| _ = draft.state(name, false));
    draft.starts.push(StateId::new(0));
    let (mut end, budget): (Option<StateId>, Budget) =
        (None, Budget::new(limit, "reading the grammar"));
    for (from, terminals, next) in moves {
        let mut at = StateId::new(from);
        match (&terminals[..], next.map(StateId::new)) {
            ([], None) => draft.accepting[from] = true,
            ([], Some(to)) => draft.transitions.push((at, None, to)),
            (_, next) => {
                let last =
                    next.unwrap_or_else(|| *end.get_or_insert_with(|| draft.state("end", true)));
                for (done, name) in (1..).zip(&terminals) {
                    let inner = || {
                        format!(
                            "{}_{done}",
                            variables.names[from].chars().take(32).collect::<String>()
                        )
                    };
                    let to =
                        if done == terminals.len() { last } else { draft.state(inner(), false) };
                    draft.transitions.push((at, Some(SymbolId::new(symbols.intern(name))), to));
                    budget.hold(draft.names.len(), draft.bytes())?;
                    at = to;
                }
            }
        }
    }
    let alphabet = symbols.into_sorted_alphabet(&mut draft);
    Ok(Document { warnings: warnings.locate(text), ..Document::of(draft.finish(alphabet)) })
}
