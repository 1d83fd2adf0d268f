#![no_main]

libfuzzer_sys::fuzz_target!(|body: &str| {
    automata_fuzz::reads_back(&format!("@NFA-explicit\n{body}"));
});
