//! Partial credit, from exact counts of the words up to a length, or of a table's cells.
//!
//! credit = max(0, 1 − wrongly rejected / should be accepted − wrongly accepted / should be rejected)
//!
//! Weighing the two kinds of word equally is what gives nothing for accepting everything or
//! nothing, however lopsided the language is. Scores are rounded down to a hundredth.

use automata_engine::support::error::invalid;
use num_bigint::BigUint;

use super::mark::Points;
use crate::verify::Marked;
use crate::{Error, Limit, Nfa, words};

const LONGEST: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Credit {
    length: usize,
    complement: Nfa,
    to_accept: BigUint,
    to_reject: BigUint,
}

fn total(nfa: &Nfa, length: usize, limit: Limit) -> Result<BigUint, Error> {
    let counts = words::count(&nfa.determinize(limit)?.minimize(), length, limit)?;
    Ok(counts.into_iter().map(|count| count.0).sum())
}

impl Credit {
    pub(super) fn new(reference: &Nfa, length: usize, limit: Limit) -> Result<Self, Error> {
        if length > LONGEST {
            return Err(invalid(format!(
                "partial credit counts words of at most {LONGEST} symbols"
            )));
        }
        let complement = reference.complement(limit)?;
        let (to_accept, to_reject) =
            (total(reference, length, limit)?, total(&complement, length, limit)?);
        if to_accept == BigUint::ZERO || to_reject == BigUint::ZERO {
            let verb = if to_accept == BigUint::ZERO { "rejects" } else { "accepts" };
            return Err(invalid(format!(
                "the reference {verb} every word up to this length, so partial credit would mean nothing"
            )));
        }
        Ok(Self { length, complement, to_accept, to_reject })
    }

    /// The score of an answer whose language is wrong, and a sentence that explains it.
    pub(super) fn award(
        &self,
        answer: &Nfa,
        reference: &Nfa,
        points: Points,
        limit: Limit,
    ) -> Result<(Points, String), Error> {
        let Self { length, to_accept, to_reject, .. } = self;
        let rightly_accepted = total(&answer.intersection(reference, limit)?, *length, limit)?;
        let wrongly_accepted =
            total(&answer.intersection(&self.complement, limit)?, *length, limit)?;
        let (gain, loss) = (&rightly_accepted * to_reject, &wrongly_accepted * to_accept);
        let earned = if gain > loss {
            (gain - loss) * points.0 / (to_accept * to_reject)
        } else {
            BigUint::ZERO
        };
        // The language is wrong, if only on longer words, so the score stays short of full.
        let earned = u64::try_from(&earned).unwrap_or(u64::MAX).min(points.0.saturating_sub(1));
        let explanation = format!(
            "Partial credit: of the words up to length {length}, it wrongly rejects {} of {to_accept} and wrongly accepts {wrongly_accepted} of {to_reject}.",
            to_accept - rightly_accepted,
        );
        Ok((Points(earned), explanation))
    }
}

/// The score of a subset table with slips, and a sentence that explains it.
pub(super) fn by_cell(table: &Marked, points: Points) -> (Points, String) {
    let Marked { right, asked, .. } = *table;
    let explanation = format!("Partial credit: {right} of {asked} cells and marks are right.");
    let earned = points.0 * right as u64 / asked as u64;
    (Points(earned.min(points.0.saturating_sub(1))), explanation)
}
