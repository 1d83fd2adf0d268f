//! How a check passes.

use std::fmt;

/// A check that passed. It prints as exactly what was covered.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) cases: u64,
    pub(super) text: String,
}

impl Report {
    /// The number of comparisons that were made: of pairs (P, w), of words, or of cells.
    pub fn cases(&self) -> u64 {
        self.cases
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
