//! The words of a language: listing them and, with the `count` feature, counting and sampling them.
//!
//! ```
//! use automata::{Nfa, words};
//!
//! let first: Vec<String> = words::list(&Nfa::from_expr("a*b")?).take(3).map(|word| word.text()).collect();
//! assert_eq!(first, ["b", "ab", "aab"]);
//! # Ok::<(), automata::Error>(())
//! ```

#[cfg(feature = "count")]
mod count;
mod list;
#[cfg(feature = "count")]
mod sample;

#[cfg(feature = "count")]
pub use count::{Count, count};
pub use list::list;
#[cfg(feature = "count")]
pub use sample::sample;
