//! Our side of each measurement, in a process of its own so that its peak memory is its own.

use automata::format::Reader;
use automata::{Limit, Search};

use crate::Result;
use crate::measure::{best, peak_megabytes};

/// Files whose DFA is larger than this are left out.
const LIMIT: Limit = Limit::states(6_000_000);

/// Prints the same figures as the programs in `peers/`, or nothing if the DFA is too large.
pub fn run(arguments: &[String]) -> Result {
    let read = |at: usize| Reader::new().open(&arguments[at]).map(|document| document.into_nfa());
    match arguments[0].as_str() {
        "determinize" => {
            let nfa = read(1)?;
            let Ok(dfa) = nfa.determinize(LIMIT) else { return Ok(()) };
            let peak = peak_megabytes();
            let subsets = dfa
                .states()
                .filter(|&state| dfa.subset(state).is_some_and(|set| !set.is_empty()))
                .count();
            let (minimal, minimising) = best(|| dfa.minimize());
            let (live, later_peak) =
                (minimal.state_count() - minimal.dead_states().len(), peak_megabytes());
            drop((dfa, minimal));
            println!(
                "{} {minimising} {subsets} {live} {peak} {later_peak}",
                best(|| nfa.determinize(LIMIT)).1
            );
        }
        "include" => {
            let (left, right) = (read(1)?, read(2)?);
            let (verdict, seconds) = best(|| left.is_subset_of(&right, Search::any()));
            let peak = peak_megabytes();
            println!(
                "{seconds} {} {peak} {}",
                u8::from(verdict?.holds()),
                best(|| left.is_subset_of(&right, Search::shortest())).1
            );
        }
        // Each stage once, for counting instructions.
        "stages" => {
            let (nfa, stages) = (read(2)?, arguments[1].parse::<usize>()?);
            let dfa = (stages > 1).then(|| nfa.determinize(LIMIT)).transpose()?;
            std::hint::black_box(dfa.filter(|_| stages > 2).map(|dfa| dfa.minimize()));
        }
        _ => {
            let states = read(1)?.state_count();
            let peak = peak_megabytes();
            println!("{} {states} {peak}", best(|| read(1)).1);
        }
    }
    Ok(())
}
