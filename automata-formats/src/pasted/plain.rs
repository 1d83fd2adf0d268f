//! Text with its markup gone, which remembers where each character came from.

use std::ops::Range;

use automata_engine::support::error::{Diagnostic, Span};

#[derive(Default)]
pub(crate) struct Plain {
    pub(crate) text: String,
    /// For each byte of `text`, the stretch of the source that gave it.
    origins: Vec<(u32, u32)>,
}

impl Plain {
    pub(super) fn push(&mut self, text: &str, origin: Range<usize>) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), (origin.start as u32, origin.end as u32));
    }

    /// Removes and returns what came after the first `length` bytes.
    pub(super) fn take_from(&mut self, length: usize) -> String {
        self.origins.truncate(length);
        self.text.split_off(length)
    }

    /// The stretch of the source that gave `span`.
    pub(crate) fn source_of(&self, span: Span) -> Span {
        let origin =
            |at: usize| self.origins.get(at).or(self.origins.last()).copied().unwrap_or_default();
        let (start, end) =
            (origin(span.start).0, origin(span.end.saturating_sub(1).max(span.start)).1);
        (start as usize..end.max(start) as usize).into()
    }

    pub(crate) fn in_source(&self, found: Diagnostic) -> Diagnostic {
        Diagnostic { span: self.source_of(found.span), ..found }
    }
}
