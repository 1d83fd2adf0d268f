use automata::{Machine, nfa};

static M: Machine = nfa! {
    start = s, accept = {s},
    (s, a),
    (s, +, s),
    (s, 'a'..'z', s),
    (s, b, s) (s, c, s),
};

fn main() {
    let _ = M.cursor();
}
