//! Subsets as lists, for large NFAs, whose subsets are mostly sparse.
//!
//! Lists are never sorted. The hash is a sum, so order does not matter to it, and two lists are
//! equal when they are as long and one's members are all marked as the other's.

use std::ops::Range;

use super::subsets::Subsets;
use crate::model::columns::Columns;
use crate::model::ids::{Marks, StateId};
use crate::model::nfa::Nfa;
use crate::model::store::Store;
use crate::support::index::{Index, mix};
use crate::support::rows::Rows;

const UNKNOWN: StateId = StateId(u32::MAX);

pub(super) struct Lists<'a> {
    nfa: &'a Nfa,
    moves: Rows<(u32, StateId)>,
    store: Store,
    hashes: Vec<u64>,
    index: Index,
    /// The number of E({q}) for each q, and last that of ∅: most cells of a nearly deterministic NFA.
    shortcuts: Vec<StateId>,
    /// For each column, the targets of the row in hand, repeats included.
    targets: Vec<Vec<StateId>>,
    /// A bit for each column that has any.
    used: Vec<u64>,
    /// The subset in hand.
    members: Vec<StateId>,
    marks: Marks,
}

impl<'a> Lists<'a> {
    pub(super) fn new(nfa: &'a Nfa, columns: &Columns) -> Self {
        // A nearly deterministic NFA has about as many subsets as states.
        let mut index = Index::default();
        index.reserve(2 * nfa.state_count(), 0, |_| 0);
        Self {
            nfa,
            moves: columns.moves(nfa),
            store: Store::Lists(Rows::new()),
            hashes: Vec::new(),
            index,
            shortcuts: vec![UNKNOWN; nfa.state_count() + 1],
            targets: vec![Vec::new(); columns.len()],
            used: vec![0; columns.len().div_ceil(64)],
            members: Vec::new(),
            marks: Marks::new(nfa.state_count()),
        }
    }

    /// Marks exactly `members`, and drops their repeats. Returns the sum of their hashes.
    #[inline(always)]
    fn mark(&mut self, members: &mut Vec<StateId>) -> u64 {
        self.marks.clear();
        let (slice, mut kept, mut sum) = (&mut members[..], 0, 0_u64);
        for at in 0..slice.len() {
            let state = slice[at];
            slice[kept] = state;
            let is_new = self.marks.insert(state);
            kept += usize::from(is_new);
            sum = sum.wrapping_add(mix(0, state.0.into()) * u64::from(is_new));
        }
        members.truncate(kept);
        sum
    }

    /// The number of the subset `members`, which must be exactly the marked states.
    #[inline(always)]
    fn number(&mut self, members: &[StateId], sum: u64) -> StateId {
        let Store::Lists(lists) = &mut self.store else { unreachable!("made with lists") };
        let hash = mix(sum, 0);
        self.index.reserve(1, lists.len(), |at| self.hashes[at]);
        let (number, new) = self.index.find_or_add(hash, |at| {
            let known = lists.row(at);
            known.len() == members.len()
                && known.iter().fold(true, |all, &state| all & self.marks.contains(state))
        });
        if new {
            lists.push(members);
            self.hashes.push(hash);
        }
        StateId(number)
    }

    /// The number of the ε-closure of `only`, or of ∅ if that is the number of states.
    #[inline(always)]
    fn shortcut(&mut self, only: usize, steps: &mut usize) -> StateId {
        if self.shortcuts[only].0 == UNKNOWN.0 {
            self.members.clear();
            self.members.extend((only < self.nfa.state_count()).then(|| StateId::new(only)));
            self.shortcuts[only] = self.closure_of_members(steps);
        }
        self.shortcuts[only]
    }

    /// The number of the ε-closure of `members`, which may have repeats.
    fn closure_of_members(&mut self, steps: &mut usize) -> StateId {
        let mut members = std::mem::take(&mut self.members);
        *steps += members.len();
        let mut sum = self.mark(&mut members);
        if self.nfa.has_epsilon() {
            self.nfa.close(&mut members, &mut self.marks);
            sum = self.mark(&mut members);
        }
        *steps += members.len();
        let number = self.number(&members, sum);
        self.members = members;
        number
    }

    /// Appends the row of `subset`. Only the columns in which some member moves take any work.
    fn expand_one(&mut self, subset: StateId, table: &mut Vec<StateId>, steps: &mut usize) {
        let Store::Lists(lists) = &self.store else { unreachable!("made with lists") };
        let (targets, used) = (&mut self.targets[..], &mut self.used[..]);
        let members = lists.row(subset.index());
        let (first, width, nothing) = (table.len(), targets.len(), self.nfa.state_count());
        *steps += members.len() + width;
        table.resize(first + width, self.shortcuts[nothing]);
        for state in members {
            for &(column, to) in self.moves.row(state.index()) {
                targets[column as usize].push(to);
                used[column as usize / 64] |= 1 << (column % 64);
            }
        }
        // Until ∅ has its number, every column takes its turn, so that rows stay in breadth-first order.
        let unnumbered = if self.shortcuts[nothing] == UNKNOWN { u64::MAX } else { 0 };
        for word in 0..self.used.len() {
            let mut bits = std::mem::take(&mut self.used[word])
                | unnumbered >> (64 * (word + 1)).saturating_sub(width);
            while bits != 0 {
                let column = 64 * word + bits.trailing_zeros() as usize;
                table[first + column] = match self.targets[column][..] {
                    [] => self.shortcut(nothing, steps),
                    [only] => self.shortcut(only.index(), steps),
                    _ => {
                        std::mem::swap(&mut self.members, &mut self.targets[column]);
                        self.closure_of_members(steps)
                    }
                };
                self.targets[column].clear();
                bits &= bits - 1;
            }
        }
    }
}

impl Subsets for Lists<'_> {
    fn len(&self) -> usize {
        self.index.len()
    }

    fn intern(&mut self, members: &[StateId]) -> StateId {
        let sum = self.mark(&mut members.to_vec());
        self.number(members, sum)
    }

    fn expand(&mut self, rows: Range<usize>, table: &mut Vec<StateId>) -> usize {
        let mut steps = 0;
        rows.for_each(|row| self.expand_one(StateId::new(row), table, &mut steps));
        steps
    }

    fn store(&self) -> &Store {
        &self.store
    }

    fn into_store(self: Box<Self>) -> Store {
        self.store
    }

    fn bytes(&self) -> usize {
        let Store::Lists(lists) = &self.store else { unreachable!("made with lists") };
        lists.bytes() + self.hashes.len() * 8 + self.index.bytes()
    }
}
