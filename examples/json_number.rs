//! Validates JSON numbers (RFC 8259, section 6), and says where a bad one goes wrong.
//!
//! `cargo run -p automata-examples --example json_number -- 1.5e3 01 2.`

use automata::{Machine, nfa, verify_tests};

/// The grammar of a number.
pub(crate) static NUMBER: Machine = nfa! {
    start = begin, accept = {zero, integer, fraction, exponent},
    (begin, {'-', eps}) -> signed,
    (signed, 0) -> zero,
    (signed, 1..=9) -> integer,
    (integer, 0..=9) -> integer,
    (zero, '.') -> point, (integer, '.') -> point,
    (point, 0..=9) -> fraction, (fraction, 0..=9) -> fraction,
    (zero, {e, E}) -> marker, (integer, {e, E}) -> marker, (fraction, {e, E}) -> marker,
    (marker, {'+', '-', eps}) -> digits,
    (digits, 0..=9) -> exponent, (exponent, 0..=9) -> exponent,
};

fn main() {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    if words.is_empty() {
        words = ["-12.5e+3", "0", "01", "2.", "1e"].map(String::from).into();
    }
    for word in words {
        match NUMBER.check(&word) {
            Ok(()) => println!("{word}: a number"),
            Err(rejection) => println!("{word}: {rejection}"),
        }
    }
}

verify_tests!(NUMBER);
