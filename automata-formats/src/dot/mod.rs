//! Graphviz's DOT.

pub(crate) mod write;
