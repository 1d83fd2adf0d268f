//! Every form of the notation, in a macro and as text.

use automata::{Dfa, Nfa, dfa, nfa};

use crate::course::N4;
use crate::support::parse;

/// Parses the tokens as a macro call and as text, which must agree.
macro_rules! both {
    ($($tokens:tt)*) => {{
        let built = nfa! { $($tokens)* }.nfa();
        assert_eq!(built, parse(&stringify!($($tokens)*).replace('\n', " ")));
        built
    }};
}

#[test]
fn every_form_gives_the_same_automaton() {
    for form in [
        both! { {1, 2, 3}, 1, {1}, {(1, b, 2), (1, eps, 3), (2, a, {2, 3}), (2, b, 3), (3, a, 1)} },
        both! { ({1, 2, 3}, {a, b}, {((1, b), 2), ((1, eps), 3), ((2, a), {2, 3}), ((2, b), 3), ((3, a), 1)}, 1, {1}) },
        both! { <{1, 2, 3}, 1, {1}, {(1, b) -> 2, (1, λ) -> 3, (2, a) -> 2, (2, {a, b}) -> 3, (3, a) -> {1},},> },
        both! { F = {1}, δ(1, 'b') = 2, δ(1, ε) = "3", δ(2, 'a'..='b') = 3; δ(2, a) = 2; δ(3, a) = 1, q0 = 1, Σ = {a, b} },
        both! { states = {1, 2, 3}, alphabet = a..=b, start = 1, accept = 1, delta = { delta(1, b) = 2, (1, eps, 3), (2, a, {2, 3}), (2, b, 3), (3, a, 1), (3, b, {}) } },
        both! { | a | b | ε; -> * 1 | {} | {2} | {3}; 2 | {2, 3} | {3} | {}; 3 | {1} | {} | {}; },
        both! { δ | a | b | eps; * -> 1 | - | 2 | 3; 2 | 2, 3 | 3 | ; 3 | 1 | | },
    ] {
        assert_eq!(form, N4.nfa());
    }
}

#[test]
fn text_may_be_typed_or_pasted() {
    for text in [
        "N = ⟨{1, 2, 3}, {a, b}, {(1, b) → 2\n(1, ϵ) → 3\n(2, a) →\n {2, 3}\n(2, b) → 3\n(3, a) → 1, (3, b) → ∅}, 1, {1}⟩",
        "# N4\r\nq₀ = 1 // the start\r\n\r\nF:\u{a0}{1} # accepts\r\nδ(1,\tb) = 2 /* x */\r\n(1, ε, 3)\r\n(2, a, {2, 3})\r\n(2, b, 3)\r\n(3, a, 1)",
        "| | a | b | ε |\n|---|:-:|---|---|\n| → \\* 1 | ∅ | {2} | {3} |\n| 2 | `{2,3}` | {3} | |\n| 3 | {1} | ∅ | ∅ |\n",
        "\ta\tb\tε\n->*1\t\t2\t3\n2\t2,3\t3\t\n\t\t\t\n3\t1\t\t\n",
        "a\tb\tε\n->*1\t-\t2\t3\n2\t2,3\t3\t-\n3\t1\t-\t-",
        "\tState\ta\tb\tε\t\n→*\t1\t\t2\t3\t\n\t2\t2,3\t3\t\t\n\t3\t1\t\t\t",
        ",a,b,ε\n→*1,,2,3\n2,\"2,3\",3,\n3,{1},,",
        "\"\";\"a\";\"b\";\"ε\"\n\"->*1\";\"\";\"2\";\"3\"\n2;{2, 3};3;\n3;1;;",
        "```\n     | a | b | ε\n-----+---+---+--\n→ 1* | ∅ | 2 | 3\n2 | {2,3} | 3 | ∅\n3 | 1 | ∅ | ∅\n```",
    ] {
        assert_eq!(text.parse::<Nfa>(), Ok(N4.nfa()), "{text}");
    }
}

