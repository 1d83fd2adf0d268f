//! The notation: one grammar, for the macros' tokens and for text.
//!
//! A stage a file: `lexer` (text only) makes tokens, `tree` matches brackets, `forms` and
//! `table_form` find the five parts, and `resolve` checks their names and builds the automaton.
//! `spell` goes the other way.

mod forms;
mod item;
pub(crate) mod lexer;
mod resolve;
pub mod spell;
mod table_form;
mod totality;
mod tree;

use std::borrow::Cow;
use std::str::FromStr;

use crate::dfa::Dfa;
use crate::error::{Diagnostic, Error, Span, locate_all};
use crate::nfa::Nfa;
use crate::sort::sort_by;

/// The most symbols that the notation lets Σ hold.
pub const MOST_SYMBOLS: usize = 1 << 16;
/// The most moves that the notation lets δ hold, once ranges and sets are spelt out.
const MOST_MOVES: usize = 16_000_000;
/// The deepest nesting of brackets.
const DEEPEST_NESTING: usize = 16;
const MOST_ERRORS: usize = 50;

/// One token of the notation.
#[derive(Clone, Debug)]
pub struct Token<'a> {
    /// What it is.
    pub kind: Kind<'a>,
    /// Where it is.
    pub span: Span,
}

/// The kinds of token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    /// A name or a number.
    Word(Cow<'a, str>),
    /// The value of a character or string literal.
    Quoted(Cow<'a, str>),
    /// An opening bracket.
    Open(Bracket),
    /// A closing bracket.
    Close(Bracket),
    /// Punctuation.
    Mark(Mark),
    /// Something that the notation has no use for.
    Stray(Cow<'a, str>),
}

/// The shapes of bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

/// The punctuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Mark {
    Comma,
    Semicolon,
    LineEnd,
    Bar,
    Star,
    Equals,
    Arrow,
    Through,
    PathSeparator,
    Dash,
    EmptySet,
}

/// The token that `text` starts with, and its length in bytes, if that is punctuation.
pub fn punctuation(text: &str) -> Option<(Kind<'static>, usize)> {
    let joined = [
        ("..=", Mark::Through),
        ("->", Mark::Arrow),
        ("=>", Mark::Arrow),
        ("::", Mark::PathSeparator),
    ];
    if let Some(&(spelling, mark)) = joined.iter().find(|(spelling, _)| text.starts_with(spelling))
    {
        return Some((Kind::Mark(mark), spelling.len()));
    }
    let first = text.chars().next()?;
    let kind = match first {
        '(' => Kind::Open(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' => Kind::Open(Bracket::Angle),
        ')' => Kind::Close(Bracket::Round),
        ']' => Kind::Close(Bracket::Square),
        '}' => Kind::Close(Bracket::Curly),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' => Kind::Close(Bracket::Angle),
        ',' => Kind::Mark(Mark::Comma),
        ';' => Kind::Mark(Mark::Semicolon),
        '|' | '│' => Kind::Mark(Mark::Bar),
        '*' | '∗' => Kind::Mark(Mark::Star),
        '=' | ':' => Kind::Mark(Mark::Equals),
        '→' | '⟶' | '⇒' | '↦' => Kind::Mark(Mark::Arrow),
        '-' | '–' | '—' | '−' => Kind::Mark(Mark::Dash),
        '∅' | '⌀' => Kind::Mark(Mark::EmptySet),
        _ => return None,
    };
    Some((kind, first.len_utf8()))
}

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

/// The diagnostics so far. A token gets one message, however often it is looked at.
#[derive(Default)]
struct Report(Vec<Diagnostic>);

impl Report {
    fn add(&mut self, found: Diagnostic) {
        if self.wants(found.span) {
            self.0.push(found);
        }
    }

    fn wants(&self, span: Span) -> bool {
        !self.is_full() && self.0.iter().all(|known| known.span != span)
    }

    fn is_full(&self) -> bool {
        self.0.len() >= MOST_ERRORS
    }

    fn is_clean(&self) -> bool {
        self.0.is_empty()
    }
}
