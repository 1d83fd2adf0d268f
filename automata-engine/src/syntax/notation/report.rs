//! Gathering what is wrong.

use crate::support::error::{Diagnostic, Span};

const MOST_ERRORS: usize = 50;

/// The diagnostics so far. A token gets one message, however often it is looked at.
#[derive(Default)]
pub(super) struct Report(pub(super) Vec<Diagnostic>);

impl Report {
    pub(super) fn add(&mut self, found: Diagnostic) {
        if self.wants(found.span) {
            self.0.push(found);
        }
    }

    pub(super) fn wants(&self, span: Span) -> bool {
        !self.is_full() && self.0.iter().all(|known| known.span != span)
    }

    pub(super) fn is_full(&self) -> bool {
        self.0.len() >= MOST_ERRORS
    }

    pub(super) fn is_clean(&self) -> bool {
        self.0.is_empty()
    }
}
