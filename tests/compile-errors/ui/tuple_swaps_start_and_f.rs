use automata::{Machine, nfa};

static M: Machine = nfa! { <{p, q}, {a}, {(p, a, q)}, {q}, p> };

fn main() {
    let _ = M.cursor();
}
