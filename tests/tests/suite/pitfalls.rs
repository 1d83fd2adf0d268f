//! Kinds of fault that other automata tools have had, each with its right value.

use automata::{Machine, Search, Side, nfa, to_expr, words};

use crate::support::{expr, limit, parse};

fn listed(nfa: &automata::Nfa, most: usize) -> Vec<String> {
    words::list(nfa).take(most).map(|word| word.text()).collect()
}

#[test]
fn the_start_is_closed_to_any_depth() {
    let dfa = nfa! { q0 = p, F = {}, (p, ε, q), (q, ε, r) }.dfa();
    assert_eq!(dfa.name(dfa.start()), "[p,q,r]");
}

#[test]
fn an_epsilon_cycle_ends() {
    assert_eq!(listed(&nfa! { q0 = p, F = {r}, (p, ε, q), (q, ε, p), (q, a, r) }.nfa(), 9), ["a"]);
}

#[test]
fn a_symbol_may_both_loop_and_leave() {
    assert_eq!(nfa! { q0 = p, F = {q}, (p, x, {p, q}) }.dfa().state_count(), 2);
}

#[test]
fn minimising_keeps_what_differs_and_drops_what_is_dead() {
    let sizes = |nfa: automata::Nfa| {
        let minimal = nfa.determinize(limit()).unwrap().minimize();
        (minimal.state_count() - minimal.dead_states().len(), minimal.state_count())
    };
    assert_eq!(sizes(expr("01 ∪ 0121")), (5, 6));
    assert_eq!(sizes(parse("q0 = p, F = {p}, (p, a, q), (q, b, r), (r, a, q)")), (1, 2));
}

#[test]
fn complement_does_more_than_flip_f() {
    let complement = parse("Σ = {a, b}, q0 = p, F = {q}, (p, a, q)").complement(limit()).unwrap();
    assert_eq!(listed(&complement, 3), ["", "b", "aa"]);
}

#[test]
fn witnesses_cross_alphabets_and_name_their_side() {
    for (left, right, word, side) in
        [("x*", "(x∪y)*", "y", Side::Second), ("a*", "(aa)*", "a", Side::First)]
    {
        let witness = expr(left)
            .is_equivalent_to(&expr(right), Search::shortest())
            .unwrap()
            .witness()
            .unwrap();
        assert_eq!((witness.word().text().as_str(), witness.accepted_by()), (word, side));
    }
}

#[test]
fn state_elimination_prints_what_reads_back() {
    for text in ["b*", "ε", "∅"] {
        assert_eq!(to_expr(&expr(text), limit()).unwrap(), text);
    }
}

#[test]
fn plus_is_union_in_the_textbook_and_repetition_in_a_regex() {
    assert_eq!(listed(&expr("a+b"), 3), ["a", "b"]);
    assert_eq!(listed(&automata::Nfa::from_regex("a+b").unwrap(), 2), ["ab", "aab"]);
}

#[test]
fn star_over_something_that_matches_epsilon() {
    assert!(expr("((xx)*)*y*").is_equivalent_to(&expr("(xx)*y*"), Search::any()).unwrap().holds());
}

#[test]
fn counts_do_not_overflow_and_listing_is_lazy() {
    let counts = words::count(&expr("(0∪1)*").determinize(limit()).unwrap(), 128, limit()).unwrap();
    assert_eq!(counts[127].to_u128(), Some(1 << 127));
    assert_eq!(counts[128].to_string(), "340282366920938463463374607431768211456");
    assert_eq!(listed(&expr("a*b"), 3), ["b", "ab", "aab"]);
    assert_eq!(listed(&expr("(a∪b)^200 c"), 1), ["a".repeat(200) + "c"]);
}

#[test]
fn the_matcher_does_not_recurse() {
    static ANY: Machine = nfa! { q0 = p, F = {p}, (p, {a, 'é'}, p) };
    let word = "aé".repeat(500_000);
    assert!(ANY.accepts(&word) && ANY.accepts_const(&word) && ANY.nfa().accepts(&word));
}

#[test]
fn the_macros_work_through_a_re_export() {
    static ONE: automata_no_std::Machine = automata_no_std::dfa! { | a; -> * s | s };
    assert!(ONE.accepts("aa"));
}
