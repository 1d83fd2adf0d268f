//! The subset construction.
//!
//! It costs O(|δ|) for each subset that it meets, and there may be 2^|Q| of those. This file is
//! the algorithm. How subsets are stored, united and looked up is tuning, and stands beside it:
//! `bitsets` for small NFAs, and `lists` for large ones.

mod bitsets;
mod lists;

use std::ops::Range;

use crate::columns::Columns;
use crate::dfa::{Dfa, Names};
use crate::error::Error;
use crate::ids::{StateId, StateSet};
use crate::limit::{Budget, Limit};
use crate::nfa::Nfa;
use crate::rows::Rows;
use crate::sort::sort_by;

/// The subsets met so far, numbered in the order in which they were met.
pub(crate) trait Subsets {
    fn len(&self) -> usize;

    /// The number of the subset with these distinct members, which is added if it is new.
    fn intern(&mut self, members: &[StateId]) -> StateId;

    /// Appends δ'([R], a) = [⋃ E(δ(r, a)) for r in R] to `table`, for each subset R numbered in
    /// `rows` and each column a. Returns the number of elementary steps taken.
    fn expand(&mut self, rows: Range<usize>, table: &mut Vec<StateId>) -> usize;

    fn store(&self) -> &Store;

    fn into_store(self: Box<Self>) -> Store;

    fn bytes(&self) -> usize;
}

/// No subsets yet, in whichever representation suits `nfa`.
pub(crate) fn subsets_of<'a>(nfa: &'a Nfa, columns: &Columns) -> Box<dyn Subsets + 'a> {
    if bitsets::suits(nfa, columns) {
        Box::new(bitsets::Bitsets::new(nfa, columns))
    } else {
        Box::new(lists::Lists::new(nfa, columns))
    }
}

/// The DFA on `seeds`, the start [E({q0})], and every subset that these lead to.
fn subset_construction(
    nfa: &Nfa,
    seeds: impl Iterator<Item = Vec<StateId>>,
    limit: Limit,
) -> Result<Dfa, Error> {
    // A cell takes 4 bytes, and minimising the result takes up to 16 more, and 48 a state.
    let with_room = |states: usize, cells: usize| states * 48 + cells * 20;
    let mut budget = Budget::new(limit, "the subset construction");
    let columns = Columns::of_nfa(nfa);
    let mut subsets = subsets_of(nfa, &columns);
    for seed in seeds {
        subsets.intern(&seed);
    }
    let start = subsets.intern(nfa.epsilon_closure(&nfa.starts).as_slice());

    let mut table: Vec<StateId> = Vec::new();
    let batch = (256 / columns.len().max(1)).max(1);
    let mut done = 0;
    while done < subsets.len() {
        let rows = done..subsets.len().min(done + batch);
        done = rows.end;
        budget.spend(subsets.expand(rows, &mut table))?;
        budget.hold(subsets.len(), subsets.bytes() + with_room(subsets.len(), table.len()))?;
        budget.report(done as u64, subsets.len() as u64);
    }

    let store = subsets.into_store();
    let accepting = store.meet(&nfa.accepting);
    let names = Names::Subsets(nfa.names.clone(), store);
    Ok(Dfa { alphabet: nfa.alphabet.clone(), columns, table, start, accepting, names })
}

impl Nfa {
    /// The subset construction, over the subsets that can be reached from the start.
    ///
    /// `δ'([R], a) = [⋃ E(δ(r, a)) for r in R]`, the start is `[E({q0})]`, and `[R]` accepts when R
    /// meets F. Rows are in breadth-first order.
    ///
    /// # Errors
    /// If the DFA passes `limit`.
    #[doc(alias = "subset_construction")]
    pub fn determinize(&self, limit: Limit) -> Result<Dfa, Error> {
        subset_construction(self, std::iter::empty(), limit)
    }

    /// The subset construction over all 2^|Q| subsets, smallest first.
    ///
    /// # Errors
    /// At once, if 2^|Q| passes `limit`.
    pub fn determinize_all(&self, limit: Limit) -> Result<Dfa, Error> {
        let count = 2_usize.saturating_pow(self.state_count().min(64) as u32);
        Budget::new(limit, "the table of all 2^|Q| subsets")
            .hold(count, count.saturating_mul(64))?;
        let mut masks: Vec<u32> = (0..count as u32).collect();
        let rank = |mask: &u32| (mask.count_ones(), !mask.reverse_bits());
        sort_by(&mut masks, |left, right| rank(left).cmp(&rank(right)));
        let members = |mask: u32| self.states().filter(|state| mask >> state.0 & 1 == 1).collect();
        subset_construction(self, masks.into_iter().map(members), limit)
    }

    /// The subsets of Q that no word leads to, smallest first.
    ///
    /// # Errors
    /// At once, if 2^|Q| passes `limit`.
    pub fn unreachable_subsets(&self, limit: Limit) -> Result<Vec<StateSet>, Error> {
        let all = self.determinize_all(limit)?;
        let reachable = all.reachable_flags();
        let unreachable = all.states().filter(|state| !reachable[state.index()]);
        Ok(unreachable.filter_map(|state| all.subset(state)).collect())
    }
}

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
                bitsets::for_each_bit(set, |bit| visit(StateId(bit as u32)));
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
    fn meet(&self, flags: &[bool]) -> Vec<bool> {
        match self {
            Store::Bits { words, bits } => {
                let flagged = (0..flags.len()).filter(|&state| flags[state]).map(StateId::new);
                let mask = bitsets::to_bits(flagged, *words);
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
