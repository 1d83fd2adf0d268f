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
    marks: Marks,
}

impl<'a> Lists<'a> {
    pub(super) fn new(nfa: &'a Nfa, columns: &Columns) -> Self {
        Self {
            nfa,
            moves: columns.moves(nfa),
            store: Store::Lists(Rows::new()),
            hashes: Vec::new(),
            index: Index::default(),
            shortcuts: vec![UNKNOWN; nfa.state_count() + 1],
            targets: vec![Vec::new(); columns.len()],
            marks: Marks::new(nfa.state_count()),
        }
    }

    /// Marks exactly `members`, and drops their repeats.
    fn mark(&mut self, members: &mut Vec<StateId>) {
        self.marks.clear();
        let (slice, mut kept) = (&mut members[..], 0);
        for at in 0..slice.len() {
            let state = slice[at];
            slice[kept] = state;
            kept += usize::from(self.marks.insert(state));
        }
        members.truncate(kept);
    }

    /// The number of the subset `members`, which must be exactly the marked states.
    fn number(&mut self, members: &[StateId]) -> StateId {
        let Store::Lists(lists) = &mut self.store else { unreachable!("made with lists") };
        let sum = members.iter().fold(0_u64, |sum, q| sum.wrapping_add(mix(0, u64::from(q.0))));
        let hash = mix(sum, 0);
        self.index.reserve(1, lists.len(), |at| self.hashes[at]);
        let (number, new) = self.index.find_or_add(hash, |at| {
            let known = lists.row(at);
            known.len() == members.len() && known.iter().all(|&state| self.marks.contains(state))
        });
        if new {
            lists.push(members);
            self.hashes.push(hash);
        }
        StateId(number)
    }

    /// The number of the ε-closure of the targets gathered for `column`.
    #[inline]
    fn cell(&mut self, column: usize, steps: &mut usize) -> StateId {
        let shortcut = match self.targets[column][..] {
            [] => Some(self.nfa.state_count()),
            [only] => Some(only.index()),
            _ => None,
        };
        if let Some(known) = shortcut.map(|at| self.shortcuts[at]).filter(|&known| known != UNKNOWN)
        {
            return known;
        }
        let mut members = std::mem::take(&mut self.targets[column]);
        *steps += members.len();
        self.mark(&mut members);
        self.nfa.close(&mut members, &mut self.marks);
        *steps += members.len();
        let number = self.number(&members);
        self.targets[column] = members;
        if let Some(at) = shortcut {
            self.shortcuts[at] = number;
        }
        number
    }
}

impl Subsets for Lists<'_> {
    fn len(&self) -> usize {
        self.index.len()
    }

    fn intern(&mut self, members: &[StateId]) -> StateId {
        self.mark(&mut members.to_vec());
        self.number(members)
    }

    fn expand(&mut self, rows: Range<usize>, table: &mut Vec<StateId>) -> usize {
        let mut steps = 0;
        for row in rows {
            let targets = &mut self.targets[..];
            self.store.for_each(StateId::new(row), |state| {
                steps += 1;
                for &(column, to) in self.moves.row(state.index()) {
                    targets[column as usize].push(to);
                }
            });
            for column in 0..self.targets.len() {
                table.push(self.cell(column, &mut steps));
                self.targets[column].clear();
            }
            steps += self.targets.len();
        }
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
