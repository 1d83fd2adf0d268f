//! Regular expressions in two dialects, and the one syntax tree that both become.

mod compile;
#[cfg(feature = "regex")]
mod regex;
#[cfg(feature = "elimination")]
mod state_elimination;
#[cfg(feature = "elimination")]
mod term;
mod textbook;

use crate::model::alphabet::Alphabet;
use crate::model::nfa::Nfa;
use crate::support::error::{Diagnostic, Error};
use crate::support::limit::Limit;
use crate::support::names::suggest;
use crate::support::sort::sort_by;
use crate::support::text::printable;

#[cfg(feature = "elimination")]
pub use state_elimination::to_expr;
pub use textbook::is_plain_symbol;

/// The deepest nesting of parentheses and operators. Only this bounds the recursion here.
pub const DEEPEST_NESTING: usize = 250;

enum Node {
    Symbol(String),
    /// The characters of Σ that lie in these sorted ranges.
    #[cfg(feature = "regex")]
    Class(Vec<(char, char)>),
    #[cfg(feature = "regex")]
    Anchor(compile::Anchor),
    AnySymbol,
    /// ε when empty.
    Concat(Vec<Node>),
    /// ∅ when empty.
    Union(Vec<Node>),
    Repeat {
        node: Box<Node>,
        least: u32,
        most: Option<u32>,
    },
}

/// Where an expression's Σ comes from.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Sigma {
    /// The symbols that the expression names. In a regex, a class of up to 256 characters names
    /// them all, and a larger one (`.`, `\w`, `[^a]`) its ASCII members.
    #[default]
    Inferred,
    /// Exactly these symbols. Naming another is an error, and classes are taken within them.
    Exactly(Alphabet),
    /// These, and any more that the expression names. Large classes add none.
    AtLeast(Alphabet),
}

impl Sigma {
    fn given(&self) -> Option<&Alphabet> {
        match self {
            Sigma::Inferred => None,
            Sigma::Exactly(alphabet) | Sigma::AtLeast(alphabet) => Some(alphabet),
        }
    }

    fn with(&self, mut named: Vec<String>) -> Alphabet {
        sort_by(&mut named, Ord::cmp);
        named.dedup();
        match self {
            Sigma::Inferred => Alphabet::of_distinct(named),
            Sigma::Exactly(alphabet) => alphabet.clone(),
            Sigma::AtLeast(alphabet) => alphabet.join(&Alphabet::of_distinct(named)),
        }
    }

    /// Fails if Σ is fixed and lacks `name`.
    fn admit(&self, name: &str, span: std::ops::Range<usize>) -> Result<(), Diagnostic> {
        match self {
            Sigma::Exactly(alphabet) if alphabet.symbol(name).is_none() => {
                let message = format!("symbol `{}` is not in Σ", printable(name));
                Err(Diagnostic::new(span, message).help(suggest(name, "Σ", alphabet.names())))
            }
            _ => Ok(()),
        }
    }
}

/// Each of these fails on a mistake, naming its column, or if the NFA would pass its limit.
impl Nfa {
    /// The NFA of a textbook expression, in which `+` is union, over the symbols that it names.
    ///
    /// ```
    /// # use automata_engine::Nfa;
    /// let nfa = Nfa::from_expr("(a ∪ b)* a b²")?;
    /// assert!(nfa.accepts("babb"));
    /// # Ok::<(), automata_engine::Error>(())
    /// ```
    pub fn from_expr(text: &str) -> Result<Nfa, Error> {
        Self::from_expr_over(text, &Sigma::Inferred, Limit::default())
    }

    /// [`from_expr`](Self::from_expr) with a given Σ and limit.
    pub fn from_expr_over(text: &str, sigma: &Sigma, limit: Limit) -> Result<Nfa, Error> {
        let (node, named) = textbook::parse(text, sigma).map_err(|found| found.into_error(text))?;
        compile::to_nfa(&node, sigma.with(named), limit)
    }

    /// The NFA of a pattern in the `regex` crate's syntax, in which `+` repeats. It matches whole
    /// words. Needs the `regex` feature.
    #[cfg(feature = "regex")]
    pub fn from_regex(text: &str) -> Result<Nfa, Error> {
        Self::from_regex_over(text, &Sigma::Inferred, Limit::default())
    }

    /// [`from_regex`](Self::from_regex) with a given Σ and limit.
    #[cfg(feature = "regex")]
    pub fn from_regex_over(text: &str, sigma: &Sigma, limit: Limit) -> Result<Nfa, Error> {
        let (node, named) = regex::parse(text, sigma).map_err(|found| found.into_error(text))?;
        compile::to_nfa(&node, sigma.with(named), limit)
    }
}
