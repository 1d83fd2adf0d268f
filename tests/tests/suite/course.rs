//! The course examples, against values computed with automata-lib 9.2.0.

use automata::{Machine, StateSet, nfa, verify, words};

use crate::support::limit;

static N1: Machine = nfa! {
    q0 = q1, F = {q4},
    (q1, {0, 1}, q1), (q1, 1, q2), (q2, {0, ε}, q3), (q3, 1, q4), (q4, {0, 1}, q4),
};
pub(crate) static N2: Machine = nfa! { <{q1, q2, q3, q4}, q1, {q4}, {(q1, {0, 1}, q1), (q1, 1, q2), (q2, {0, 1}, q3), (q3, {0, 1}, q4)}> };
static N3: Machine = nfa! {
    q0 = s, F = {a0, b0},
    (s, λ, {a0, b0}), (a0, 0, a1), (a1, 0, a0), (b0, 0, b1), (b1, 0, b2), (b2, 0, b0),
};
pub(crate) static N4: Machine = nfa! { <
    {1, 2, 3}, {a, b}, {(1, b, 2), (1, ε, 3), (2, a, {2, 3}), (2, b, 3), (3, a, 1)}, 1, {1}
> };
pub(crate) static L01: Machine = nfa! {
    q0 = 1, F = {3}, Q = {1, 2, 3, 4},
    (1, 0, {1, 2}), (1, 1, 1), (2, 0, 4), (2, 1, 3), (3, {0, 1}, 4), (4, {0, 1}, 4),
};

pub(crate) static ALL: [&Machine; 5] = [&N1, &N2, &N3, &N4, &L01];

#[test]
fn sizes_and_counts() {
    let expected = [
        (6, 4, [0, 0, 1, 4, 10, 23, 51, 109, 228]),
        (8, 8, [0, 0, 0, 4, 8, 16, 32, 64, 128]),
        (7, 6, [1, 0, 1, 1, 1, 0, 1, 0, 1]),
        (6, 6, [1, 1, 1, 3, 6, 10, 18, 34, 62]),
        (6, 3, [0, 0, 1, 2, 4, 8, 16, 32, 64]),
    ];
    for (machine, (reachable, minimal, counts)) in ALL.into_iter().zip(expected) {
        assert_eq!(machine.dfa().state_count(), reachable);
        assert_eq!(machine.table().state_count(), minimal);
        assert_eq!(verify::minimal_size(machine).unwrap().size(), minimal);
        assert_eq!(words::count(&machine.dfa(), 8, limit()).unwrap(), counts);
    }
}

#[test]
fn n4_closures_and_words() {
    let nfa = N4.nfa();
    let only = |name| StateSet::from_iter(nfa.state(name));
    assert_eq!(
        ["1", "2", "3"].map(|q| nfa.show(&nfa.epsilon_closure(&only(q)))),
        ["{1,3}", "{2}", "{3}"]
    );
    assert_eq!(nfa.show(&nfa.delta_hat(&only("1"), "a")), "{1,3}");
    assert!(["", "a", "baa", "baba"].iter().all(|word| N4.accepts(word)));
    assert!(!["b", "bb", "babba", "c"].iter().any(|word| N4.accepts(word)));
    const _: () = assert!(N4.accepts_const("baa") && !N4.accepts_const("bb"));
    assert_eq!(nfa.run("a").to_string(), "start   {1,3}\nread a  {1,3}\naccepted: 1 -ε→ 3 -a→ 1");
}

#[test]
fn n4_full_table() {
    let nfa = N4.nfa();
    let table = "            | a       | b
    ∅       | ∅       | ∅
  * [1]     | ∅       | [2]
    [2]     | [2,3]   | [3]
    [3]     | [1,3]   | ∅
  * [1,2]   | [2,3]   | [2,3]
→ * [1,3]   | [1,3]   | [2]
    [2,3]   | [1,2,3] | [3]
  * [1,2,3] | [1,2,3] | [2,3]";
    assert_eq!(nfa.determinize_all(limit()).unwrap().to_string(), table);
    let unreachable: Vec<_> =
        nfa.unreachable_subsets(limit()).unwrap().iter().map(|set| nfa.show(set)).collect();
    assert_eq!(unreachable, ["{1}", "{1,2}"]);
}

#[test]
fn l01_full_table() {
    let all = L01.nfa().determinize_all(limit()).unwrap().to_string().replace(' ', "");
    let rows = "|0|1 ∅|∅|∅ →[1]|[1,2]|[1] [2]|[4]|[3] *[3]|[4]|[4] [4]|[4]|[4] [1,2]|[1,2,4]|[1,3] \
        *[1,3]|[1,2,4]|[1,4] [1,4]|[1,2,4]|[1,4] *[2,3]|[4]|[3,4] [2,4]|[4]|[3,4] *[3,4]|[4]|[4] \
        *[1,2,3]|[1,2,4]|[1,3,4] [1,2,4]|[1,2,4]|[1,3,4] *[1,3,4]|[1,2,4]|[1,4] *[2,3,4]|[4]|[3,4] \
        *[1,2,3,4]|[1,2,4]|[1,3,4]";
    assert_eq!(all, rows.replace(' ', "\n"));
    let dfa = L01.dfa();
    let reachable: Vec<_> = dfa.states().map(|state| dfa.name(state)).collect();
    assert_eq!(reachable, ["[1]", "[1,2]", "[1,2,4]", "[1,3]", "[1,3,4]", "[1,4]"]);
    let classes = dfa.equivalence_classes();
    let classes: Vec<Vec<_>> =
        classes.iter().map(|class| class.iter().map(|state| dfa.name(state)).collect()).collect();
    assert_eq!(classes, [["[1]", "[1,4]"], ["[1,2]", "[1,2,4]"], ["[1,3]", "[1,3,4]"]]);
}
