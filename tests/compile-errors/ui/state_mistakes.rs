enum Event {
    Coin(u32),
}

enum State {
    Idle,
    Paid,
}

automata::automata! {
    static LEFT_OUT = dfa! { states = State::{Idle}, start = Idle, accept = {}, (Idle, a) -> Idle };
    static DOUBLE = dfa! { #[partial] start = State::Idle, accept = {}, (Idle, a) -> Idle, (Idle, a) -> Paid };
    static BY_VALUE = dfa! { start = s, accept = {}, (s, Event::Coin(5)) -> s };
    static METHOD = regex("a").star();
}

fn main() {}
