//! The subsets that a DFA's states stand for, as bitsets or as lists.

use super::ids::StateId;
use crate::support::rows::Rows;

/// Each DFA state's subset.
#[derive(Clone, Debug)]
pub(crate) enum Store {
    /// `words` words for each subset, a bit for each NFA state.
    Bits { words: usize, bits: Vec<u64> },
    /// The members of each subset, in no order.
    Lists(Rows<StateId>),
}

impl Store {
    /// Calls `visit` on each member of `subset`, in no order.
    #[inline]
    pub(crate) fn for_each(&self, subset: StateId, mut visit: impl FnMut(StateId)) {
        match self {
            Store::Bits { words, bits } => {
                let set = &bits[subset.index() * words..][..*words];
                for_each_bit(set, |bit| visit(StateId(bit as u32)));
            }
            Store::Lists(lists) => lists.row(subset.index()).iter().copied().for_each(visit),
        }
    }

    pub(crate) fn members(&self, subset: StateId) -> Vec<StateId> {
        let mut members: Vec<StateId> = Vec::new();
        self.for_each(subset, |state| members.push(state));
        members
    }

    /// For each subset, whether it holds a flagged state.
    pub(crate) fn meet(&self, flags: &[bool]) -> Vec<bool> {
        match self {
            Store::Bits { words, bits } => {
                let flagged = (0..flags.len()).filter(|&state| flags[state]).map(StateId::new);
                let mask = to_bits(flagged, *words);
                let meets = |set: &[u64]| set.iter().zip(&mask).any(|(set, mask)| set & mask != 0);
                bits.chunks_exact(*words).map(meets).collect()
            }
            Store::Lists(lists) => {
                let meets = |subset: usize| lists.row(subset).iter().any(|q| flags[q.index()]);
                (0..lists.len()).map(meets).collect()
            }
        }
    }
}

pub(crate) fn to_bits(members: impl Iterator<Item = StateId>, words: usize) -> Vec<u64> {
    let mut bits = vec![0; words];
    members.for_each(|state| bits[state.index() / 64] |= 1 << (state.0 % 64));
    bits
}

#[inline(always)]
pub(crate) fn for_each_bit(set: &[u64], mut visit: impl FnMut(usize)) {
    for (position, &word) in set.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            visit(position * 64 + rest.trailing_zeros() as usize);
            rest &= rest - 1;
        }
    }
}
