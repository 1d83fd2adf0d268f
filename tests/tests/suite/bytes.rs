//! Machines over bytes.

use automata::format::{self, Format};
use automata::{
    Alphabet, Machine, Nfa, Sigma, automata, nfa, raw, regex, verify, verify_tests, words,
};

use crate::patterns::{CHARS, Dice};
use crate::readings::{all_refused, all_warn, read, same_language};
use crate::support::{check, limit};

static FRAME: Machine<u8> = nfa! { alphabet = u8, start = s, accept = {end},
(s, 0xC0) -> body, (body, 0xC0) -> end, (body, ..) -> body };

verify_tests!(FRAME);

automata! {
    static PATTERN = regex(r"\xC0[^\xC0]*\xC0", u8);
    assert PATTERN == nfa! { alphabet = u8, start = s, accept = {end}, (s, 192) -> body, (body, b'\xc0') -> end, (body, {0..=0xBF, 0xC1..=255}) -> body };
    assert PATTERN <= regex("(?s).*");
    assert PATTERN.accepts(b"\xC0\xFF\xC0");
    assert !PATTERN.accepts(r"\xC0\xC0");
    assert regex("é", u8).accepts("é");
}

fn over_bytes(pattern: &str) -> Nfa {
    Nfa::from_regex_over(pattern, &Sigma::Exactly(Alphabet::bytes()), limit()).unwrap()
}

#[test]
fn each_byte_is_a_symbol() {
    let long: Vec<u8> = [0xC0]
        .into_iter()
        .chain((0..=255).cycle().filter(|&byte| byte != 0xC0).take(1000))
        .chain([0xC0])
        .collect();
    for machine in [&FRAME, &PATTERN] {
        assert!(
            machine.accepts(&long)
                && raw::accepts_portably(machine, &long)
                && !machine.accepts(&long[1..])
        );
        assert_eq!(machine.longest_prefix(b"\xC0a\xC0\xC0"), Some(3));
        let mut cursor = machine.cursor();
        long.chunks(7).for_each(|chunk| cursor.feed_bytes(chunk));
        assert!(cursor.is_accepting() && machine.nfa().accepts(&long[..]));
    }
    let rejection = FRAME.check(b"\xFE").unwrap_err();
    assert_eq!(
        (rejection.to_string().as_str(), rejection.found()),
        ("at position 0: expected 0xC0, but found 0xFE", Some(0xFE))
    );
    assert_eq!(
        FRAME.check(b"\xC0").unwrap_err().to_string(),
        "at position 1: expected 0x00..=0xFF, but the word ends"
    );
    let is_frame = |word: &[u8]| matches!(word, [0xC0, body @ .., 0xC0] if !body.contains(&0xC0));
    verify::predicate_on_symbols(&FRAME, 6, is_frame).unwrap();
    assert!(verify::predicate(&FRAME, 1, |_| false).is_err());
}

#[test]
fn every_byte_may_have_a_column_of_its_own() {
    let doubled: Vec<String> = (0..=255).map(|byte| format!(r"\x{byte:02X}{{2}}")).collect();
    let arena = Default::default();
    let nfa = over_bytes(&doubled.join("|"));
    let (minimal, description) = automata_engine::compile::compile(
        &nfa,
        automata_engine::compile::Input::Text,
        limit(),
        Box::leak(Box::new(arena)),
    )
    .unwrap();
    let machine = raw::of_bytes(crate::support::leak(minimal), crate::support::leak(description));
    assert!(
        (0..=255).all(|byte| machine.accepts(&[byte, byte]) && !machine.accepts(&[byte, byte ^ 1]))
    );
    verify::reachable().induction(&machine).unwrap();
}

#[test]
fn words_and_files() {
    let witness = FRAME.nfa().is_empty().witness().unwrap();
    assert_eq!(witness.to_string(), r#"b"\xC0\xC0""#);
    assert!(FRAME.nfa().accepts(&witness) && FRAME.nfa().accepts(witness.text()));
    assert_eq!(words::count(&FRAME.dfa(), 3, limit()).unwrap(), [0, 0, 1, 255]);
    let nfa = over_bytes(r"[0-9\x7E-\x81]\\|\x00'");
    let write = |format| format::write(&nfa, format, limit());
    for format in [Format::Fa, Format::Markdown, Format::Latex] {
        assert_eq!(read(&write(format).unwrap()).unwrap().nfa(), &nfa);
    }
    assert!(same_language(&over_bytes(write(Format::Regex).unwrap().trim_end()), &nfa));
    assert!(write(Format::Rust).unwrap().contains("Machine<u8>") && write(Format::Jflap).is_err());
    assert!(format::write(&nfa.union(&Nfa::from_expr("é").unwrap()), Format::Fa, limit()).is_err());
}

#[test]
fn byte_regexes_agree_with_the_regex_crate() {
    fn law(seed: u64) {
        let mut dice = Dice(seed);
        let pattern = format!(
            r"(?u:{}){}",
            dice.pattern(1),
            dice.pick(r"\xFF? . [^a]* \w [\x80-\xBF]".split(' '))
        );
        let oracle = ::regex::bytes::RegexBuilder::new(&format!("^{pattern}$"))
            .unicode(false)
            .build()
            .unwrap();
        let nfa = over_bytes(&pattern);
        for c in CHARS.chars() {
            for tail in [&b""[..], b"a", b"\n", b"\x80", b"\xFF", "é".as_bytes()] {
                let word = [c.to_string().as_bytes(), tail].concat();
                assert_eq!(nfa.accepts(&word[..]), oracle.is_match(&word), "{pattern} on {word:?}");
            }
        }
    }
    check(40, law as fn(_));
    assert!(regex!(r"(?u)\p{Greek}+", u8).accepts("λόγος".as_bytes()));
}

#[test]
fn bytes_in_the_notation() {
    let spellings =
        ["0x41", "65", "b'A'", "'A'", "A", r"b'\x41'", "0b100_0001", "65u8", "0o101..=b'A'"];
    for byte in spellings {
        let document = read(&format!("alphabet = u8, q0 = s, F = {{t}}, (s, {byte}, t)")).unwrap();
        assert!(same_language(document.nfa(), &over_bytes("A")), "{byte}");
    }
    all_warn(&[
        ("q0 = s, F = {s}, (s, 0x1b, s)", "`alphabet = u8`"),
        ("Σ = {0x1b, a}, q0 = s, F = {s}", "words have spaces"),
    ]);
    all_refused(&[
        ("Σ = u8, q0 = s, F = {s}, (s, 256, s)", "`256` is not a byte"),
        ("Σ = u8, q0 = s, F = {s}, (s, 'é', s)", "`é` is not a byte"),
        ("q0 = s, F = {s}, (s, 0x00..=0x7f, s)", "`alphabet = u8`"),
        (r"q0 = s, F = {s}, (s, b'\xff', s)", "`alphabet = u8`"),
    ]);
}
