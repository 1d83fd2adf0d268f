//! Two ways to compare automata, run side by side so that callers need not choose.
//!
//! Antichains win where determinizing blows up, and are quadratic where no set includes another,
//! as in a DFA. So they may spend only what minimising both sides is known to take,
//! and both sides are determinized just far enough to know that. In a blow-up most known subsets
//! still wait for their rows, so that costs little. Effort is counted and not timed, so equal input gives an equal witness.

use super::Question;
use super::pairs::{Difference, Pairs};
use crate::algorithms::subset::construction::{Construction, subset_construction};
use crate::model::dfa::{Dfa, Names};
use crate::model::nfa::Nfa;
use crate::support::error::Error;
use crate::support::limit::{Budget, Limit};

/// Small questions are over before determinizing would have been set up.
const HEAD_START: u64 = 20_000;

/// How far the way by DFAs has come.
enum Stage<'a> {
    NotBegun,
    First(Construction<'a>),
    Second(Dfa, Construction<'a>),
    Comparing(Pairs),
    Answered(Difference),
    PastTheLimit,
}

/// Why a search by antichains ended without an answer.
pub(super) enum Stop {
    Overtaken,
    Limit(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Limit(error)
    }
}

pub(super) struct Race<'a> {
    sides: [&'a Nfa; 2],
    question: Question,
    pub(super) limit: Limit,
    /// The effort of all the searches by antichains.
    antichains: Budget,
    stage: Stage<'a>,
    /// The effort of the stages before this one.
    banked: u64,
}

/// Only the table is compared, so the subsets can go.
fn finished(construction: Construction<'_>) -> Result<Dfa, Error> {
    Ok(Dfa { names: Names::Numbered, ..construction.finish()? })
}

impl<'a> Race<'a> {
    /// The answer of `by_antichains`, or of the DFAs if they come first or it fails.
    pub(super) fn run(
        sides: [&'a Nfa; 2],
        question: Question,
        limit: Limit,
        by_antichains: &dyn Fn(&mut Race<'a>) -> Result<Difference, Stop>,
    ) -> Result<Difference, Error> {
        let antichains = Budget::new(limit, "the search for a witness");
        let mut race =
            Self { sides, question, limit, antichains, stage: Stage::NotBegun, banked: HEAD_START };
        loop {
            match by_antichains(&mut race) {
                Ok(difference) => return Ok(difference),
                Err(Stop::Limit(error)) if matches!(race.stage, Stage::PastTheLimit) => {
                    return Err(error);
                }
                // If the DFAs fail too, the antichains try again with all the memory.
                Err(_) => race.catch_up(u64::MAX),
            }
            if let Stage::Answered(difference) = race.stage {
                return Ok(difference);
            }
        }
    }

    /// Counts effort that the antichains spent, and takes the DFAs far enough to justify it.
    pub(super) fn keep_pace(&mut self, effort: usize) -> Result<(), Stop> {
        // It counts double, so that a refusal leaves the DFAs their whole budget and is still prompt.
        self.antichains.exert(2 * effort)?;
        self.catch_up(self.antichains.effort() / 2);
        if matches!(self.stage, Stage::Answered(_)) { Err(Stop::Overtaken) } else { Ok(()) }
    }

    /// The memory that the DFAs hold.
    pub(super) fn bytes(&self) -> usize {
        match &self.stage {
            Stage::First(first) => first.bytes(),
            Stage::Second(first, second) => first.table.len() * 4 + second.bytes(),
            Stage::Comparing(pairs) => pairs.bytes(),
            _ => 0,
        }
    }

    /// The least effort that the way by DFAs can take in all.
    fn effort(&self) -> u64 {
        match &self.stage {
            Stage::NotBegun => self.banked,
            Stage::First(subsets) | Stage::Second(_, subsets) => {
                self.banked + subsets.least_effort()
            }
            Stage::Comparing(pairs) => self.banked + pairs.budget.effort(),
            Stage::Answered(_) | Stage::PastTheLimit => u64::MAX,
        }
    }

    fn catch_up(&mut self, effort: u64) {
        while self.effort() < effort {
            if self.advance().is_err() {
                self.stage = Stage::PastTheLimit;
            }
        }
    }

    fn advance(&mut self) -> Result<(), Error> {
        let has_more = match &mut self.stage {
            Stage::First(subsets) | Stage::Second(_, subsets) => subsets.advance()?,
            Stage::Comparing(pairs) => {
                pairs
                    .advance()?
                    .into_iter()
                    .for_each(|difference| self.stage = Stage::Answered(difference));
                true
            }
            _ => false,
        };
        if has_more {
            return Ok(());
        }
        let [left, right] = self.sides;
        self.banked = self.effort();
        self.stage = match std::mem::replace(&mut self.stage, Stage::PastTheLimit) {
            Stage::First(first) => {
                Stage::Second(finished(first)?, subset_construction(right, self.limit))
            }
            Stage::Second(first, second) => {
                let joint = left.alphabet.join(&right.alphabet);
                Stage::Comparing(Pairs::new(
                    [first, finished(second)?],
                    joint,
                    self.question,
                    self.limit,
                ))
            }
            _ => Stage::First(subset_construction(left, self.limit)),
        };
        Ok(())
    }
}
