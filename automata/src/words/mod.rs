//! The words of a language: listing, counting and sampling them.
//!
//! ```
//! use automata::{Nfa, words};
//!
//! let first: Vec<String> = words::list(&Nfa::from_expr("a*b")?).take(3).map(|word| word.text()).collect();
//! assert_eq!(first, ["b", "ab", "aab"]);
//! # Ok::<(), automata::Error>(())
//! ```

mod count;
mod list;
mod order;
mod sample;

pub use count::{Count, count};
pub use list::list;
pub use sample::sample;
