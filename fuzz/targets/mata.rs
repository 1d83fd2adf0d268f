#![no_main]

use automata::format::Reader;

libfuzzer_sys::fuzz_target!(|body: &str| {
    if let Ok(document) = Reader::new().read(format!("@NFA-explicit\n{body}").as_bytes()) {
        automata_fuzz::round_trips(document.nfa());
    }
});
