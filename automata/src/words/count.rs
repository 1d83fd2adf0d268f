//! Exact counts, by dynamic programming over the DFA: O(length · cells) additions of big numbers.

use std::fmt;

use automata_engine::model::dfa::column_weights;
use automata_engine::support::limit::Budget;
use num_bigint::BigUint;

use crate::{Dfa, Error, Limit, StateId};

/// A number of words, of any size. It prints in decimal.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The count, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl PartialEq<u64> for Count {
    fn eq(&self, other: &u64) -> bool {
        self.to_u128() == Some(u128::from(*other))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The number of accepted words of each length from 0 to `up_to`.
///
/// ```
/// use automata::{Limit, Nfa, words};
///
/// let dfa = Nfa::from_expr("(0∪1)*")?.determinize(Limit::default())?;
/// let counts = words::count(&dfa, 128, Limit::default())?;
/// assert_eq!(counts[128].to_string(), "340282366920938463463374607431768211456");
/// # Ok::<(), automata::Error>(())
/// ```
///
/// # Errors
/// If the numbers would pass `limit`.
pub fn count(dfa: &Dfa, up_to: usize, limit: Limit) -> Result<Vec<Count>, Error> {
    let mut counts: Vec<Count> = Vec::new();
    layers(dfa, up_to, limit, |layer| {
        counts.push(Count(layer[dfa.start().index()].clone()));
        // Printing a count takes more room than holding it.
        4 * bytes(&layer[dfa.start().index()])
    })?;
    Ok(counts)
}

pub(super) fn bytes(number: &BigUint) -> usize {
    48 + number.bits() as usize / 8
}

/// Calls `keep` for each length k from 0 to `up_to`, with the number of words of that length that
/// each state accepts. `keep` returns how many bytes it kept.
pub(super) fn layers(
    dfa: &Dfa,
    up_to: usize,
    limit: Limit,
    mut keep: impl FnMut(&[BigUint]) -> usize,
) -> Result<(), Error> {
    // Allocating and adding even the smallest number takes about this many elementary steps.
    const STEPS_AN_ADDITION: usize = 16;
    let mut budget = Budget::new(limit, "counting the words");
    let weights = column_weights(dfa);
    budget.hold(0, up_to.saturating_mul(192))?;
    budget
        .spend(up_to.saturating_mul(dfa.state_count() * (weights.len() + 1) * STEPS_AN_ADDITION))?;
    let mut layer: Vec<BigUint> =
        dfa.states().map(|state| u8::from(dfa.is_accepting(state)).into()).collect();
    let mut kept = keep(&layer);
    for length in 1..=up_to {
        let total = |state: StateId| {
            let mut total = BigUint::ZERO;
            for &(on, weight) in &weights {
                let after = &layer[dfa.next(state, on).index()];
                if weight == 1 { total += after } else { total += after * weight }
            }
            total
        };
        layer = dfa.states().map(total).collect();
        kept += keep(&layer);
        let size: usize = layer.iter().map(bytes).sum();
        budget.hold(0, kept + 2 * size)?;
        budget.spend(size / 8 * weights.len())?;
        budget.report(length as u64, up_to as u64);
    }
    Ok(())
}
