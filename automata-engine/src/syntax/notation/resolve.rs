//! Checking every name against Q and Σ, and building the automaton.

use std::collections::HashSet;

use super::item::{self, Item, MOST_SYMBOLS, Symbol, list, set_members, span, state_name};
use super::report::Report;
use super::token::Bracket;
use super::totality::Totality;
use super::tree::Node;
use super::written::{Entry, Written};
use crate::model::alphabet::Alphabet;
use crate::model::draft::{Draft, Transition};
use crate::model::ids::{StateId, SymbolId};
use crate::model::nfa::Nfa;
use crate::model::spell;
use crate::support::error::{Diagnostic, Span};
use crate::support::interner::Interner;
use crate::support::names::suggest;
use crate::support::text::{grouped, printable};

/// The most moves that the notation lets δ hold, once ranges and sets are spelt out.
const MOST_MOVES: usize = 16_000_000;

/// Whose rules apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    /// Those of `nfa!`.
    Nfa,
    /// Those of `dfa!`: δ is a total function.
    Dfa,
    /// Those of a file, in which a table of subsets may mention a subset that has no row. That is
    /// a slip for the verifier to report, together with the table's other slips.
    File,
}

/// An automaton, and where its symbols were written.
pub struct Parsed {
    /// The automaton.
    pub nfa: Nfa,
    /// The path of the enum whose variants are Σ, if the symbols name one.
    pub enum_path: Option<Span>,
    /// Where each symbol first stands.
    pub symbol_spans: Vec<Span>,
}

struct Resolver<'a, 'r> {
    written: &'a Written<'a>,
    rules: Rules,
    report: &'r mut Report,
    states: Interner,
    state_spans: Vec<Span>,
    /// Whether some state is a subset, so that `{1, 2}` may name one.
    has_subsets: bool,
    symbols: Interner,
    symbol_spans: Vec<Span>,
    enum_path: Option<Item<'a>>,
    draft: Draft,
    /// The moves that were written one at a time. Only these can be duplicates.
    single_moves: HashSet<Transition>,
    totality: Totality,
}

pub(super) fn resolve<'a>(
    written: &'a Written<'a>,
    rules: Rules,
    report: &mut Report,
) -> Option<Parsed> {
    let mut resolver = Resolver {
        written,
        rules,
        report,
        states: Interner::default(),
        state_spans: Vec::new(),
        has_subsets: false,
        symbols: Interner::default(),
        symbol_spans: Vec::new(),
        enum_path: None,
        draft: Draft::default(),
        single_moves: HashSet::new(),
        totality: Totality::default(),
    };
    resolver.declare_states()?;
    resolver.declare_symbols()?;
    resolver.totality.is_doubtful = !resolver.report.is_clean();
    let mut work = 0;
    for entry in &written.entries {
        work += resolver.entry(entry, MOST_MOVES - work)?;
    }
    resolver.starts();
    let accepting = resolver.distinct_states(&written.accepting, "F");
    resolver.finish(&accepting)
}

