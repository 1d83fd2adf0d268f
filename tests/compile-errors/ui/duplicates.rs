use automata::{Machine, nfa};

static M: Machine = nfa! {
    Q = {p, q, p}, Σ = {a, b, a}, q0 = p, F = {q, q}, start = q,
    (p, a, {q, q}), (p, b, q), (p, b, q),
};

fn main() {
    let _ = M.cursor();
}
