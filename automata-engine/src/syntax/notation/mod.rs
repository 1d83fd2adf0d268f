//! The notation: one grammar, for the macros' tokens and for text.
//!
//! A stage a file: `lexer` (text only) makes tokens, `tree` matches brackets, `forms` and
//! `table_form` find the five parts, and `resolve` checks their names and builds the automaton.

mod forms;
mod item;
mod lexer;
mod report;
mod resolve;
mod table_form;
mod token;
mod totality;
mod tree;
mod written;

use std::str::FromStr;

pub use item::MOST_SYMBOLS;
pub use resolve::{Parsed, Rules};
pub use token::{Bracket, Kind, Mark, Token, punctuation};

use crate::model::dfa::Dfa;
use crate::model::nfa::Nfa;
use crate::support::error::{Diagnostic, Error, Span, locate_all};
use crate::support::sort::sort_by;
use report::Report;

/// Parses `tokens`. Problems that belong to no token are placed at `whole`.
pub fn parse(tokens: Vec<Token<'_>>, whole: Span, rules: Rules) -> Result<Parsed, Vec<Diagnostic>> {
    let mut report = Report::default();
    let nodes = tree::build(tokens, &mut report);
    let written = nodes.as_ref().and_then(|nodes| forms::recognise(nodes, whole, &mut report));
    let parsed = written.and_then(|written| resolve::resolve(&written, rules, &mut report));
    sort_by(&mut report.0, |left, right| left.span.cmp(&right.span));
    parsed.filter(|_| report.is_clean()).ok_or(report.0)
}

/// Parses text.
pub fn parse_text(text: &str, rules: Rules) -> Result<Nfa, Error> {
    let tokens = lexer::tokens(text).map_err(|found| found.into_error(text))?;
    let whole = tokens.iter().find(|token| token.kind != Kind::Mark(Mark::LineEnd));
    let whole = whole.map_or(Span::default(), |token| token.span);
    parse(tokens, whole, rules).map(|parsed| parsed.nfa).map_err(|found| locate_all(found, text))
}

impl FromStr for Nfa {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse_text(text, Rules::File)
    }
}

impl FromStr for Dfa {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Dfa::try_from(&parse_text(text, Rules::Dfa)?)
    }
}
