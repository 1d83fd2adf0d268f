automata::automata! {
    static FIRST = expr("a(b∪c");
    static SECOND = star(FIRST);
    assert SECOND.is_empty();
    static GOOD = expr("a");
    static THIRD = union(GOOD, GOD);
    static FOURTH = strar(GOOD);
    static FIFTH = nfa! < {s}, {a}, {(s, a, t)}, s, {s} >;
}

fn main() {
    assert!(SECOND.accepts("a") && THIRD.accepts("a"));
}
