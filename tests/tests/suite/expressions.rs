//! Both dialects, and the way back from an automaton.

use automata::{Alphabet, Nfa, Search, Sigma, to_expr, words as language};
use quickcheck::{Arbitrary, Gen};

use crate::support::{Sketch, below, check, expr, limit, words};

fn listed(nfa: &Nfa) -> String {
    language::list(nfa).take(4).map(|word| word.to_string()).collect::<Vec<_>>().join(", ")
}

fn exactly(symbols: &str) -> Sigma {
    Sigma::Exactly(Alphabet::new(symbols.chars()).unwrap())
}

#[test]
fn the_textbook_dialect() {
    for (text, first_words) in [
        ("a ∪ b | c + d", "a, b, c, d"),
        ("a∘b c·d", "abcd"),
        ("ab*", "a, ab, abb, abbb"),
        ("a⁺", "a, aa, aaa, aaaa"),
        ("a^+b", "ab, aab, aaab, aaaab"),
        ("a^2 b² (ab)^0 c^{1}0", "aabbc0"),
        ("a¹¹", "aaaaaaaaaaa"),
        ("ε ∪ λa ∪ ()b ∪ ∅c ∪ {}", "ε, a, b"),
        ("∅*", "ε"),
        ("aΣ ∪ b", "b, aa, ab"),
        ("'+' '*' 'ε'", "+*ε"),
        ("'go' \"stop\"*", "go, go stop, go stop stop, go stop stop stop"),
    ] {
        assert_eq!(listed(&expr(text)), first_words, "{text}");
    }
    assert_eq!(
        listed(&Nfa::from_expr_over("Σ²", &exactly("01"), limit()).unwrap()),
        "00, 01, 10, 11"
    );
}

#[test]
fn errors_name_the_column_and_the_cause() {
    let over_ab = |text| Nfa::from_expr_over(text, &exactly("ab"), limit());
    let deep = "(".repeat(100_000);
    let stars = format!("a{}", "*".repeat(100_000));
    for (result, column, cause) in [
        (Nfa::from_expr("εa∪(b"), 4, "never closed"),
        (Nfa::from_expr("ab)"), 3, "closes nothing"),
        (Nfa::from_expr("(a+b)+"), 6, "`+` is union"),
        (Nfa::from_expr("a?"), 2, "use a regex"),
        (Nfa::from_expr("*a"), 1, "expected a symbol"),
        (Nfa::from_expr(""), 1, "ends"),
        (Nfa::from_expr("a^b"), 3, "after `^`"),
        (Nfa::from_expr("a^99999999999"), 3, "too large"),
        (Nfa::from_expr("Σ*"), 1, "alphabet"),
        (over_ab("abc"), 3, "not in Σ"),
        (Nfa::from_expr(&deep), 251, "limit of 250"),
        (Nfa::from_expr(&stars), 253, "limit of 250"),
        (Nfa::from_regex(r"é\bx"), 2, "word boundaries"),
        (Nfa::from_regex(r"(a)\1"), 4, "backreferences"),
        (Nfa::from_regex("a(?=b)"), 2, "look-around"),
        (Nfa::from_regex("(?m)^a"), 3, "multi-line"),
        (Nfa::from_regex("a[b"), 2, "unclosed"),
        (Nfa::from_regex(r"a(?-u:\xFF)"), 7, "give `u8`"),
        (Nfa::from_regex_over("a|c", &exactly("ab"), limit()), 3, "not in Σ"),
    ] {
        let error = result.unwrap_err();
        assert_eq!(error.problems()[0].position(), Some((1, column)), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn regex_classes_are_taken_within_sigma() {
    assert_eq!(
        listed(&Nfa::from_regex_over(r"[^a]|\d.", &exactly("a1"), limit()).unwrap()),
        "1, 11, 1a"
    );
    assert!(Nfa::from_regex("a.é").unwrap().accepts("aéé"));
}

#[derive(Clone, Debug)]
struct Pattern(String);

fn pattern(g: &mut Gen, depth: usize) -> String {
    let atoms = [
        "a",
        "b",
        "é",
        "1",
        ".",
        "[ab]",
        "[^a]",
        r"\w",
        r"\d",
        r"\D",
        "",
        "^",
        "$",
        "(?i:B)",
        "[a-z&&[^b]]",
    ];
    match below(g, if depth == 0 { 1 } else { 5 }) {
        0 => g.choose(&atoms).unwrap().to_string(),
        1 | 2 => pattern(g, depth - 1) + &pattern(g, depth - 1),
        3 => format!("({}|{})", pattern(g, depth - 1), pattern(g, depth - 1)),
        _ => format!(
            "(?:{}){}",
            pattern(g, depth - 1),
            g.choose(&["*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{1,3}", "{0}"]).unwrap()
        ),
    }
}

impl Arbitrary for Pattern {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(pattern(g, 4))
    }
}

#[test]
fn regex_agrees_with_the_regex_crate() {
    fn law(Pattern(text): Pattern) {
        let ours = Nfa::from_regex_over(&text, &exactly("abé1"), limit()).unwrap();
        let theirs = regex::Regex::new(&format!("^(?:{text})$")).unwrap();
        words("abé1", 4)
            .iter()
            .for_each(|word| assert_eq!(ours.accepts(word), theirs.is_match(word), "{word}"));
    }
    check(400, law as fn(_));
}

#[test]
fn automata_round_trip_through_expressions() {
    fn law(sketch: Sketch, Pattern(text): Pattern) {
        let from_pattern = Nfa::from_regex_over(&text, &exactly("abé1"), limit()).unwrap();
        for nfa in [sketch.nfa(), from_pattern] {
            let written = to_expr(&nfa, limit()).unwrap();
            assert!(
                expr(&written).is_equivalent_to(&nfa, Search::any()).unwrap().holds(),
                "{written}"
            );
        }
    }
    check(1500, law as fn(_, _));
}

#[test]
fn expressions_come_back_short() {
    for (text, short) in [
        ("(a*)*a", "a⁺"),
        ("ε∪aa*", "a*"),
        ("(a*b*)*", "(a∪b)*"),
        ("ab∪ac", "a(b∪c)"),
        ("a∅∪b", "b"),
        ("(0∪1)*01", "(0∪1)*01"),
        ("'+'' ''up'", "'+'' ''up'"),
    ] {
        assert_eq!(to_expr(&expr(text), limit()).unwrap(), short);
    }
}
