#![deny(deprecated)]

use automata::{Machine, automata, nfa};

static SLIP: Machine = nfa! { start = s, accept = [t, u], (s, a, t), (s, b, u) };

automata! {
    static DOUBT = expr("(0 U 1)*");
    #[allow(deprecated)]
    static MEANT = expr("(0 U 1)*");
}

fn main() {
    let _ = (SLIP.cursor(), DOUBT.cursor(), MEANT.cursor());
}
