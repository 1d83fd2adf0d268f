use automata::{Machine, nfa};

static M: Machine = nfa! { <{p, q}, {a}, {(p, a, q)}, {q}> };

fn main() {
    let _ = M.cursor();
}
