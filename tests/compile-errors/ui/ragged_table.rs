use automata::{Machine, nfa};

static M: Machine = nfa! {
         | a | b ;
    -> p | q     ;
     * q | p | q | p ;
};

fn main() {
    let _ = M.cursor();
}
