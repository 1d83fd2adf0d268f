use automata::{Machine, nfa};

enum Event {
    Open,
    Close,
}

static M: Machine<Event> = nfa! {
    alphabet = Event::{Open, Clse}, start = s, accept = {s}, (s, Open, s),
};

fn main() {
    let _ = M.cursor();
}
