//! What a Rust programmer expects of any type.

use std::collections::HashSet;

use automata::{Machine, Rejection, Search, StateSet, nfa};

use crate::support::{Sketch, check, limit, parse, words};

const AB: Machine = nfa! { start = 0, accept = {2}, (0, a, 1), (1, b, 2) };

#[test]
fn a_rejection_outlives_its_machine_and_can_be_compared() {
    fn checked(
        machine: Machine,
        word: &str,
    ) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        Ok(machine.check(word)?)
    }
    assert_eq!(
        checked(AB, "aa").unwrap_err().downcast_ref::<Rejection<'_>>(),
        AB.check("aab").err().as_ref()
    );
    assert_eq!(AB.check("ab"), Ok(()));
    let other: Machine = nfa! { start = 0, accept = {2}, (0, a, 1), (1, c, 2) };
    let all = [AB.check("aa"), AB.check("aaa"), AB.check("ax"), AB.check("a"), other.check("aa")];
    assert_eq!(HashSet::from(all).len(), 4);
}

#[test]
fn a_cursor_is_a_sink() {
    let mut cursors = [AB.cursor(); 3];
    std::io::copy(&mut &b"ab"[..], &mut cursors[0]).unwrap();
    std::fmt::Write::write_fmt(&mut cursors[1], format_args!("a{}", 'b')).unwrap();
    cursors[2].extend("ab".chars());
    assert!(
        cursors
            .iter()
            .all(|cursor| cursor.is_accepting() && *cursor == cursors[0] && *cursor != AB.cursor())
    );
}

#[test]
fn sets_and_words_are_collections_and_debug_is_readable() {
    let nfa = parse("q0 = s, F = {f}, (s, a, f), (f, ε, s)");
    let mut set = nfa.starts().clone();
    set.extend(nfa.states());
    assert_eq!((&set).into_iter().collect::<StateSet>(), nfa.states().collect());
    let word = nfa.is_empty().witness().unwrap();
    assert!(HashSet::from([word.clone()]).contains(&word) && (&word).into_iter().eq(["a"]));
    assert_eq!(
        format!("{nfa:?}"),
        "Nfa { alphabet: {a}, states: [s, f], starts: [s], accepting: [f], moves: [s -a-> f, f -ε-> s] }"
    );
    assert!(
        format!("{AB:?}").starts_with(r#"Machine { states: ["0", "1", "2"], alphabet: ["a", "b"]"#)
    );
}

#[test]
fn a_dfa_answers_as_its_nfa_does() {
    fn law(left: Sketch, right: Sketch) {
        let search = Search::shortest();
        let [left, right] = [left, right].map(|sketch| sketch.nfa().determinize(limit()).unwrap());
        let [nfa, other] = [&left, &right].map(|dfa| dfa.to_nfa(limit()).unwrap());
        let length =
            |word: Option<automata::Word>| word.map(|word| (word.len(), nfa.accepts(&word)));
        assert_eq!(length(left.is_empty().witness()), length(nfa.is_empty().witness()));
        assert_eq!(
            length(left.is_universal(search).unwrap().witness()),
            length(nfa.is_universal(search).unwrap().witness())
        );
        assert_eq!(left.is_finite(search), nfa.is_finite(search));
        assert_eq!(left.is_subset_of(&right, search), nfa.is_subset_of(&other, search));
        assert_eq!(left.is_equivalent_to(&right, search), nfa.is_equivalent_to(&other, search));
        assert!(
            left.transitions().map(|(from, on, to)| (from, Some(on), to)).eq(nfa.transitions())
        );
        assert!(left.states().all(|state| left.state(&left.name(state)) == Some(state)));
        assert!(
            words("abx", 3)
                .iter()
                .all(|word| left.run(word).to_string() == nfa.run(word).to_string())
        );
    }
    check(60, law as fn(_, _));
}
