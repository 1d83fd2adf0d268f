use automata::{Machine, nfa};

enum Event {
    Open,
    Close,
}

static M: Machine<Event> = nfa! {
    alphabet = Event, start = s, accept = {s}, (s, Open, t), (t, Close, s),
};

fn main() {}
