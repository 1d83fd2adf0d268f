//! An automaton against its own minimal DFA, beside the time of minimising both.

use std::path::PathBuf;

use automata::format::Reader;
use automata::{Limit, Nfa, Search};

use crate::Result;
use crate::measure::{best, header, milliseconds, row};

/// Every second state accepts.
fn cycle(states: usize) -> Result<Nfa> {
    let mut builder = Nfa::builder();
    for state in 0..states {
        builder.transition(state, 'a', (state + 1) % states).accept(state / 2 * 2);
    }
    Ok(builder.start(0).build()?)
}

fn compare(label: &str, left: &Nfa, right: &Nfa) -> Result {
    let minimal = |nfa: &Nfa| nfa.determinize(Limit::default()).map(|dfa| dfa.minimize());
    let minimising = |other: &Nfa| best(|| (minimal(left), minimal(other))).1;
    let both = minimising(right);
    // One more word, a little way in, makes the answer no.
    let longer = right.alphabet().word(right.alphabet().symbols().cycle().take(9));
    let mut extra = Nfa::builder();
    longer.symbols().enumerate().for_each(|(at, on)| _ = extra.transition(at, on, at + 1));
    let wider = right.union(&extra.start(0).accept(longer.len()).build()?);
    let mut cells = vec![label.to_owned(), milliseconds(both)];
    for (first, second, is_equivalence, holds) in [
        (left, right, true, true),
        (left, right, false, true),
        (right, left, false, true),
        (left, &wider, true, right.accepts(&longer)),
    ] {
        let ask = if is_equivalence { Nfa::is_equivalent_to } else { Nfa::is_subset_of };
        let (verdict, seconds) = best(|| ask(first, second, Search::shortest()));
        if verdict?.holds() != holds {
            return Err(format!("the answer is wrong for {label}").into());
        }
        cells.push(format!("{:.1}", seconds / if holds { both } else { minimising(second) }));
    }
    row(&cells);
    Ok(())
}

pub fn run(groups: &[(String, Vec<PathBuf>)]) -> Result {
    header(
        "Against its own minimal DFA, in multiples of minimising both",
        &["Input", "Minimising both, ms", "=", "⊆", "⊇", "= with a word added"],
    );
    compare("Cycles of 20,000 and 20,002", &cycle(20_000)?, &cycle(20_002)?)?;
    compare("Cycles of 2 and 200,000", &cycle(2)?, &cycle(200_000)?)?;
    for file in groups.iter().flat_map(|(_, files)| files) {
        let nfa = Reader::new().open(file)?.into_nfa();
        // One that blows up has no minimal DFA to be compared with.
        let Ok(dfa) = nfa.determinize(Limit::states(2_000_000)) else { continue };
        compare(
            &file.file_stem().unwrap_or_default().to_string_lossy(),
            &nfa,
            &dfa.minimize().to_nfa(Limit::default())?,
        )?;
    }
    Ok(())
}
