use automata::{Machine, dfa};

static M: Machine = dfa! {
    Q = {p, q}, Σ = {a, b}, q0 = p, F = {q},
    (p, a, q), (p, b, p), (q, a, q),
};

fn main() {
    let _ = M.cursor();
}
