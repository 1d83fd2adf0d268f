#![no_main]

use automata::{Dfa, Nfa, verify};

libfuzzer_sys::fuzz_target!(|text: &str| {
    _ = text.parse::<Dfa>();
    if let Ok(nfa) = text.parse::<Nfa>() {
        automata_fuzz::round_trips(&nfa);
        // Its names, read as subsets of its own states.
        _ = (nfa.state_count() <= 6 && automata_fuzz::is_small(&nfa))
            .then(|| verify::subset_table(&nfa, &nfa));
    }
});
