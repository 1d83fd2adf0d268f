//! Machines over all characters: words, tables, pictures, rejections and the verifier.

use automata::format::{self, Format};
use automata::raw::{self, Description, Numbers, Table};
use automata::{Cursor, Machine, Nfa, Search, dfa, nfa, regex, verify, words};

use crate::readings::{all_refused, read, same_language};
use crate::support::{leak, limit};

static QUOTES: Machine = dfa! { alphabet = char, start = out, accept = {out},
(out, '"') -> inside, (out, ..) -> out, (inside, '"') -> out, (inside, ..) -> inside };

static GREEK: Machine = nfa! { alphabet = char, start = s, accept = {t},
(s, {'a'..='z', 'α'..='ω'}) -> t, (t, '😀') -> t };

fn of(pattern: &str) -> Nfa {
    Nfa::from_regex(pattern).unwrap()
}

#[test]
fn words_weigh_and_spell_out_each_class() {
    let dfa = QUOTES.dfa();
    assert_eq!(words::count(&dfa, 2, limit()).unwrap(), [1, 1_112_063, 1_112_063 * 1_112_063 + 1]);
    let listed: Vec<String> = words::list(&GREEK.nfa()).map(|word| word.text()).take(53).collect();
    let letters = ('a'..='z').chain('α'..='ω').map(String::from);
    assert!(letters.chain(["a😀", "b😀"].map(String::from)).eq(listed));
    let drawn: std::collections::HashSet<String> = words::sample(&GREEK.dfa(), 1, 0, limit())
        .unwrap()
        .take(1000)
        .map(|word| word.text())
        .collect();
    assert_eq!(drawn.len(), 51);
}

#[test]
fn witnesses_are_readable() {
    for (left, right, word) in [
        (r"\p{L}+", "[a-zA-Z]+", "é"),
        ("[^a]", "b", "c"),
        (r"\d", "[0-9]", "٠"),
        ("(?s).", ".", "\n"),
    ] {
        let verdict = of(left).is_subset_of(&of(right), Search::shortest()).unwrap();
        assert_eq!(verdict.witness().unwrap().word().text(), word);
    }
}

#[test]
fn equality_does_not_depend_on_the_classes() {
    let minimal = |pattern| of(pattern).determinize(limit()).unwrap().minimize();
    assert_eq!(minimal(r"(\w|\W)x"), minimal("(?s)(.|y|[b-é])x"));
    assert_ne!(minimal(r"\wx"), minimal(r"(\w|€)x"));
}

#[test]
fn tables_and_pictures_show_ranges() {
    assert_eq!(
        GREEK.to_string(),
        "Σ = char\n      | 'a'..='z', 'α'..='ω' | '😀' | ..\n→   s | {t}                  | ∅    | ∅\n  * t | ∅                    | {t}  | ∅"
    );
    assert_eq!(GREEK.to_string().parse::<Nfa>().unwrap(), GREEK.nfa());
    assert!(of(r"\w").to_string().len() < 1000 && of(r"\w").to_string().parse::<Nfa>().is_err());
    let write = |machine: &Machine, format| format::write(&machine.nfa(), format, limit());
    assert!(write(&GREEK, Format::Dot).unwrap().contains("a…z, α…ω"));
    assert!(write(&QUOTES, Format::Svg).unwrap().contains("any but"));
    // A format without classes spells small ones out. None reads back as another language.
    for format in [Format::Jflap, Format::Mata, Format::Expression, Format::Dot, Format::Tikz] {
        assert!(same_language(read(&write(&GREEK, format).unwrap()).unwrap().nfa(), &GREEK.nfa()));
        assert!(write(&QUOTES, format).and_then(|text| read(&text)).is_err());
    }
}

