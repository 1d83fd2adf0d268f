//! The `regex` crate's dialect, parsed by regex-syntax.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};

use super::node::{Anchor, DEEPEST_NESTING, Node, Tree};
use super::sigma::Sigma;
use crate::support::error::Diagnostic;

/// A class of at most this many characters adds them all to Σ.
const SMALL_CLASS: usize = 256;

fn bytes(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn parse(text: &str, sigma: &Sigma) -> Result<Tree, Diagnostic> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(DEEPEST_NESTING as u32).build();
    let ast = parser
        .parse(text)
        .map_err(|error| Diagnostic::new(bytes(error.span()), error.kind().to_string()))?;
    ast::visit(&ast, Screen { sigma })?;
    let hir = hir::translate::Translator::new().translate(text, &ast);
    let hir =
        hir.map_err(|error| Diagnostic::new(bytes(error.span()), error.kind().to_string()))?;
    let mut lowering = Lowering { sigma, named: BTreeSet::new() };
    let node = lowering.lower(&hir).map_err(|message| Diagnostic::new(0..text.len(), message))?;
    Ok(Tree {
        node,
        named: lowering.named.into_iter().map(String::from).collect(),
        warnings: Vec::new(),
    })
}

/// Refuses, at its column, what has no meaning for a whole word over Σ.
struct Screen<'a> {
    sigma: &'a Sigma,
}

impl Screen<'_> {
    fn flags(flags: &ast::Flags) -> Result<(), Diagnostic> {
        match flags.flag_state(ast::Flag::MultiLine) {
            Some(true) => {
                Err(Diagnostic::new(bytes(&flags.span), "multi-line mode (`m`) is not supported"))
            }
            _ => Ok(()),
        }
    }
}

impl ast::Visitor for Screen<'_> {
    type Output = ();
    type Err = Diagnostic;

    fn finish(self) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        match ast {
            Ast::Assertion(found)
                if !matches!(found.kind, StartLine | EndLine | StartText | EndText) =>
            {
                Err(Diagnostic::new(bytes(&found.span), "word boundaries are not supported"))
            }
            Ast::Flags(set) => Self::flags(&set.flags),
            Ast::Group(group) => group.flags().map_or(Ok(()), Self::flags),
            // Under `(?i)` a literal may stand for its other case, so either will do.
            Ast::Literal(literal) => {
                let admit = |c: char| self.sigma.admit(&c.to_string(), bytes(&literal.span));
                let mut cases = literal.c.to_lowercase().chain(literal.c.to_uppercase());
                if cases.any(|c| admit(c).is_ok()) { Ok(()) } else { admit(literal.c) }
            }
            _ => Ok(()),
        }
    }
}

struct Lowering<'a> {
    sigma: &'a Sigma,
    named: BTreeSet<char>,
}

impl Lowering<'_> {
    fn lower(&mut self, hir: &Hir) -> Result<Node, &'static str> {
        Ok(match hir.kind() {
            HirKind::Empty => Node::Concat(Vec::new()),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                self.named.extend(text.chars());
                Node::Concat(text.chars().map(|c| Node::Symbol(c.to_string())).collect())
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.class(class.iter().map(|range| (range.start(), range.end())).collect())?
            }
            HirKind::Class(Class::Bytes(class)) => self.class(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            )?,
            HirKind::Look(Look::Start) => Node::Anchor(Anchor::Start),
            HirKind::Look(Look::End) => Node::Anchor(Anchor::End),
            HirKind::Look(_) => return Err("only the anchors `^` and `$` are supported"),
            HirKind::Repetition(repeat) => Node::Repeat {
                node: Box::new(self.lower(&repeat.sub)?),
                least: repeat.min,
                most: repeat.max,
            },
            HirKind::Capture(capture) => self.lower(&capture.sub)?,
            HirKind::Concat(parts) => {
                Node::Concat(parts.iter().map(|part| self.lower(part)).collect::<Result<_, _>>()?)
            }
            HirKind::Alternation(parts) => {
                Node::Union(parts.iter().map(|part| self.lower(part)).collect::<Result<_, _>>()?)
            }
        })
    }

    fn class(&mut self, ranges: Vec<(char, char)>) -> Result<Node, &'static str> {
        let members = ranges.iter().flat_map(|&(low, high)| low..=high);
        if members.clone().nth(SMALL_CLASS).is_none() {
            self.named.extend(members);
        } else if self.sigma.given().is_none() {
            if !ranges[0].0.is_ascii() {
                return Err(
                    "a class here is too large to add to Σ and has no ASCII member, so give an alphabet",
                );
            }
            self.named.extend(members.take_while(char::is_ascii));
        }
        Ok(Node::Class(ranges))
    }
}
