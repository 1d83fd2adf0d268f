use automata::{Machine, nfa};

static M: Machine = nfa! { strat = s, accept = {s}, (s, a, s) };

fn main() {
    let _ = M.cursor();
}
