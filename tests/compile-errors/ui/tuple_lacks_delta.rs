use automata::{Machine, nfa};

static M: Machine = nfa! { <{p, q}, {a}, p, {q}> };

fn main() {
    let _ = M.cursor();
}
