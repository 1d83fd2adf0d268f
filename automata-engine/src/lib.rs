//! The model, the notation and the algorithms of `automata`, shared by its macros and its library.
//!
//! Depend on `automata` instead. Only what that crate re-exports is stable; the modules here are
//! public for its sake.

pub mod alphabet;
mod builder;
mod closure;
mod columns;
pub mod compile;
mod decide;
pub mod dfa;
pub mod draft;
pub mod error;
pub mod expr;
#[cfg(feature = "files")]
pub mod files;
mod ids;
mod index;
pub mod limit;
mod minimize;
pub mod names;
mod nfa;
pub mod notation;
mod product;
mod reach;
mod rows;
mod run;
pub mod sort;
mod subset;
pub mod table;

pub use alphabet::{Alphabet, AsWord, Word};
pub use builder::NfaBuilder;
pub use closure::with_one_start;
pub use decide::{Pump, Search, Side, Verdict, Witness};
pub use dfa::Dfa;
pub use error::{Error, Problem};
pub use expr::Sigma;
pub use ids::{StateId, StateSet, SymbolId};
pub use limit::Limit;
pub use nfa::Nfa;
pub use run::Run;
