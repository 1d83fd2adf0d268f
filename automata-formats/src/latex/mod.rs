//! LaTeX.

pub mod write;
