//! What the macros' expansions name. Not part of the API: it changes together with them.

pub use automata_layout::{
    Aligned, Bytewise, Description, Kernels, Lexicon, Numbers, Packed, Steps, Strings, Table,
};

use crate::lexer::Lexer;
use crate::machine::Machine;
use crate::table::sealed::Sealed;
use crate::table::{self, Unit};

pub const fn of_text(
    minimal: &'static Table<'static>,
    description: &'static Description<'static>,
) -> Machine {
    of_variants(minimal, description, char::code, char::of_code)
}

pub const fn of_bytes(
    minimal: &'static Table<'static>,
    description: &'static Description<'static>,
) -> Machine<u8> {
    of_variants(minimal, description, u8::code, u8::of_code)
}

pub const fn of_variants<S>(
    minimal: &'static Table<'static>,
    description: &'static Description<'static>,
    code: fn(&S) -> u32,
    symbol: fn(u32) -> Option<S>,
) -> Machine<S> {
    Machine { minimal: table::Table { raw: minimal, code }, description, symbol, states: None }
}

pub const fn with_states<S, Q>(
    machine: Machine<S>,
    code: fn(&Q) -> u32,
    state: fn(u32) -> Q,
) -> Machine<S, Q> {
    let Machine { minimal, description, symbol, .. } = machine;
    Machine { minimal, description, symbol, states: Some((code, state)) }
}

pub const fn lexer<K>(union: Machine, kind: fn(u32) -> Option<K>) -> Lexer<K> {
    Lexer { union, kind }
}

/// The automaton of a lexer's rules, for tests that corrupt its tables.
pub const fn union<K>(lexer: &Lexer<K>) -> Machine {
    lexer.union
}

// rustc names these, and shows their lines, when a variant is left out.
pub struct AddToAlphabet<'a, S>(pub &'a S); // list every variant in `alphabet = Enum::{…}`
pub struct AddToStates<'a, Q>(pub &'a Q); // list every variant in `states = Enum::{…}`

/// The tables of `machine`, for tests that corrupt them.
pub const fn parts<S, Q: ?Sized>(
    machine: &Machine<S, Q>,
) -> (&'static Table<'static>, &'static Description<'static>) {
    (machine.minimal.raw, machine.description)
}

/// `accepts` as a CPU with no vector kernel runs it, for tests and benchmarks.
#[inline(always)]
pub fn accepts_portably<S: Unit>(machine: &Machine<S>, word: &[u8]) -> bool {
    crate::matcher::accepts_portably(machine.minimal.raw, word)
}
