//! The table behind `start`, `resume` and `step`, against the verifier's δ̂.

use automata_layout::{Description, Steps};

use super::failure::Failure;
use super::reference::{Reference, Set};
use crate::StateId;

/// Returns the number of cells compared. The table's shape has been checked.
pub(super) fn check(
    reference: &Reference<'_>,
    description: &Description<'_>,
    steps: &Steps<'_>,
) -> Result<usize, Failure> {
    let (nfa, table, rows) = (reference.nfa, &steps.table, steps.table.states as usize);
    let fault =
        |what: String| Err(Failure::fault(format!("the table of steps is wrong about {what}")));
    let is_whole = steps.ends.len() == rows
        && steps.entries.len() == nfa.state_count()
        && (steps.nibbles.is_empty()
            || (rows <= 16
                && steps.nibbles.len() == 16 * nfa.alphabet().len()
                && description.variants))
        && (0..rows).all(|row| steps.ends.get(row) <= steps.members.len())
        && (0..steps.members.len()).all(|at| steps.members.get(at) < nfa.state_count());
    if !is_whole {
        return fault("its subsets".to_owned());
    }
    let subset = |row: usize| -> Set {
        steps.ends.stretch(row).map(|at| StateId::new(steps.members.get(at))).collect()
    };
    let is = |row: usize, set: Set| row < rows && subset(row) == set;
    if !is(table.start as usize, reference.epsilon_closure(&reference.starts())) {
        return fault("the start".to_owned());
    }
    if let Some(state) = nfa
        .states()
        .find(|&state| !is(steps.entries.get(state.index()), reference.epsilon_closure(&[state])))
    {
        return fault(format!("resuming in {}", nfa.name(state)));
    }
    for row in 0..rows {
        let set = subset(row);
        if table.is_accepting(row) != reference.meets_f(&set)
            || set.is_empty() != (row == steps.empty as usize)
        {
            return fault(format!("the marks of {}", reference.show_row(&set)));
        }
        for on in nfa.alphabet().symbols() {
            let next = description.column(table, on.index()).map(|column| table.next(row, column));
            let expected = reference.delta_hat_step(&set, on);
            let nibble = |word: usize| {
                let byte = steps.nibbles.get(16 * on.index() + 8 * word + row / 2)?;
                Some(usize::from(if row % 2 == 0 { byte % 16 } else { byte / 16 }))
            };
            let has_right_nibbles = match (nibble(0), nibble(1)) {
                (Some(after), Some(taken)) if expected.is_empty() => (after, taken) == (row, 0),
                (Some(after), Some(taken)) => taken == 1 && Some(after) == next,
                _ => true,
            };
            if !(has_right_nibbles && next.is_some_and(|next| is(next, expected))) {
                return fault(format!(
                    "{} on {}",
                    reference.show_row(&set),
                    reference.show_symbol(on)
                ));
            }
        }
    }
    Ok(rows * nfa.alphabet().len())
}
