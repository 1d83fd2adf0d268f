use automata::{Machine, nfa};

static M: Machine = nfa! {
    Q = {even, odd}, q0 = even, F = {even},
    (even, a, od),
    (third, a, even),
};

fn main() {
    let _ = M.cursor();
}
