use automata::{Machine, nfa};

static M: Machine = nfa! { <{1, 2}, {a}, {(1, a, 2)}, 0, {2, 3}> };

fn main() {
    let _ = M.cursor();
}
