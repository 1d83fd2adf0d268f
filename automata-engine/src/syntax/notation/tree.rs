//! Tokens to a tree of bracketed groups, without recursion.

use std::borrow::Cow;

use super::report::Report;
use super::token::{Bracket, Kind, Mark, REST, Token};
use crate::support::error::{Diagnostic, Span};
use crate::support::text::printable;

/// The deepest nesting of brackets.
const DEEPEST_NESTING: usize = 16;

pub(super) struct Node<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) span: Span,
}

pub(super) enum Shape<'a> {
    Word(Cow<'a, str>),
    Quoted(Cow<'a, str>),
    /// An error, unless it stands where nothing is read, such as a table's corner.
    Stray(Cow<'a, str>),
    Group(Bracket, Vec<Node<'a>>),
    Mark(Mark),
}

impl<'a> Node<'a> {
    pub(super) fn is(&self, mark: Mark) -> bool {
        matches!(self.shape, Shape::Mark(found) if found == mark)
    }

    pub(super) fn word(&self) -> Option<&str> {
        match &self.shape {
            Shape::Word(word) => Some(word),
            _ => None,
        }
    }

    /// Whether it could be a state or a symbol: it is not punctuation, ∅ apart.
    pub(super) fn is_name(&self) -> bool {
        !matches!(self.shape, Shape::Mark(mark) if mark != Mark::EmptySet)
    }

    pub(super) fn inside(&self, bracket: Bracket) -> Option<&[Node<'a>]> {
        match &self.shape {
            Shape::Group(found, nodes) if *found == bracket => Some(nodes),
            _ => None,
        }
    }

    /// What it holds, if it is in round or angle brackets.
    pub(super) fn tupled(&self) -> Option<&[Node<'a>]> {
        self.inside(Bracket::Round).or(self.inside(Bracket::Angle))
    }
}

fn closer(bracket: Bracket) -> char {
    match bracket {
        Bracket::Round => ')',
        Bracket::Square => ']',
        Bracket::Curly => '}',
        Bracket::Angle => '>',
    }
}

pub(super) fn build<'a>(tokens: Vec<Token<'a>>, report: &mut Report) -> Option<Vec<Node<'a>>> {
    let unclosed = |bracket: Bracket, span: Span| {
        Diagnostic::new(span, format!("this bracket has no closing `{}`", closer(bracket)))
    };
    let mut open: Vec<(Bracket, Span, Vec<Node<'a>>)> = Vec::new();
    let mut nodes: Vec<Node<'a>> = Vec::new();
    let mut tokens = tokens.into_iter();
    while let Some(Token { kind, mut span }) = tokens.next() {
        let rest = tokens.as_slice();
        let after = |mark: Mark| nodes.last().is_some_and(|last| last.is(mark));
        let shape = match kind {
            Kind::Word(word)
                if word == REST
                    && nodes.last().is_some_and(Node::is_name)
                    && rest.first().is_some_and(|next| {
                        matches!(next.kind, Kind::Word(_) | Kind::Quoted(_))
                    }) =>
            {
                let help = "a range includes its end, as in `'a'..='z'`";
                report.add(Diagnostic::new(span, "expected `..=`").help(help));
                Shape::Mark(Mark::Through)
            }
            Kind::Word(word) => Shape::Word(word),
            Kind::Quoted(text) => Shape::Quoted(text),
            // A line that ends in `=` or `->` goes on, though not into a table.
            Kind::Mark(Mark::LineEnd)
                if (after(Mark::Equals) || after(Mark::Arrow))
                    && !rest
                        .iter()
                        .take_while(|next| !next.is(Mark::LineEnd))
                        .any(|next| next.is(Mark::Bar)) =>
            {
                continue;
            }
            // The full stop that ends a definition.
            Kind::Stray(text)
                if text == "."
                    && open.is_empty()
                    && nodes.last().is_some_and(Node::is_name)
                    && rest.first().is_none_or(|next| next.is(Mark::LineEnd)) =>
            {
                continue;
            }
            Kind::Mark(mark) => Shape::Mark(mark),
            Kind::Stray(text) => Shape::Stray(text),
            Kind::Open(_) if open.len() == DEEPEST_NESTING => {
                let message = format!("brackets nest deeper than the limit of {DEEPEST_NESTING}");
                report.add(Diagnostic::new(span, message));
                return None;
            }
            Kind::Open(bracket) => {
                open.push((bracket, span, std::mem::take(&mut nodes)));
                continue;
            }
            Kind::Close(bracket) => match open.pop() {
                Some((opened, start, outer)) if opened == bracket => {
                    span = start.to(span);
                    nodes.shrink_to_fit();
                    Shape::Group(bracket, std::mem::replace(&mut nodes, outer))
                }
                Some((opened, start, _)) if open.iter().any(|outer| outer.0 == bracket) => {
                    report.add(unclosed(opened, start));
                    return None;
                }
                innermost => {
                    let mut found =
                        Diagnostic::new(span, format!("unexpected `{}`", closer(bracket)));
                    found.help = innermost
                        .map(|(opened, ..)| format!("expected `{}` first", closer(opened)));
                    report.add(found);
                    return None;
                }
            },
        };
        nodes.push(Node { shape, span });
    }
    if let Some((bracket, span, _)) = open.pop() {
        report.add(unclosed(bracket, span));
        return None;
    }
    Some(nodes)
}

/// Reports each stray in `nodes`, but for those that `is_unread` excuses.
pub(super) fn report_strays(
    nodes: &[Node<'_>],
    is_unread: &dyn Fn(Span) -> bool,
    report: &mut Report,
) {
    for node in nodes {
        match &node.shape {
            Shape::Group(_, inside) => report_strays(inside, is_unread, report),
            Shape::Stray(text) if report.wants(node.span) && !is_unread(node.span) => {
                let help = match text.as_ref() {
                    "$" | "!" | "&" | "^" => {
                        format!("for the empty word write `ε`, and for the symbol {text:?}")
                    }
                    "…" => "list every member, or write a range as `'a'..='z'`".to_owned(),
                    _ => format!("to use it in a name, write it in quotes: {text:?}"),
                };
                report.add(
                    Diagnostic::new(node.span, format!("unexpected `{}`", printable(text)))
                        .help(help),
                );
            }
            _ => {}
        }
    }
}
