#![no_main]

use automata::format::{self, Format};
use automata::{Alphabet, Nfa, Sigma, to_expr};
use automata_fuzz::{LIMIT, is_equivalent, is_small};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(nfa) = Nfa::from_regex_over(text, &Sigma::Inferred, LIMIT).ok().filter(is_small) {
        let written = format::write(&nfa, Format::Regex, LIMIT).unwrap();
        assert!(
            is_equivalent(&Nfa::from_regex(written.trim_end_matches('\n')).unwrap(), &nfa),
            "{written}"
        );
    }
    let long = Sigma::AtLeast(Alphabet::new(["go", "a", "stop"]).unwrap());
    let readings = [
        Nfa::from_expr_over(text, &Sigma::Inferred, LIMIT),
        Nfa::from_expr_over(text, &long, LIMIT),
        Nfa::from_regex_over(text, &long, LIMIT),
    ];
    for nfa in readings.into_iter().flatten().filter(is_small) {
        let written = to_expr(&nfa, LIMIT).unwrap();
        assert!(is_equivalent(&Nfa::from_expr(&written).unwrap(), &nfa), "{written}");
    }
});
