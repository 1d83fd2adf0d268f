use automata::{Machine, nfa};

static M: Machine = nfa! {
    M = ({p, q}, {a}, δ, p, {q}),
         | a ;
       p | q ;
    -> q | p ;
};

fn main() {
    let _ = M.cursor();
}
