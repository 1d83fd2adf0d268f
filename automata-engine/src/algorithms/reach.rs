//! Which states can be reached, and which can still accept. Linear time.

use crate::model::dfa::Dfa;
use crate::model::ids::StateId;
use crate::model::nfa::Nfa;
use crate::support::rows::Rows;

/// For each of `count` states, whether `next` leads to it from a root.
pub(crate) fn flood<I: Iterator<Item = StateId>>(
    count: usize,
    roots: impl IntoIterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    let mut fresh = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    let mut pending: Vec<StateId> = roots.into_iter().filter(&mut fresh).collect();
    while let Some(state) = pending.pop() {
        pending.extend(next(state).filter(&mut fresh));
    }
    seen
}

impl Nfa {
    pub(crate) fn reachable_flags(&self) -> Vec<bool> {
        flood(self.state_count(), self.starts.iter(), |state| {
            let moves = self.moves.row(state.index()).iter().map(|&(_, to)| to);
            moves.chain(self.epsilon.row(state.index()).iter().copied())
        })
    }

    pub(crate) fn live_flags(&self) -> Vec<bool> {
        let edges = self.transitions().map(|(from, _, to)| (to.index(), from));
        let sources: Rows<StateId> = Rows::group(self.state_count(), edges);
        let back = |state: StateId| sources.row(state.index()).iter().copied();
        flood(self.state_count(), self.accepting_states(), back)
    }
}

impl Dfa {
    /// For each state, whether some word leads to it.
    pub(crate) fn reachable_flags(&self) -> Vec<bool> {
        flood(self.state_count(), [self.start], |state| self.row(state).iter().copied())
    }
}
