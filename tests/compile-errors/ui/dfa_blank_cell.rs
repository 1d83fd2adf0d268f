use automata::{Machine, dfa};

static M: Machine = dfa! {
         | a | b  ;
    -> p | p | {} ;
};

fn main() {
    let _ = M.cursor();
}