impl<'a> Resolver<'a, '_> {
    fn note<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|found| self.report.add(found)).ok()
    }

    fn add_state(&mut self, name: &str, span: Span) -> StateId {
        let id = self.states.intern(name);
        if id == self.state_spans.len() {
            self.state_spans.push(span);
        }
        StateId::new(id)
    }

    /// Reads Q, or else the sources of δ. `None` if Q is too garbled to check other names against.
    fn declare_states(&mut self) -> Option<()> {
        let declared = self.written.states.as_deref();
        let sources: Vec<Item<'a>> = self.written.entries.iter().map(|entry| entry.from).collect();
        let mut readable = true;
        for &item in declared.unwrap_or(&sources) {
            let Some(name) = self.note(state_name(item)) else {
                readable &= declared.is_none();
                continue;
            };
            if declared.is_some() && self.states.get(&name).is_some() {
                let place = if self.written.is_table { "has two rows" } else { "is in Q twice" };
                self.report.add(Diagnostic::new(
                    span(item),
                    format!("state `{}` {place}", printable(&name)),
                ));
            }
            self.has_subsets |=
                set_members(item).is_some() || item[0].inside(Bracket::Square).is_some();
            self.add_state(&name, span(item));
        }
        // `δ({p, q}, a) = r` among plain states surely means two entries, not a subset state.
        let is_set = |item: &&Item<'a>| set_members(item).is_some();
        let is_plain = |item: &Item<'a>| matches!(item, [node] if node.word().is_some());
        if let Some(set) = sources.iter().find(is_set).filter(|_| {
            declared.is_none() && self.rules != Rules::Dfa && sources.iter().any(is_plain)
        }) {
            let help = "write an entry for each state, or `[…]` for a state that is a subset";
            self.report
                .add(Diagnostic::new(span(set), "an entry starts from one state").help(help));
        }
        readable.then_some(())
    }

    fn declare_symbols(&mut self) -> Option<()> {
        let mut has_epsilon = false;
        let mut readable = true;
        for item in self.written.alphabet.iter().flatten() {
            let Some(symbols) = self.read_symbols(item) else {
                readable = false;
                continue;
            };
            for Symbol { name, span, .. } in symbols {
                match name {
                    None if !self.written.is_table => {
                        let help = "δ may use ε without it being in Σ; for a symbol of that name, put it in quotes";
                        self.report.add(
                            Diagnostic::new(span, "ε is the empty word, not a member of Σ")
                                .help(help),
                        );
                    }
                    None if has_epsilon => {
                        self.report.add(Diagnostic::new(span, "ε has two columns"))
                    }
                    None => has_epsilon = true,
                    Some(name) if self.symbols.get(&name).is_some() => {
                        let place = if self.written.is_table {
                            "has two columns"
                        } else {
                            "is in Σ twice"
                        };
                        self.report.add(Diagnostic::new(
                            span,
                            format!("symbol `{}` {place}", printable(&name)),
                        ));
                    }
                    Some(name) => _ = self.add_symbol(&name, span)?,
                }
            }
            if self.report.is_full() {
                return None;
            }
        }
        readable.then_some(())
    }

    fn add_symbol(&mut self, name: &str, span: Span) -> Option<SymbolId> {
        if self.symbol_spans.len() == MOST_SYMBOLS {
            self.report.add(item::too_many_symbols(span));
            return None;
        }
        self.symbol_spans.push(span);
        Some(SymbolId::new(self.symbols.intern(name)))
    }

    fn read_symbols(&mut self, nodes: &'a [Node<'a>]) -> Option<Vec<Symbol<'a>>> {
        let mut symbols: Vec<Symbol<'a>> = Vec::new();
        self.note(list(nodes).into_iter().try_for_each(|item| item::symbols(item, &mut symbols)))?;
        for path in symbols.iter().filter_map(|symbol| symbol.path) {
            let first = *self.enum_path.get_or_insert(path);
            if !first.iter().map(Node::word).eq(path.iter().map(Node::word)) {
                let help = "all symbols come from one enum, spelt one way";
                self.report.add(
                    Diagnostic::new(span(path), "this is not the enum named before").help(help),
                );
            }
        }
        Some(symbols)
    }

    /// `Some(None)` is ε, and `None` an error that has been reported.
    fn symbol(&mut self, symbol: &Symbol<'a>) -> Option<Option<SymbolId>> {
        let Some(name) = &symbol.name else { return Some(None) };
        if let Some(known) = self.symbols.get(name) {
            return Some(Some(SymbolId::new(known)));
        }
        if self.written.alphabet.is_none() {
            return self.add_symbol(name, symbol.span).map(Some);
        }
        if self.report.wants(symbol.span) {
            let help = match self.states.get(name) {
                Some(_) => {
                    format!("`{}` is a state; the order is state, symbol, target", printable(name))
                }
                None if ["e", "epsilon", "lambda", "Eps", "EPS"].contains(&name.as_ref()) => {
                    "the empty word is written `ε` or `eps`".to_owned()
                }
                None => suggest(name, "Σ", self.symbols.iter()),
            };
            self.report.add(
                Diagnostic::new(symbol.span, format!("symbol `{}` is not in Σ", printable(name)))
                    .help(help),
            );
        }
        None
    }

    /// The state that `item` names. `role` starts the message if it is not in Q.
    fn state(&mut self, item: Item<'a>, role: &str) -> Option<StateId> {
        let name = self.note(state_name(item))?;
        if let Some(known) = self.states.get(&name) {
            return Some(StateId::new(known));
        }
        let lacks_row = self.rules == Rules::File
            && self.written.is_table
            && self.has_subsets
            && spell::is_subset(&name);
        if self.written.states.is_none() || lacks_row {
            return Some(self.add_state(&name, span(item)));
        }
        if self.report.wants(span(item)) {
            let help = suggest(&name, "Q", self.states.iter());
            let place = if self.written.is_table { "has no row" } else { "is not in Q" };
            self.report.add(
                Diagnostic::new(span(item), format!("{role} `{}` {place}", printable(&name)))
                    .help(help),
            );
        }
        None
    }

    /// Where a state or a set of states may stand: `item` itself if it names a subset state,
    /// else the set's members.
    fn spread(&self, item: Item<'a>) -> Vec<Item<'a>> {
        let is_known =
            |item: Item<'a>| state_name(item).is_ok_and(|name| self.states.get(&name).is_some());
        let is_subset = |member: &Item<'a>| {
            is_known(member)
                || member[0].inside(Bracket::Square).is_some()
                || set_members(member).is_some()
        };
        match set_members(item) {
            Some(members)
                if !self.has_subsets || (!is_known(item) && members.iter().all(is_subset)) =>
            {
                members
            }
            _ => vec![item],
        }
    }

    fn distinct_states(&mut self, items: &[Item<'a>], set: &str) -> Vec<(StateId, Span)> {
        let role = match set {
            "F" => "accepting state",
            "q0" => "start state",
            _ => "state",
        };
        let mut seen: HashSet<StateId> = HashSet::new();
        let mut states: Vec<(StateId, Span)> = Vec::new();
        for &item in items {
            let Some(state) = self.state(item, role) else { continue };
            if items.len() > 1 && !seen.insert(state) {
                let name = printable(&self.states.names[state.index()]);
                self.report
                    .add(Diagnostic::new(span(item), format!("state `{name}` is in {set} twice")));
            } else {
                states.push((state, span(item)));
            }
        }
        states
    }

    /// Adds an entry's moves, and returns how many it spells out. `None` stops the whole parse.
    fn entry(&mut self, entry: &Entry<'a>, room: usize) -> Option<usize> {
        let from = self.state(entry.from, "state");
        let symbols = self.read_symbols(entry.on).unwrap_or_default();
        let items: Vec<Item<'a>> =
            list(entry.to).into_iter().flat_map(|item| self.spread(item)).collect();
        let targets = self.distinct_states(&items, "this set");
        let work = symbols.len() * targets.len().max(1);
        if work > room {
            let message = format!("δ passes the limit of {} moves", grouped(MOST_MOVES as u64));
            self.report.add(Diagnostic::new(entry.span, message));
            return None;
        }
        self.totality.is_doubtful |=
            from.is_none() || symbols.is_empty() || targets.len() < items.len();
        for symbol in &symbols {
            let on = self.symbol(symbol);
            self.totality.is_doubtful |= on.is_none();
            let (Some(from), Some(on)) = (from, on) else { continue };
            if self.rules == Rules::Dfa {
                let place = if self.written.is_table { entry.span } else { symbol.span };
                let names = (&self.states, &self.symbols);
                self.totality.record((from, on), &targets, place, names, self.report);
            } else if let ([_], [(to, _)], false) =
                (&symbols[..], &targets[..], self.written.is_table)
                && !self.single_moves.insert((from, on, *to))
            {
                self.report.add(Diagnostic::new(entry.span, "this entry is given twice"));
            }
            self.draft.transitions.extend(targets.iter().map(|&(to, _)| (from, on, to)));
        }
        (!self.report.is_full()).then_some(work)
    }

    fn starts(&mut self) {
        let written = &self.written.starts;
        let items: Vec<Item<'a>> = written.iter().flat_map(|item| self.spread(item)).collect();
        if let (Some(empty), true) = (written.first(), items.is_empty()) {
            self.report.add(Diagnostic::new(span(empty), "there is no start state"));
        }
        let starts = self.distinct_states(&items, "q0");
        if let (Rules::Dfa, Some(&(_, second))) = (self.rules, starts.get(1)) {
            self.report.add(
                Diagnostic::new(second, "a DFA has one start state").help("use `nfa!` for several"),
            );
        }
        self.draft.starts = starts.into_iter().map(|(state, _)| state).collect();
    }

    fn finish(mut self, accepting: &[(StateId, Span)]) -> Option<Parsed> {
        if self.rules == Rules::Dfa {
            self.totality.report_missing(
                &self.state_spans,
                (&self.states, &self.symbols),
                self.report,
            );
        }
        if !self.report.is_clean() {
            return None;
        }
        self.draft.accepting = vec![false; self.state_spans.len()];
        accepting.iter().for_each(|(state, _)| self.draft.accepting[state.index()] = true);
        self.draft.names = self.states.names;
        let alphabet = match self.written.alphabet {
            Some(_) => Alphabet::of_distinct(self.symbols.names.clone()),
            None => self.symbols.clone().into_sorted_alphabet(&mut self.draft),
        };
        let first_seen = alphabet.names().filter_map(|name| self.symbols.get(name));
        let symbol_spans = first_seen.map(|symbol| self.symbol_spans[symbol]).collect();
        Some(Parsed {
            nfa: self.draft.finish(alphabet),
            enum_path: self.enum_path.map(span),
            symbol_spans,
        })
    }
}
