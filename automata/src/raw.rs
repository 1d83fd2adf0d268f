//! What the macros' expansions name. Not part of the API: it changes together with them.

pub use automata_layout::{
    Aligned, Bytewise, Description, Kernels, Numbers, Packed, Strings, Table,
};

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
    Machine { minimal: table::Table { raw: minimal, code }, description, symbol }
}

/// The tables of `machine`, for tests that corrupt them.
pub const fn parts<S>(
    machine: &Machine<S>,
) -> (&'static Table<'static>, &'static Description<'static>) {
    (machine.minimal.raw, machine.description)
}

/// `accepts` as a CPU with no vector kernel runs it, for tests and benchmarks.
#[inline(always)]
pub fn accepts_portably<S: Unit>(machine: &Machine<S>, word: &[u8]) -> bool {
    crate::matcher::accepts_portably(machine.minimal.raw, word)
}
