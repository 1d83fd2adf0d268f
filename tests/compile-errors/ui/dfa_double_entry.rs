use automata::{Machine, dfa};

static M: Machine = dfa! {
    q0 = p, F = {q},
    (p, a, q), (p, a, p),
    (q, a, {p, q}),
};

fn main() {
    let _ = M.cursor();
}
