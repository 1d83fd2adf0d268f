//! The file formats and pictures of `automata`, shared by its macros and its library.
//!
//! Depend on `automata` instead. Only what that crate re-exports is stable.

mod document;
mod dot;
mod edges;
mod encoding;
mod expression;
mod graph;
mod jflap;
pub mod latex;
pub mod markup;
mod mata;
mod mermaid;
mod notation;
mod operand;
mod pasted;
#[cfg(feature = "draw")]
mod picture;
mod reader;
mod tikz;
mod writer;

pub use document::{Document, Origin, of_expression, origin};
pub use operand::Operand;
#[cfg(feature = "draw")]
pub use picture::{Picture, lit::Lit};
pub use reader::{Dialect, Reader, Source, source, unreadable};
pub use writer::{Format, caution, write};
