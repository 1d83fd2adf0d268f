//! The exhaustive claim against replaying each word from each subset.

use automata::{Limit, Machine, Nfa, StateSet, nfa, verify};

use crate::Result;
use crate::measure::{best, header, ratio, row};

const LENGTH: usize = 16;

static EIGHT: Machine = nfa! {
    q0 = 0, F = {3, 7},
    (0, a, {0, 1}), (0, b, 0), (1, {a, b}, 2), (2, a, 3), (2, b, {3, 5}), (3, eps, 4), (3, a, 6),
    (4, b, 5), (5, {a, b}, 6), (6, a, 7), (6, b, 1), (7, b, {2, 7}),
};

/// The obvious check, written with care: sets are bit masks, and E(δ(q, a)) is tabulated.
fn replay(nfa: &Nfa) -> Result<u64> {
    let all = nfa.determinize_all(Limit::default())?;
    let mask = |set: StateSet| set.iter().fold(0_u32, |mask, state| mask | 1 << state.index());
    let masks: Vec<u32> =
        all.states().map(|row| mask(all.subset(row).unwrap_or_default())).collect();
    let symbols: Vec<automata::SymbolId> = nfa.alphabet().symbols().collect();
    let cells = |on| {
        nfa.states().map(|state| mask(nfa.epsilon_closure(&nfa.delta(state, Some(on))))).collect()
    };
    let steps: Vec<Vec<u32>> = symbols.iter().map(|&on| cells(on)).collect();
    let mut pairs = 0;
    for subset in all.states().filter_map(|row| all.subset(row)) {
        let closed = mask(nfa.epsilon_closure(&subset));
        let first =
            all.states().find(|row| masks[row.index()] == closed).ok_or("a row is missing")?;
        for word in 1_u32..2 << LENGTH {
            let (mut row, mut set) = (first, closed);
            for on in (0..word.ilog2()).map(|place| (word >> place & 1) as usize) {
                let mut members = std::mem::take(&mut set);
                while members != 0 {
                    set |= steps[on][members.trailing_zeros() as usize];
                    members &= members - 1;
                }
                row = all.next(row, symbols[on]);
            }
            pairs += u64::from(masks[row.index()] == set);
        }
    }
    Ok(pairs)
}

pub fn run() -> Result {
    header(
        "The exhaustive claim: 8 states, words up to 16, one thread",
        &["Pairs", "Million pairs a second", "Replaying each word"],
    );
    let (report, ours) = best(|| verify::exhaustive(&EIGHT, LENGTH));
    let (replayed, theirs) = best(|| replay(&EIGHT.nfa()));
    let pairs = report?.cases();
    if pairs != replayed? {
        return Err("the numbers of pairs differ".into());
    }
    row(&[
        pairs.to_string(),
        format!("{:.0}", pairs as f64 / ours / 1e6),
        ratio(Some(theirs), ours),
    ]);
    Ok(())
}
