//! Graphviz's DOT.

mod lexer;
pub(crate) mod read;
pub(crate) mod write;
