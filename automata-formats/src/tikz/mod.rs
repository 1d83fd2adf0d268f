//! Pictures in the styles of TikZ's `automata` library.

#[cfg(feature = "draw")]
mod write;
