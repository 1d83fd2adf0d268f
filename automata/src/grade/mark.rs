//! The outcome of one problem for one student.

use std::fmt;

use automata_engine::support::text::printable;

use crate::verify::Spot;
use crate::{Nfa, Word};

/// Hundredths of a point, so that totals are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Points(pub(super) u64);

impl Points {
    pub(super) fn to_f64(self) -> f64 {
        self.0 as f64 / 100.0
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Points>>(all: I) -> Points {
        Points(all.map(|points| points.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_f64().fmt(f)
    }
}

/// How a problem went. It prints as one lower-case word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The language and the form are right.
    Correct,
    /// The answer was read, and is wrong.
    Wrong,
    /// There is no such file.
    Missing,
    /// The file is corrupt, or holds the wrong kind of thing.
    Unreadable,
    /// Checking it passed a limit.
    TooLarge,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Status::Correct => "correct",
            Status::Wrong => "wrong",
            Status::Missing => "missing",
            Status::Unreadable => "unreadable",
            Status::TooLarge => "too-large",
        })
    }
}

/// One student's result on one problem.
#[derive(Clone, Debug)]
pub struct Mark {
    pub(super) name: String,
    pub(super) score: Points,
    pub(super) points: Points,
    pub(super) status: Status,
    pub(super) feedback: String,
    pub(super) wrongly_accepted: Option<Word>,
    pub(super) wrongly_rejected: Option<Word>,
    pub(super) file: Option<String>,
    pub(super) doubts: Vec<String>,
    pub(super) shown: Shown,
}

/// The answer, as a report shows it.
#[derive(Clone, Debug)]
pub(super) enum Shown {
    Nothing,
    /// An expression, as it was typed.
    Typed(String),
    /// With the places that its states had in JFLAP.
    Machine(Nfa, Vec<(f64, f64)>),
    /// A subset construction, and where its slips are.
    Table(Nfa, Vec<Spot>),
}

impl Mark {
    /// Adds a line to the feedback.
    pub(super) fn remark(&mut self, line: &str) {
        self.feedback += &format!("\n{}", printable(line));
    }

    pub(super) fn doubt(&mut self, reason: &str) {
        self.doubts.push(printable(reason));
    }

    /// The file that was graded, as a path within the student's work.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// Why the teacher should look at this answer, if there is any reason.
    pub fn worth_a_look(&self) -> &[String] {
        &self.doubts
    }

    /// The problem's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The points earned, to two decimals.
    pub fn score(&self) -> f64 {
        self.score.to_f64()
    }

    /// The points that the problem is worth.
    pub fn max_score(&self) -> f64 {
        self.points.to_f64()
    }

    /// How it went.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Plain text for the student. It never shows the reference.
    pub fn feedback(&self) -> &str {
        &self.feedback
    }

    /// A shortest word that the answer accepts but should reject.
    pub fn wrongly_accepted(&self) -> Option<&Word> {
        self.wrongly_accepted.as_ref()
    }

    /// A shortest word that the answer rejects but should accept.
    pub fn wrongly_rejected(&self) -> Option<&Word> {
        self.wrongly_rejected.as_ref()
    }
}
