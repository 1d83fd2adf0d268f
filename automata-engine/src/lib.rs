//! The model, the notation and the algorithms of `automata`, shared by its macros and its library.
//!
//! Depend on `automata` instead. Only what that crate re-exports is stable; the modules here are
//! public for its sake.
//!
//! Each folder uses only those before it: `support`, `model`, `algorithms`, `syntax`, `compile`.

pub mod algorithms;
pub mod compile;
pub mod model;
pub mod support;
pub mod syntax;

pub use algorithms::decide::{Pump, Search, Side, Verdict, Witness};
pub use algorithms::run::Run;
pub use model::alphabet::Alphabet;
pub use model::builder::NfaBuilder;
pub use model::dfa::Dfa;
pub use model::ids::{StateId, StateSet, SymbolId};
pub use model::nfa::Nfa;
pub use model::word::{AsWord, Word};
pub use support::error::{Error, Problem, Warning};
pub use support::limit::Limit;
pub use syntax::expr::Sigma;
