#![no_main]

use automata::format::Reader;

// Decoding, telling the formats apart, and JFLAP's layouts and labels.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader =
        Reader::new().limit(automata_fuzz::LIMIT).comma_is_choice(bytes.len().is_multiple_of(2));
    if let Ok(document) = reader.read(bytes) {
        automata_fuzz::round_trips(document.nfa());
    }
});
