//! A connection protocol over an enum. The build fails if it could ever send before logging in.

use automata::{automata, verify_tests};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Connect,
    Login,
    Send,
    Logout,
    Close,
}

#[derive(Debug)]
enum State {
    Closed,
    Open,
    Trusted,
}

automata! {
    /// Accepts when no connection is left open.
    static SESSION = dfa! { #[partial]
        states = State::{Closed, Open, Trusted},
        alphabet = Event::{Connect, Login, Send, Logout, Close},
        start = Closed, accept = {Closed},
        (Closed, Connect) -> Open,
        (Open, Login) -> Trusted,
        (Trusted, Send) -> Trusted,
        (Trusted, Logout) -> Open,
        ({Open, Trusted}, Close) -> Closed,
    };

    // Safety: every Send follows a Login, with nothing but other Sends in between.
    assert intersection(SESSION, expr("(ε ∪ Σ* (Connect ∪ Logout ∪ Close)) Send Σ*")).is_empty();
    assert SESSION.accepts("Connect Login Send Close");
}

fn main() {
    use Event::{Close, Connect, Login, Logout, Send};

    println!("{SESSION}\n");
    let mut session = SESSION.start();
    for event in [Connect, Send, Login, Send, Logout, Close] {
        match session.step(event) {
            Ok(()) => println!("{event:?}: now in {:?}", session.state()),
            Err(refusal) => println!("{refusal}"),
        }
    }
    println!("finished cleanly: {}", session.is_accepting());
}

verify_tests!(SESSION);

#[test]
fn agrees_with_two_flags() {
    let is_valid = |events: &[Event]| {
        let (mut connected, mut logged_in) = (false, false);
        for event in events {
            match event {
                Event::Connect if !connected => connected = true,
                Event::Login if connected && !logged_in => logged_in = true,
                Event::Send if logged_in => {}
                Event::Logout if logged_in => logged_in = false,
                Event::Close if connected => (connected, logged_in) = (false, false),
                _ => return false,
            }
        }
        !connected
    };
    automata::verify::predicate_on_symbols(&SESSION, 8, is_valid).unwrap();
}
