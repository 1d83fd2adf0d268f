//! What the writers share: parallel moves merged into one edge, and the order of a walk.

use std::collections::BTreeMap;

use automata_engine::model::literal;
use automata_engine::model::spell::Dialect;
use automata_engine::support::text::single_char;
use automata_engine::{Nfa, StateId, SymbolId};

/// Every move from one state to another.
pub(crate) struct Edge {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    /// In the order of Σ, with ε last.
    symbols: Vec<Option<SymbolId>>,
}

pub(crate) fn edges(nfa: &Nfa) -> Vec<Edge> {
    let mut merged: BTreeMap<(StateId, StateId), Vec<Option<SymbolId>>> = BTreeMap::new();
    nfa.transitions().for_each(|(from, on, to)| merged.entry((from, to)).or_default().push(on));
    merged.into_iter().map(|((from, to), symbols)| Edge { from, to, symbols }).collect()
}

impl Edge {
    /// The symbols as `dialect` spells them.
    pub(crate) fn labels(&self, nfa: &Nfa, dialect: Dialect) -> Vec<String> {
        labels(nfa, &self.symbols, dialect)
    }
}

/// `symbols` as `dialect` spells them, with each run of five characters or more as a range.
pub(crate) fn labels(nfa: &Nfa, symbols: &[Option<SymbolId>], dialect: Dialect) -> Vec<String> {
    let name = |on: &Option<SymbolId>| on.map(|on| nfa.alphabet().name(on));
    let code = |on: &Option<SymbolId>| name(on).and_then(single_char).map(u32::from);
    let spelt = |on: &Option<SymbolId>| {
        name(on).map_or(dialect.epsilon().to_owned(), |name| dialect.symbol(name))
    };
    let quoted = |on: &Option<SymbolId>| literal::quoted(name(on).unwrap_or_default(), '\'');
    let runs = symbols
        .chunk_by(|left, right| code(left).is_some_and(|left| code(right) == Some(left + 1)));
    let label = |run: &[Option<SymbolId>]| match run {
        [first, _, _, _, .., last] if dialect == Dialect::Shown => {
            vec![format!("{}…{}", spelt(first), spelt(last))]
        }
        [first, _, _, _, .., last] => vec![format!("{}..={}", quoted(first), quoted(last))],
        _ => run.iter().map(spelt).collect(),
    };
    runs.flat_map(label).collect()
}

/// Every state, breadth first from the starts and then from whatever is left.
pub(crate) fn walk_order(nfa: &Nfa) -> Vec<StateId> {
    let mut targets: Vec<Vec<StateId>> = vec![Vec::new(); nfa.state_count()];
    nfa.transitions().for_each(|(from, _, to)| targets[from.index()].push(to));
    let mut seen = vec![false; nfa.state_count()];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    let mut order: Vec<StateId> = nfa.starts().iter().filter(&mut is_new).collect();
    let mut rest = nfa.states();
    for done in 0..nfa.state_count() {
        if done == order.len() {
            order.extend(rest.find(&mut is_new));
        }
        order.extend(targets[order[done].index()].iter().copied().filter(&mut is_new));
    }
    order
}
