//! An expression's Σ.

use crate::model::alphabet::Alphabet;
use crate::support::error::Diagnostic;
use crate::support::names::suggest;
use crate::support::sort::sort_by;
use crate::support::text::printable;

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
    pub(super) fn given(&self) -> Option<&Alphabet> {
        match self {
            Sigma::Inferred => None,
            Sigma::Exactly(alphabet) | Sigma::AtLeast(alphabet) => Some(alphabet),
        }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.given().is_some_and(|given| given.symbol(name).is_some())
    }

    pub(super) fn with(&self, mut named: Vec<String>) -> Alphabet {
        sort_by(&mut named, Ord::cmp);
        named.dedup();
        match self {
            Sigma::Inferred => Alphabet::of_distinct(named),
            Sigma::Exactly(alphabet) => alphabet.clone(),
            Sigma::AtLeast(alphabet) => alphabet.join(&Alphabet::of_distinct(named)),
        }
    }

    /// Fails if Σ is fixed and lacks `name`.
    pub(super) fn admit(&self, name: &str, span: std::ops::Range<usize>) -> Result<(), Diagnostic> {
        match self {
            Sigma::Exactly(alphabet) if alphabet.symbol(name).is_none() => {
                let message = format!("symbol `{}` is not in Σ", printable(name));
                Err(Diagnostic::new(span, message).help(suggest(name, "Σ", alphabet.names())))
            }
            _ => Ok(()),
        }
    }
}
