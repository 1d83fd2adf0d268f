use automata::{Machine, nfa};

static M: Machine = nfa! {
    Σ = {open, close}, q0 = s, F = {s},
    (s, clsoe, s),
    (s, x, s),
    (s, s, s),
};

fn main() {
    let _ = M.cursor();
}
