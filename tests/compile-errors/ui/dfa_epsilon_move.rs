use automata::{Machine, dfa};

static M: Machine = dfa! { q0 = p, F = {p}, (p, a, p), (p, ε, p) };

fn main() {
    let _ = M.cursor();
}
