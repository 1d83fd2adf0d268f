//! The textbook's dialect: `∪`, `|` or `+` for union, `*`, `⁺`, powers, `ε`, `∅` and `Σ`.
//!
//! `lexer` finds the signs that are beyond doubt, `doubt` settles the rest, and `parser` builds
//! the tree.

mod doubt;
mod lexer;
mod parser;

#[cfg(feature = "elimination")]
pub(super) use lexer::is_plain_symbol;

use super::node::Tree;
use super::sigma::Sigma;
use crate::support::error::Diagnostic;

pub(super) fn parse(text: &str, sigma: &Sigma) -> Result<Tree, Diagnostic> {
    let (tokens, warnings) = doubt::settle(lexer::tokens(text, sigma)?, sigma)?;
    Ok(Tree { warnings, ..parser::parse(&tokens, text, sigma)? })
}

/// Whether, with no Σ given, some bare symbol of `text` is taken or suspected for a sign.
#[cfg(feature = "elimination")]
pub(super) fn has_doubt(text: &str) -> bool {
    let Ok(tokens) = lexer::tokens(text, &Sigma::Inferred) else { return true };
    let settled = doubt::settle(tokens.clone(), &Sigma::Inferred);
    !settled.is_ok_and(|(settled, warnings)| warnings.is_empty() && settled == tokens)
}
