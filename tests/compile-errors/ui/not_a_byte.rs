use automata::{Machine, dfa, nfa};

static WIDE: Machine<u8> = nfa! { alphabet = u8, start = s, accept = {s}, (s, 0x100) -> s, (s, 'é') -> s };

static UNDECLARED: Machine = nfa! { start = s, accept = {s}, (s, 0x00..=0x7F) -> s, (s, b'\xff') -> s };

static PARTIAL: Machine = dfa! { alphabet = char, start = s, accept = {s}, (s, 'a'..='z') -> s };

fn main() {}
