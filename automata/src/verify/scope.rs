//! What a check is to cover.

use crate::Limit;

/// Which subsets a check covers, and within what limit.
#[derive(Clone, Copy, Debug)]
pub struct Verifier {
    pub(super) reachable_only: bool,
    pub(super) limit: Limit,
}
