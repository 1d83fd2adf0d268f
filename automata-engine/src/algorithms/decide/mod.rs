//! Decisions about languages. Every no comes with its reason.

mod antichain;
mod finite;

use std::fmt;

pub use finite::Pump;

use crate::model::draft::Draft;
use crate::model::ids::SymbolId;
use crate::model::nfa::{Nfa, aligned};
use crate::model::word::Word;
use crate::support::error::Error;
use crate::support::limit::Limit;
use antichain::Order;

/// The answer to a question, with the reason for a no.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict<W = Witness> {
    /// It holds.
    Yes,
    /// It does not, and this shows why.
    No(W),
}

impl<W> Verdict<W> {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        matches!(self, Verdict::Yes)
    }

    /// The reason, if the answer is no.
    pub fn witness(self) -> Option<W> {
        match self {
            Verdict::Yes => None,
            Verdict::No(witness) => Some(witness),
        }
    }

    fn unless(witness: Option<W>) -> Self {
        witness.map_or(Verdict::Yes, Verdict::No)
    }
}

/// One of two automata that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The one whose method was called.
    First,
    /// The argument.
    Second,
}

/// A word that just one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    word: Word,
    accepted_by: Side,
}

impl Witness {
    /// The word.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The side that accepts it.
    pub fn accepted_by(&self) -> Side {
        self.accepted_by
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = if self.accepted_by == Side::First { "first" } else { "second" };
        write!(f, "{} is accepted by the {side} only", self.word)
    }
}

/// Which witness a decision looks for, and within what [`Limit`]. The default is the shortest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Search {
    any: bool,
    limit: Limit,
}

impl Search {
    /// A shortest witness. A yes costs the same as with [`any`](Self::any); a no can cost far more.
    pub fn shortest() -> Self {
        Self::default()
    }

    /// The first witness found, of whatever length.
    pub fn any() -> Self {
        Self { any: true, ..Self::default() }
    }

    /// The same search within `limit`.
    #[must_use]
    pub fn within(self, limit: Limit) -> Self {
        Self { limit, ..self }
    }
}

/// Those that take a [`Search`] fail if they pass its limit.
impl Nfa {
    /// Whether no word is accepted. If one is, a shortest. Linear time.
    pub fn is_empty(&self) -> Verdict<Word> {
        let paths = finite::ShortestPaths::from_starts(self);
        let nearest = paths.order().find(|&state| self.is_accepting(state));
        Verdict::unless(nearest.map(|state| self.alphabet.word(paths.symbols_to(state))))
    }

    /// Whether every word over Σ is accepted. If not, one that is rejected.
    pub fn is_universal(&self, search: Search) -> Result<Verdict<Word>, Error> {
        let mut everything = Draft::default();
        let only = everything.state("all", true);
        everything.starts.push(only);
        everything.transitions.extend(self.alphabet.symbols().map(|on| (only, Some(on), only)));
        let verdict = everything.finish(self.alphabet.clone()).is_subset_of(self, search)?;
        Ok(Verdict::unless(verdict.witness().map(|witness| witness.word)))
    }

    /// Whether only finitely many words are accepted. If not, one that can be pumped.
    pub fn is_finite(&self, search: Search) -> Result<Verdict<Pump>, Error> {
        finite::pump(self, search).map(Verdict::unless)
    }

    /// Whether `other` accepts every word that this one does. Neither is determinized first.
    pub fn is_subset_of(&self, other: &Nfa, search: Search) -> Result<Verdict, Error> {
        let [first, second] = &aligned(self, other);
        let found = antichain::counterexample(first, second, Order::SmallestSet, search.limit)?;
        let found = match found {
            Some(word) if !search.any => shorten(first, second, word.len(), search)?.or(Some(word)),
            found => found,
        };
        Ok(Verdict::unless(found.map(|symbols| witness(first, second, &symbols, Side::First))))
    }

    /// Whether the two accept the same words. Neither is determinized first.
    ///
    /// ```
    /// # use automata_engine::{Nfa, Search};
    /// let verdict = Nfa::from_expr("a*")?.is_equivalent_to(&Nfa::from_expr("(aa)*")?, Search::shortest())?;
    /// assert_eq!(verdict.witness().unwrap().to_string(), "a is accepted by the first only");
    /// # Ok::<(), automata_engine::Error>(())
    /// ```
    pub fn is_equivalent_to(&self, other: &Nfa, search: Search) -> Result<Verdict, Error> {
        let [first, second] = &aligned(self, other);
        let any = |left: &Nfa, right: &Nfa| {
            antichain::counterexample(left, right, Order::SmallestSet, search.limit)
        };
        let mut best = match any(first, second)? {
            Some(word) => (word, Side::First),
            None => match any(second, first)? {
                Some(word) => (word, Side::Second),
                None => return Ok(Verdict::Yes),
            },
        };
        // Deepening on both sides in turn, so that neither is searched far past the answer.
        let mut bound = 0;
        while !search.any && bound < best.0.len() {
            bound = (bound + 1 + bound / 4).min(best.0.len());
            for (left, right, side) in [(first, second, Side::First), (second, first, Side::Second)]
            {
                if let Some(word) = shorten(left, right, bound.min(best.0.len()), search)? {
                    best = (word, side);
                }
            }
        }
        let (left, right) = if best.1 == Side::First { (first, second) } else { (second, first) };
        Ok(Verdict::No(witness(left, right, &best.0, best.1)))
    }
}

/// A shortest word that only `left` accepts, if there is one shorter than `bound`.
fn shorten(
    left: &Nfa,
    right: &Nfa,
    bound: usize,
    search: Search,
) -> Result<Option<Vec<SymbolId>>, Error> {
    antichain::counterexample(left, right, Order::ShortestWord { below: bound }, search.limit)
}

fn witness(accepts: &Nfa, rejects: &Nfa, symbols: &[SymbolId], accepted_by: Side) -> Witness {
    // The join keeps the first alphabet's ids, and is spaced if either is.
    let word = accepts.alphabet.join(&rejects.alphabet).word(symbols.iter().copied());
    Witness { word, accepted_by }
}
