//! Reading files: `.fa`, JFLAP and Mata, told apart by their content.

mod decode;
mod jflap;
mod label;
mod mata;

use std::io::Read;
use std::path::Path;

pub use jflap::ALPHABET_COMMENT;

use crate::model::alphabet::Alphabet;
use crate::model::ids::StateId;
use crate::model::nfa::Nfa;
use crate::support::error::{Diagnostic, Error, Problem, invalid};
use crate::support::limit::Limit;
use crate::syntax::notation::{Rules, parse_text};

const MOST_MEBIBYTES: u64 = 128;
const MOST_WARNINGS: usize = 20;

/// Reads automata from files of up to 128 MiB, in UTF-8, UTF-16 or a legacy code page.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    comma_is_choice: bool,
    encoding: Option<&'static encoding_rs::Encoding>,
    limit: Limit,
}

impl Reader {
    /// A reader that reads JFLAP's labels as JFLAP does.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a JFLAP label such as `0,1` means "0 or 1". In JFLAP it is three symbols in a row.
    #[must_use]
    pub fn comma_is_choice(self, comma_is_choice: bool) -> Self {
        Self { comma_is_choice, ..self }
    }

    /// The code page, such as `windows-1253`, of a file that is not Unicode and does not name its own.
    ///
    /// # Errors
    /// If no encoding has that name.
    pub fn encoding(self, name: &str) -> Result<Self, Error> {
        let unknown = || {
            invalid(format!(
                "unknown encoding `{name}`; names look like `windows-1253` or `shift_jis`"
            ))
        };
        Ok(Self { encoding: Some(decode::named(name).ok_or_else(unknown)?), ..self })
    }

    /// The limit on what a JFLAP file's ranges, long labels or expression may expand to.
    #[must_use]
    pub fn limit(self, limit: Limit) -> Self {
        Self { limit, ..self }
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// As [`read`](Self::read), or if it cannot be opened.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.read(std::fs::File::open(path).map_err(unreadable)?)
    }

    /// Reads an automaton in whichever format `source` holds.
    ///
    /// # Errors
    /// With the place and the cause of what is wrong.
    pub fn read(&self, source: impl Read) -> Result<Document, Error> {
        let (text, mut warnings) = self.text(source)?;
        let mut document = if jflap::is_xml(&text) {
            jflap::read(&text, self)?
        } else if mata::is_mata(&text) {
            Document::of(mata::read(&text).map_err(|found| found.into_error(&text))?)
        } else if text.trim().is_empty() {
            return Err(invalid("the file is empty"));
        } else {
            Document::of(parse_text(&text, Rules::File)?)
        };
        warnings.append(&mut document.warnings);
        Ok(Document { warnings, ..document })
    }

    /// Decodes `source` as [`read`](Self::read) does, with LF line ends, and gives any warning.
    ///
    /// # Errors
    /// If it is too large, is not text, or has an encoding that cannot be told.
    pub fn text(&self, source: impl Read) -> Result<(String, Vec<Problem>), Error> {
        let mut bytes: Vec<u8> = Vec::new();
        source.take((MOST_MEBIBYTES << 20) + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 > MOST_MEBIBYTES << 20 {
            return Err(invalid(format!("the file passes the limit of {MOST_MEBIBYTES} MiB")));
        }
        decode::decode(bytes, self.encoding)
    }
}

/// The error for a file that cannot be opened or read.
pub fn unreadable(error: std::io::Error) -> Error {
    invalid(format!("cannot read the file: {error}"))
}

/// An automaton as it was read, with any warnings.
#[derive(Clone, Debug)]
pub struct Document {
    nfa: Nfa,
    warnings: Vec<Problem>,
    origin: Origin,
}

/// What a JFLAP file held that its NFA does not show.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// Whether it held an expression rather than a drawing.
    pub is_expression: bool,
    /// For each state that was drawn, its label. The NFA's later states lie inside long labels.
    pub labels: Vec<Option<String>>,
    /// The first edge whose label is several symbols in a row.
    pub long_label: Option<(StateId, String)>,
    /// The first label that looks like a list of choices.
    pub comma_label: Option<String>,
}

impl Document {
    fn of(nfa: Nfa) -> Self {
        Self { nfa, warnings: Vec::new(), origin: Origin::default() }
    }

    /// The automaton.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The automaton, without the rest.
    pub fn into_nfa(self) -> Nfa {
        self.nfa
    }

    /// What was read as the format says, but may not be what the author meant. At most 20.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// The same document, with these symbols added to its automaton's Σ.
    #[must_use]
    pub fn with_symbols(self, extra: &Alphabet) -> Self {
        Self { nfa: self.nfa.with_symbols(extra), ..self }
    }

    /// The label that JFLAP shows under `state`, if it has one.
    pub fn label(&self, state: StateId) -> Option<&str> {
        self.origin.labels.get(state.index())?.as_deref()
    }
}

/// What `document` held beyond its NFA.
pub fn origin(document: &Document) -> &Origin {
    &document.origin
}

/// `nfa` as a document that held an expression.
pub fn of_expression(nfa: Nfa) -> Document {
    Document { origin: Origin { is_expression: true, ..Origin::default() }, ..Document::of(nfa) }
}

/// Warnings, each message once.
#[derive(Default)]
struct Warnings(Vec<Diagnostic>);

impl Warnings {
    fn add(&mut self, found: Diagnostic) {
        if self.0.len() < MOST_WARNINGS && self.0.iter().all(|known| known.message != found.message)
        {
            self.0.push(found);
        }
    }

    fn locate(self, text: &str) -> Vec<Problem> {
        self.0.into_iter().map(|found| found.locate(text)).collect()
    }
}
