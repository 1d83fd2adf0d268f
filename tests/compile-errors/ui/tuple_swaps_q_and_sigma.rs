use automata::{Machine, nfa};

static M: Machine = nfa! { <{a}, {p, q}, {(p, a, q), (q, a, q)}, p, {q}> };

fn main() {
    let _ = M.cursor();
}
