//! What the subset construction asks of a representation of subsets.

use std::ops::Range;

use crate::model::ids::StateId;
use crate::model::store::Store;

/// What some rows took.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    /// Elementary steps.
    pub(crate) steps: usize,
    /// Their cost, roughly in nanoseconds.
    pub(crate) effort: usize,
    /// Searches for a subset's number.
    pub(crate) look_ups: usize,
}

/// The subsets met so far, numbered in the order in which they were met.
pub(crate) trait Subsets {
    fn len(&self) -> usize;

    /// The number of the subset with these distinct members, which is added if it is new.
    fn intern(&mut self, members: &[StateId]) -> StateId;

    /// Appends δ'([R], a) = [⋃ E(δ(r, a)) for r in R] to `table`, for each subset R numbered in
    /// `rows` and each column a.
    fn expand(&mut self, rows: Range<usize>, table: &mut Vec<StateId>) -> Cost;

    fn store(&self) -> &Store;

    fn into_store(self: Box<Self>) -> Store;

    fn bytes(&self) -> usize;
}