#[test]
fn a_rejection_shows_ranges_and_what_it_found() {
    let said = |word: &[u8]| GREEK.check(word).unwrap_err().to_string();
    assert_eq!(
        said("é".as_bytes()),
        r#"at position 0: expected "a"..="z" or "α"..="ω", but found "é""#
    );
    assert_eq!(
        said(b"a\xff"),
        r#"at position 1: expected "😀" or the end, but found the byte 0xFF, which starts no character"#
    );
    assert_eq!(said(b""), r#"at position 0: expected "a"..="z" or "α"..="ω", but the word ends"#);
    assert_eq!(
        [GREEK.check("aé"), GREEK.check("")].map(|result| result.unwrap_err().found()),
        [Some('é'), None]
    );
    let digits = regex!("[0-9]+");
    assert_eq!(
        format!("{:#}", digits.check("x").unwrap_err()),
        r#"at position 0: expected "0"..="9", but found "x""#
    );
    let spaced = nfa! { start = s, accept = {s}, (s, go, s) };
    assert_eq!(
        format!("{:?}", spaced.check("go stop").unwrap_err()),
        r#"at position 3: expected "go" or the end, but found "stop""#
    );
}

#[test]
fn a_cursor_knows_every_member_even_inside_a_character() {
    let after = |bytes: &[u8]| {
        let mut cursor = GREEK.cursor();
        Cursor::feed_bytes(&mut cursor, bytes);
        cursor
    };
    assert!(after(b"").expected().contains('ψ') && !after(b"").expected().contains('é'));
    assert!(after(b"\xcf").expected().symbols().eq('π'..='ω'));
    assert!(after(b"a\xf0\x9f").can_accept() && !after(b"a\xf0\x9f").is_accepting());
    for dead in [&b"\xc3"[..], b"a\xf0\x9e", b"\xcfa", b"\xe0\x8e", b"\xc1"] {
        assert!(!after(dead).can_accept(), "{dead:?}");
    }
    for invalid in [&b"\xed\xa0\x80"[..], b"\xf4\x90\x80\x80", b"\xc0\x80", b"\x80", b"\xc3"] {
        let mut cursor = QUOTES.cursor();
        cursor.feed_bytes(invalid);
        assert!(
            !QUOTES.accepts_bytes(invalid)
                && !cursor.is_accepting()
                && !QUOTES.nfa().accepts(invalid)
        );
    }
    // By its path too, `accepts` still needs no type to be named.
    assert!(Machine::accepts(&QUOTES, &("a".repeat(300) + "\"é\"")));
}

#[test]
fn the_verifier_checks_the_way_from_each_character_to_its_column() {
    let proof = verify::induction(&QUOTES).unwrap().to_string().replace('\n', " ");
    assert!(proof.contains("1,112,064") && proof.contains("any but '\"'"), "{proof}");
    assert!(
        verify::exhaustive(&QUOTES, 3).unwrap().to_string().contains("one member of each class")
    );

    let (minimal, description) = raw::parts(&GREEK);
    let changed = |numbers: Numbers<'static>, at: usize, by: i8| {
        let mut bytes = numbers.bytes.to_vec();
        bytes[at * 4] = bytes[at * 4].wrapping_add_signed(by);
        Numbers { bytes: bytes.leak(), width: 4 }
    };
    // The border between U+03B0 and α moves up by one, so the table covers as much as before.
    let border = |numbers: Numbers<'static>| {
        let at = (0..numbers.len()).find(|&at| numbers.get(at) == 0x3B0).unwrap();
        changed(changed(numbers, at, 1), at + 2, 1)
    };
    let mut ascii = *minimal.ascii;
    ascii[usize::from(b'q')] = ascii[0];
    let with_minimal = |table| raw::of_text(leak(table), description);
    let with_description = |changed| raw::of_text(minimal, leak(changed));
    for (bad, part) in [
        (with_minimal(Table { ranges: border(minimal.ranges), ..*minimal }), "'α'"),
        (
            with_minimal(Table { ascii: leak(ascii), kernels: Default::default(), ..*minimal }),
            "'q'",
        ),
        (
            with_description(Description { classes: border(description.classes), ..*description }),
            "'α'",
        ),
        (
            with_description(Description {
                classes: changed(description.classes, 1, -1),
                ..*description
            }),
            "partition",
        ),
    ] {
        let failure = verify::induction(&bad).unwrap_err().to_string();
        assert!(failure.contains(part), "{failure}");
    }
}

#[test]
fn only_characters_are_symbols() {
    all_refused(&[
        ("Σ = char, q0 = s, F = {s}, (s, go, s)", "`go` is not one character"),
        ("Σ = char, q0 = s, F = {s}, (s, 0x1b, s)", "`alphabet = u8`"),
        ("Σ = char, Σ = {a}, q0 = s, F = {s}", "given twice"),
        ("Σ = char, q0 = s, F = {s}, (s, 'z'..='a', s)", "this range is empty"),
    ]);
    for text in ["Σ = {char}, q0 = s, F = {s}", "Σ = char, q0 = s, F = {s}, (s, char, s)"] {
        assert_eq!(read(text).unwrap().nfa().alphabet().to_string(), "{char}");
    }
    assert!(read("(Q, char, δ, s, {s})\nδ(s, Σ) = s").unwrap().nfa().accepts("Σé"));
}
