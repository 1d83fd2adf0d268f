//! The subset construction.
//!
//! It costs O(|δ|) for each subset that it meets, and there may be 2^|Q| of those. This file is
//! the algorithm. How subsets are stored, united and looked up is tuning, and stands beside it:
//! `bitsets` for small NFAs, and `lists` for large ones.

use super::subsets::Subsets;
use super::{bitsets, lists};
use crate::model::columns::Columns;
use crate::model::dfa::{Dfa, Names};
use crate::model::ids::{StateId, StateSet};
use crate::model::nfa::Nfa;
use crate::support::error::Error;
use crate::support::limit::{Budget, Limit};
use crate::support::sort::sort_by;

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
