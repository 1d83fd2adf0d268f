//! Pictures in the styles of TikZ's `automata` library.

pub(crate) mod read;
mod styles;
#[cfg(feature = "draw")]
pub(crate) mod write;
