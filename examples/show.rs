//! What the course examples print.

use automata::{Machine, verify};

/// Prints the NFA, its subset DFA and the proof that they agree.
///
/// # Errors
/// If the proof fails.
pub fn tables_and_proof(title: &str, machine: &Machine) -> Result<(), verify::Failure> {
    println!("{title}\n\n{}\n", machine.nfa());
    println!("Its subset DFA, built at compile time:\n\n{}\n", machine.dfa());
    println!("{}", verify::induction(machine)?);
    Ok(())
}
