//! A step of a machine over enums, against a hand-written `match`.

use std::hint::black_box;

use automata::{Instance, Machine, dfa};

use crate::Result;
use crate::measure::{header, row, timed};
use crate::random::Random;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Closed,
    Listen,
    SynSent,
    SynReceived,
    Open,
    FinWait1,
    FinWait2,
    CloseWait,
    Closing,
    LastAck,
    TimeWait,
}

#[derive(Clone, Copy)]
enum Event {
    Passive,
    Active,
    Send,
    Close,
    Syn,
    SynAck,
    Ack,
    Fin,
    Timeout,
}

use {Event::*, State::*};

const EVENTS: [Event; 9] = [Passive, Active, Send, Close, Syn, SynAck, Ack, Fin, Timeout];

macro_rules! both {
    ($(($from:ident, $on:ident) -> $to:ident),*) => {
        static TCP: Machine<Event, State> = dfa! { #[partial]
            start = State::Closed, accept = {Closed}, alphabet = Event::{Passive, Active, Send, Close, Syn, SynAck, Ack, Fin, Timeout},
            $(($from, $on) -> $to),*
        };

        #[inline(always)]
        fn by_hand(state: &mut State, event: Event) -> bool {
            *state = match (*state, event) {
                $(($from, $on) => $to,)*
                _ => return false,
            };
            true
        }
    };
}

both! {
    (Closed, Passive) -> Listen, (Closed, Active) -> SynSent, (Listen, Syn) -> SynReceived, (Listen, Close) -> Closed,
    (SynSent, Close) -> Closed, (SynSent, Syn) -> SynReceived, (SynSent, SynAck) -> Open, (SynReceived, Ack) -> Open,
    (SynReceived, Close) -> FinWait1, (Open, Close) -> FinWait1, (Open, Send) -> Open, (Open, Fin) -> CloseWait,
    (FinWait1, Ack) -> FinWait2, (FinWait1, Fin) -> Closing, (FinWait2, Fin) -> TimeWait, (Closing, Ack) -> TimeWait,
    (CloseWait, Send) -> CloseWait, (CloseWait, Close) -> LastAck, (LastAck, Ack) -> Closed, (TimeWait, Timeout) -> Closed
}

#[inline(never)]
fn our_handler(instance: &mut Instance<Event, State>, event: Event) -> bool {
    instance.step(event).is_ok()
}

#[inline(never)]
fn their_handler(state: &mut State, event: Event) -> bool {
    by_hand(state, event)
}

/// The number of steps that were taken, and the last state.
type Runner = fn(&[Event]) -> (usize, State);

const WAYS: [(&str, [Runner; 2]); 2] = [
    (
        "in one loop",
        [
            |events| {
                let mut instance = TCP.start();
                (
                    events.iter().filter(|&event| instance.step(event).is_ok()).count(),
                    instance.state(),
                )
            },
            |events| {
                let mut state = Closed;
                (events.iter().filter(|&&event| by_hand(&mut state, event)).count(), state)
            },
        ],
    ),
    (
        "a call for each",
        [
            |events| {
                let mut instance = black_box(TCP.start());
                (
                    events.iter().filter(|&&event| our_handler(&mut instance, event)).count(),
                    instance.state(),
                )
            },
            |events| {
                let mut state = black_box(Closed);
                (events.iter().filter(|&&event| their_handler(&mut state, event)).count(), state)
            },
        ],
    ),
];

pub fn run() -> Result {
    const COUNT: usize = 1_000_000;
    header("A step of TCP", &["Events", "Stepped", "ns", "`match`"]);
    let (mut random, mut state) = (Random(5), Closed);
    let any: Vec<Event> =
        std::iter::repeat_with(|| EVENTS[random.below(9)]).take(8 * COUNT).collect();
    let legal: Vec<Event> =
        any.iter().copied().filter(|&event| by_hand(&mut state, event)).take(COUNT).collect();
    let session = [Active, SynAck, Send, Send, Send, Close, Ack, Fin, Timeout].repeat(COUNT / 9);
    for (label, events) in [
        ("Legal, at random", &legal[..]),
        ("Any, at random", &any[..COUNT]),
        ("One session, repeated", &session),
    ] {
        for (way, runners) in WAYS {
            if runners[0](events) != runners[1](events) {
                return Err("the states differ".into());
            }
            let mut least = [f64::MAX; 2];
            for side in (0..2).cycle().take(30) {
                least[side] = least[side].min(timed(|| runners[side](events)).1);
            }
            let each = format!("{:.1}", least[0] * 1e9 / events.len() as f64);
            row(&[label.to_owned(), way.to_owned(), each, format!("{:.1}×", least[1] / least[0])]);
        }
    }
    Ok(())
}
