use automata::{Machine, nfa};

static M: Machine = nfa! {
        | a ;
    * p | p ;
};

fn main() {
    let _ = M.cursor();
}
