//! An expression in either dialect, and the rule by which several share their Σ.

use super::node::Tree;
use super::sigma::Sigma;
use super::{compile, textbook};
use crate::model::alphabet::Alphabet;
use crate::model::nfa::Nfa;
use crate::support::error::{Error, Problem};
use crate::support::limit::Limit;

/// The text of an expression.
#[derive(Clone, Copy)]
pub enum Pattern<'a> {
    /// In the textbook's dialect.
    Textbook(&'a str),
    /// In the `regex` crate's.
    Regex(&'a str),
}

impl Pattern<'_> {
    fn parse(self, sigma: &Sigma) -> Result<Tree, Error> {
        let parsed = match self {
            Pattern::Textbook(text) => textbook::parse(text, sigma),
            #[cfg(feature = "regex")]
            Pattern::Regex(text) => super::regex::parse(text, sigma),
            #[cfg(not(feature = "regex"))]
            Pattern::Regex(_) => {
                let message = "a regex needs the `regex` feature of `automata`";
                return Err(crate::support::error::invalid(message));
            }
        };
        parsed.map_err(|found| found.into_error(self.text()))
    }

    fn text(&self) -> &str {
        let (Pattern::Textbook(text) | Pattern::Regex(text)) = self;
        text
    }

    /// Its NFA, and what else reading it showed.
    pub fn read(self, sigma: &Sigma, limit: Limit) -> Result<Expression, Error> {
        let Tree { node, named, warnings } = self.parse(sigma)?;
        Ok(Expression {
            nfa: compile::to_nfa(&node, sigma.with(named), limit)?,
            warnings: warnings.into_iter().map(|found| found.locate(self.text())).collect(),
            is_extended: node.is_extended(),
        })
    }
}

/// An expression that has been read.
pub struct Expression {
    /// Its automaton.
    pub nfa: Nfa,
    /// The signs that were read as symbols, but may not have been meant so.
    pub warnings: Vec<Problem>,
    /// Whether it has an intersection or a complement, which the textbook's definition lacks.
    pub is_extended: bool,
}

/// The Σ of the expressions in one command or statement: the symbols of the `automata` beside
/// them, and all that they name. A faulty expression adds nothing here; reading it reports it.
pub fn shared_sigma(automata: Option<Alphabet>, patterns: &[Pattern<'_>]) -> Sigma {
    // Large classes such as `.` add to Σ only where regexes are all that there is.
    let only_regexes = patterns.iter().all(|pattern| matches!(pattern, Pattern::Regex(_)));
    let alone = match &automata {
        None if only_regexes => Sigma::Inferred,
        given => Sigma::AtLeast(given.clone().unwrap_or_default()),
    };
    let named =
        patterns.iter().filter_map(|pattern| Some(alone.with(pattern.parse(&alone).ok()?.named)));
    let named = named.filter(|alphabet| !alphabet.is_empty());
    let shared = automata.into_iter().chain(named).reduce(|all, next| all.join(&next));
    shared.map_or(Sigma::Inferred, Sigma::AtLeast)
}
