//! Checks that a subset DFA does what its NFA does.
//!
//! **Claim.** δ'(\[E(P)\], w) = \[δ̂(P, w)\] for every P ⊆ Q and w ∈ Σ*.
//! **Corollary.** δ'(q0', w) ∈ F' exactly when δ̂({q0}, w) meets F.
//!
//! The left side is read from the tables that the macro emitted. The right side comes from a δ̂
//! that lives in this module and shares no code with the construction.
//!
//! ```
//! use automata::{Machine, nfa, verify};
//!
//! static ENDS_01: Machine = nfa! {
//!     q0 = s, F = {f}, δ(s, 0) = {s, z}, δ(s, 1) = s, δ(z, 1) = f,
//! };
//! println!("{}", verify::induction(&ENDS_01)?);
//! assert_eq!(verify::exhaustive(&ENDS_01, 3)?.cases(), 8 * 15);
//! verify::predicate(&ENDS_01, 10, |word| word.ends_with("01"))?;
//! # Ok::<(), verify::Failure>(())
//! ```

mod bytewise;
mod classes;
mod coq;
mod emitted;
mod evidence;
mod exhaustive;
mod failure;
mod handmade;
mod induction;
mod kinds;
mod labels;
#[cfg(feature = "formats")]
pub(crate) mod latex;
mod minimal;
mod predicate;
mod proof;
mod reference;
mod refute;
mod report;
mod scope;
mod sheet;
mod steps;
mod subject;
mod tree;

use std::fmt;

pub use coq::coq;
#[cfg(feature = "formats")]
pub use coq::coq_of_drawing;
pub use failure::{Counterexample, Failure, Slip};
#[cfg(feature = "formats")]
pub use handmade::subset_drawing;
pub use handmade::subset_table;
pub use minimal::{Certificate, minimal, minimal_size};
pub use predicate::{predicate, predicate_on_symbols};
pub use proof::Proof;
pub use report::Report;
pub use scope::Verifier;
pub use subject::Subject;
#[cfg(feature = "grade")]
pub(crate) use {
    failure::Spot,
    handmade::{Marked, mark_table},
};

use crate::Limit;

/// Checks the claim for every P ⊆ Q and every word of up to `length` symbols, and the corollary
/// for every such word, through the real `accepts` too.
///
/// # Errors
/// With the shortest counterexample; or, at once, with the size of a check that is out of reach.
pub fn exhaustive(subject: &impl Subject, length: usize) -> Result<Report, Failure> {
    all_subsets().exhaustive(subject, length)
}

/// Proves the claim for words of every length, by checking the base case and the step for every
/// subset and symbol. It also proves the minimal table equal to the subset DFA.
///
/// # Errors
/// With the shortest counterexample; or, at once, with the size of a check that is out of reach.
pub fn induction(subject: &impl Subject) -> Result<Proof, Failure> {
    all_subsets().induction(subject)
}

/// The verifier behind [`exhaustive`] and [`induction`], for which P is any subset of Q.
pub fn all_subsets() -> Verifier {
    Verifier { reachable_only: false, limit: Limit::default() }
}

/// The verifier for which P is a subset that the DFA reaches. That still proves the corollary for
/// every word, and works where 2^|Q| is out of reach. Its reports say so.
pub fn reachable() -> Verifier {
    Verifier { reachable_only: true, ..all_subsets() }
}

impl Verifier {
    /// The same verifier, with `limit` on the DFAs that it builds, and its observer of progress.
    #[must_use]
    pub fn within(self, limit: Limit) -> Self {
        Self { limit, ..self }
    }

    /// As [`exhaustive`], over this verifier's subsets.
    pub fn exhaustive(self, subject: &impl Subject, length: usize) -> Result<Report, Failure> {
        let verifier = self.suited_to(subject);
        exhaustive::check(&verifier.evidence(subject)?, verifier, length)
    }

    /// As [`induction`], over this verifier's subsets.
    pub fn induction(self, subject: &impl Subject) -> Result<Proof, Failure> {
        let verifier = self.suited_to(subject);
        induction::prove(&verifier.evidence(subject)?, verifier)
    }

    /// A lexer's NFA is ours and not the user's, so its other subsets would say nothing.
    fn suited_to(self, subject: &impl Subject) -> Self {
        let is_lexer = subject.description().is_some_and(|emitted| emitted.lexicon.is_some());
        Self { reachable_only: self.reachable_only || is_lexer, ..self }
    }

    fn evidence(self, subject: &impl Subject) -> Result<evidence::Evidence<'_>, Failure> {
        subject.evidence(|nfa| sheet::check_reach(nfa, self), self.limit)
    }

    /// The length that `verify_tests!` uses when it is given none.
    #[doc(hidden)]
    pub fn quick_length(self, subject: &impl Subject) -> usize {
        let Some(description) = subject.description() else { return 1 };
        let all = 2_f64.powi(description.states.len().min(64) as i32);
        let subsets = if self.suited_to(subject).reachable_only {
            f64::from(description.subset.states)
        } else {
            all
        };
        let is_quick = |&length: &usize| {
            exhaustive::words_up_to(description.symbols.len(), length) * (subsets + 32.0) <= 2e7
        };
        (1..=12).rev().find(is_quick).unwrap_or(1)
    }
}

/// The body of a test that `verify_tests!` declares.
#[doc(hidden)]
#[track_caller]
pub fn print_or_panic(outcome: Result<impl fmt::Display, Failure>) {
    match outcome {
        Ok(report) => println!("{report}"),
        Err(failure) => panic!("{failure}"),
    }
}
