//! The operations under which regular languages are closed.

mod product;
mod rewire;

pub use rewire::with_one_start;
