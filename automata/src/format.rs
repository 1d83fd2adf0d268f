//! Reading automata from files, and writing them as files, tables and pictures.
//!
//! ```
//! use automata::format::{self, Format, Reader};
//! use automata::{Limit, Nfa};
//!
//! let nfa = Nfa::from_expr("a*b")?;
//! let jflap = format::write(&nfa, Format::Jflap, Limit::default())?;
//! assert_eq!(Reader::new().read(jflap.as_bytes())?.into_nfa(), nfa);
//! # Ok::<(), automata::Error>(())
//! ```

pub use automata_formats::{Document, Figure, Format, Operand, Reader, write};

pub use crate::verify::latex::proof_to_latex;
