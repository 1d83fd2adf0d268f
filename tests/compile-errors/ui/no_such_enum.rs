automata::automata! {
    static M = expr("A B", Missing::{A, B});
}

fn main() {}