#[test]
fn names_are_kept_apart_or_together_as_stated() {
    let nfa = both! { q0 = 0, F = {[2, 1]}, (0, 'ε', 00), (00, "eps", [1, 2]), (00, eps, "a b") };
    assert_eq!(nfa.states().map(|q| nfa.name(q)).collect::<Vec<_>>(), ["0", "00", "[1,2]", "a b"]);
    assert!(nfa.accepts("ε eps") && !nfa.accepts(""));
    assert_eq!(parse("q0 = q', F = {q''}, (q', a, q'')").state_count(), 2);
    assert_eq!(
        both! { q0 = {p, q}, F = {q}, (p, 8..=11, q) }.alphabet().to_string(),
        "{10, 11, 8, 9}"
    );
}

#[test]
fn sets_name_states_in_a_dfa_and_in_a_table_headed_by_sets() {
    let brackets = dfa! { | a; -> [1] | [2, 1]; * [1, 2] | []; [] | [] }.nfa();
    assert_eq!(nfa! { | a; -> {1} | {1, 2}; * {1, 2} | {}; {} | {} }.nfa(), brackets);
    assert_eq!(dfa! { <{{1}, {1, 2}, {}}, {a}, {({1}, a, {1, 2}), ({1, 2}, a, {}), ({}, a, {})}, {1}, {{1, 2}}> }.nfa(), brackets);
    assert_eq!(
        dfa! { q0 = {1}, F = {{2, 1}}, δ({1}, a) = {1, 2}, δ({1, 2}, a) = {}, δ({}, a) = {} }.nfa(),
        brackets
    );
    assert!(dfa! { q0 = p, F = {p}, (p, a, {p}) }.accepts("a"));
}

#[test]
fn mistakes_in_text_have_a_line_a_column_and_a_cause() {
    let deep = "{".repeat(100_000);
    for (text, message) in [
        (
            "Q = {even, odd}\nq0 = evn\nF = {}",
            "line 2, column 6: start state `evn` is not in Q\n  help: did you mean `even`?",
        ),
        ("q0 = s, F = {s}, Σ = {0, #}", "line 1, column 26: unexpected `#`"),
        ("q0 = s, F = {s", "line 1, column 13: this bracket has no closing `}`"),
        ("q0 = \"s", "line 1, column 6: this quote is never closed"),
        ("My automaton\n| a\n-> * s | s", "line 1, column 1: expected an entry"),
        ("-> s | t\nt | s", "line 1, column 1: this table has no header"),
        ("| a\n-> **s** | s", "line 2, column 5: this row has the same mark twice"),
        ("no automaton here", "line 1, column 1: expected an automaton"),
        ("\ta\n->s\t#REF!", "line 2, column 5: unexpected `#`"),
        (
            "q0 = s, F = {}, (s, '\\0'..='\\u{10ffff}', s)",
            "line 1, column 21: Σ passes the limit of 65,536 symbols",
        ),
        (&deep, "line 1, column 17: brackets nest deeper than the limit of 16"),
    ] {
        let error = text.parse::<Nfa>().unwrap_err();
        assert!(
            error.to_string().starts_with(message)
                && (error.problems().len() == 1 || text.contains("REF")),
            "{error}"
        );
    }
    assert!(
        "| a | b\n-> s | s | -"
            .parse::<Dfa>()
            .unwrap_err()
            .to_string()
            .contains("δ(s, b) is missing")
    );
}

#[test]
fn the_builder_checks_declared_names() {
    let error = Nfa::builder().states(["even", "odd"]).start("evn").build().unwrap_err();
    assert_eq!(error.to_string(), "state `evn` is not in Q; did you mean `even`?");
    assert_eq!(Nfa::builder().build().unwrap_err().to_string(), "the automaton has no start state");
    assert!(Nfa::builder().alphabet(['a']).start(1).transition(1, 'b', 1).build().is_err());
}
