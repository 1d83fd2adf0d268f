//! An expression in either dialect, and the rule by which several share their Σ.

use super::node::Node;
use super::sigma::Sigma;
use super::{compile, textbook};
use crate::model::alphabet::Alphabet;
use crate::model::nfa::Nfa;
use crate::support::error::Error;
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
    fn parse(self, sigma: &Sigma) -> Result<(Node, Alphabet), Error> {
        let (text, parsed) = match self {
            Pattern::Textbook(text) => (text, textbook::parse(text, sigma)),
            #[cfg(feature = "regex")]
            Pattern::Regex(text) => (text, super::regex::parse(text, sigma)),
            #[cfg(not(feature = "regex"))]
            Pattern::Regex(_) => {
                let message = "a regex needs the `regex` feature of `automata`";
                return Err(crate::support::error::invalid(message));
            }
        };
        let (node, named) = parsed.map_err(|found| found.into_error(text))?;
        Ok((node, sigma.with(named)))
    }

    /// Its NFA.
    pub fn to_nfa(self, sigma: &Sigma, limit: Limit) -> Result<Nfa, Error> {
        let (node, alphabet) = self.parse(sigma)?;
        compile::to_nfa(&node, alphabet, limit)
    }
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
    let named = patterns.iter().filter_map(|pattern| Some(pattern.parse(&alone).ok()?.1));
    let named = named.filter(|alphabet| !alphabet.is_empty());
    let shared = automata.into_iter().chain(named).reduce(|all, next| all.join(&next));
    shared.map_or(Sigma::Inferred, Sigma::AtLeast)
}
