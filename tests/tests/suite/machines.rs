//! Input of every kind: bytes, wide characters, long symbols and enums, whole or in pieces.

use automata::{Cursor, Machine, nfa, verify, verify_tests};

use crate::support::check;

static WIDE: Machine =
    nfa! { q0 = s, F = {s}, (s, {a, 'é', '€', '😀', 'α'..='ω'}, t), (t, {a, 'è', '😁'}, s) };
static SPACED: Machine = nfa! { q0 = s, F = {s}, (s, {go, g, "gò"}, t), (t, {stop, gone}, s) };

#[derive(Debug, PartialEq)]
enum Coin {
    Heads,
    Tails,
}

const TWO_HEADS: Machine<Coin> = nfa! {
         | self::Coin::Tails | Heads ;
    -> 0 | 0                 | 1     ;
       1 | 0                 | 2     ;
     * 2 | {}                | {}    ;
};

verify_tests!(WIDE);
verify_tests!(SPACED, up_to = 5);
verify_tests!(TWO_HEADS, reachable);

#[test]
fn symbols_that_behave_alike_share_a_column() {
    static NAME: Machine = nfa! { q0 = s, F = {n}, (s, 'a'..='z', n), (n, {'a'..='z', 0..=9}, n) };
    assert_eq!((NAME.table().column_count(), NAME.subset_table().column_count()), (2, 2));
    assert_eq!(
        NAME.to_string(),
        "      | '0'..='9' | 'a'..='z'\n→   s | ∅         | {n}\n  * n | {n}       | {n}"
    );
}

#[test]
fn bytes_are_utf8_however_they_are_cut() {
    fn law(picks: Vec<u8>, cut: usize) {
        let pieces: [&[u8]; 16] = [
            b"a",
            b"a",
            "é".as_bytes(),
            "è".as_bytes(),
            "€".as_bytes(),
            "😀".as_bytes(),
            "😁".as_bytes(),
            "β".as_bytes(),
            b"\xc3",
            b"\xa9",
            b"\xc1\xa1",
            b"go ",
            b"stop\t",
            b"g",
            b" ",
            b"one",
        ];
        for machine in [&WIDE, &SPACED] {
            for length in 0..picks.len().min(5) {
                let bytes: Vec<u8> = picks[..length]
                    .iter()
                    .flat_map(|&pick| pieces[usize::from(pick) % 16])
                    .copied()
                    .collect();
                let wanted =
                    std::str::from_utf8(&bytes).is_ok_and(|text| machine.nfa().accepts(text));
                let (front, back) = bytes.split_at(cut % (bytes.len() + 1));
                let mut cursor = machine.cursor();
                cursor.feed_bytes(front);
                assert!(cursor.can_accept() || !wanted);
                cursor.feed_bytes(back);
                assert_eq!(
                    [
                        machine.accepts_bytes(&bytes),
                        cursor.is_accepting(),
                        machine.check(&bytes).is_ok()
                    ],
                    [wanted; 3]
                );
            }
        }
    }
    check(3000, law as fn(_, _));
}

#[test]
fn long_symbols_are_written_with_spaces() {
    assert!(SPACED.accepts("  go stop\ng gone ") && !SPACED.accepts("gostop"));
    const _: () = assert!(SPACED.accepts_const("gò stop"));
    assert_eq!(SPACED.longest_prefix("go stop go"), Some(7));
    assert_eq!(
        SPACED.check("go  stip").unwrap_err().to_string(),
        r#"at position 4: expected "gone" or "stop""#
    );
    let mut cursor = SPACED.cursor();
    cursor.feed_str("g go");
    assert!(cursor.expected().eq(["gone"]));
    cursor.feed_str("x");
    assert!(!cursor.can_accept());
}

#[test]
fn an_enum_is_an_alphabet() {
    use Coin::{Heads, Tails};
    assert!(
        TWO_HEADS.accepts_symbols([Heads, Tails, Heads, Heads])
            && !TWO_HEADS.accepts_symbols(&[Heads][..])
    );
    let rejection = TWO_HEADS.check_symbols([Heads]).unwrap_err();
    assert_eq!(rejection.to_string(), "at position 1: expected Tails or Heads, but the word ends");
    assert!(rejection.is_incomplete() && rejection.expected().symbols().eq([Tails, Heads]));
    assert_eq!(
        TWO_HEADS.check_symbols([Heads, Heads, Tails]).unwrap_err().to_string(),
        "at position 2: expected the end"
    );
    assert!(TWO_HEADS.dfa().to_string().contains("| Tails | Heads"));
    let failure =
        verify::predicate_on_symbols(&TWO_HEADS, 5, |coins| coins.ends_with(&[Heads, Heads]))
            .unwrap_err();
    assert_eq!(failure.counterexample().unwrap().word().to_string(), "Heads Heads Heads");
}

#[test]
fn a_cursor_is_small() {
    assert!(size_of::<Cursor<'_>>() <= 64);
}

#[test]
fn more_than_255_columns() {
    let moves: String =
        (0..300).map(|n| format!("(0, \"s{n}\", t{n}), (t{n}, {{\"s{n}\", z}}, 1), ")).collect();
    let many = crate::support::machine(&format!("q0 = 0, F = {{1}}, {moves}").parse().unwrap());
    assert!(
        many.accepts("s299 z")
            && !many.accepts("s299 s298")
            && many.table().column('z').unwrap().index() == 300
    );
    verify::reachable().induction(&many).unwrap();
}
