use automata::{Machine, dfa};

static M: Machine = dfa! { Σ = {left, right}, q0 = p, F = {p}, (p, left, p), (p, rihgt, p) };

fn main() {
    let _ = M.cursor();
}
