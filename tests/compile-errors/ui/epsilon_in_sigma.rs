use automata::{Machine, nfa};

static M: Machine = nfa! { <{s}, {a, ε}, {(s, ε, s)}, s, {s}> };

fn main() {
    let _ = M.cursor();
}
