use automata::{Machine, nfa};

enum Event {
    Open,
    Close,
}

static M: Machine = nfa! { alphabet = Event::{Open, Close}, start = s, accept = {s}, (s, Open, s) };

fn main() {}
