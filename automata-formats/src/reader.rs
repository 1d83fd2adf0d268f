//! Reading files: `.fa`, JFLAP and Mata, told apart by their content.

use std::io::Read;
use std::path::Path;

use automata_engine::support::error::{invalid, locate_all};
use automata_engine::syntax::notation::{Rules, parse_text};
use automata_engine::{Error, Limit, Problem};

use crate::document::Document;
use crate::{encoding, jflap, mata};

const MOST_MEBIBYTES: u64 = 128;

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
        Ok(Self { encoding: Some(encoding::named(name).ok_or_else(unknown)?), ..self })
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
        let mut document = if jflap::read::is_xml(&text) {
            jflap::read::read(&text, self.comma_is_choice, self.limit)?
        } else if mata::read::is_mata(&text) {
            mata::read::read(&text).map_err(|found| found.into_error(&text))?
        } else if text.trim().is_empty() {
            return Err(invalid("the file is empty"));
        } else {
            let parsed =
                parse_text(&text, Rules::File.into()).map_err(|found| locate_all(found, &text))?;
            let warnings = parsed.warnings.into_iter().map(|found| found.locate(&text)).collect();
            Document { warnings, ..Document::of(parsed.nfa) }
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
        encoding::decode(bytes, self.encoding)
    }
}

/// The error for a file that cannot be opened or read.
pub fn unreadable(error: std::io::Error) -> Error {
    invalid(format!("cannot read the file: {error}"))
}
