//! Hopcroft's minimisation, in O(m log n) for m moves into live states.
//!
//! Hopcroft may leave one first block off the list of splitters. Here that is the block of dead
//! states, which most cells of a sparse table lead to. The other first blocks group the states by
//! their distance from F, which finding the dead states yields for free.

use super::partition::{NO_BLOCK, Partition};
use crate::model::dfa::Dfa;
use crate::model::ids::StateId;
use crate::support::rows::Rows;

/// For each state, the `(column, source)` of the moves into it. Those into one trap are left out.
fn incoming(dfa: &Dfa) -> Rows<(u32, StateId)> {
    let is_trap = |&q: &StateId| !dfa.is_accepting(q) && dfa.row(q).iter().all(|&to| to == q);
    let trap = dfa.states().find(is_trap).unwrap_or(StateId(u32::MAX));
    let moves = dfa.states().flat_map(|from| {
        let cells = (0_u32..).zip(dfa.row(from)).filter(move |&(_, &to)| to != trap);
        cells.map(move |(column, to)| (to.index(), (column, from)))
    });
    Rows::group(dfa.state_count(), moves)
}

/// The live states in order of their distance from F, and where each distance ends.
fn by_distance(dfa: &Dfa, incoming: &Rows<(u32, StateId)>) -> (Vec<StateId>, Vec<u32>) {
    let mut seen = dfa.accepting.clone();
    let mut order: Vec<StateId> = dfa.states().filter(|&state| dfa.is_accepting(state)).collect();
    let mut ends: Vec<u32> = Vec::new();
    let mut done = 0;
    while done < order.len() {
        let end = order.len();
        ends.push(end as u32);
        for at in done..end {
            for &(_, from) in incoming.row(order[at].index()) {
                if !seen[from.index()] {
                    seen[from.index()] = true;
                    order.push(from);
                }
            }
        }
        done = end;
    }
    (order, ends)
}

pub(crate) fn live_flags(dfa: &Dfa) -> Vec<bool> {
    let mut live = vec![false; dfa.state_count()];
    by_distance(dfa, &incoming(dfa)).0.iter().for_each(|state| live[state.index()] = true);
    live
}

/// Each state's class, within which no suffix tells states apart, and a bound on their numbers.
pub(super) fn classes(dfa: &Dfa) -> (Vec<u32>, usize) {
    let incoming = incoming(dfa);
    let (order, ends) = by_distance(dfa, &incoming);
    let mut partition = Partition::new(dfa.state_count(), order, &ends);
    let mut splitters: Vec<u32> = (0..partition.len() as u32).collect();
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.columns.len()];
    let mut columns: Vec<u32> = Vec::new();
    while let Some(splitter) = splitters.pop().filter(|_| !partition.is_discrete()) {
        for state in partition.members(splitter) {
            for &(column, from) in incoming.row(state.index()) {
                let sources = &mut sources[column as usize];
                if sources.is_empty() {
                    columns.push(column);
                }
                sources.push(from);
            }
        }
        while let Some(column) = columns.pop() {
            partition.split(&sources[column as usize], &mut splitters);
            sources[column as usize].clear();
        }
    }
    let dead = partition.len() as u32;
    let class = |state: StateId| {
        Some(partition.block_of(state)).filter(|&block| block != NO_BLOCK).unwrap_or(dead)
    };
    (dfa.states().map(class).collect(), partition.len() + 1)
}
