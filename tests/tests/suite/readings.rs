//! Holding many texts to what they should be read as, and reporting every one that is not.

use automata::format::{Document, Reader};
use automata::{Error, Nfa, Search, Warning};

use crate::support::expr;

pub(crate) fn read(text: &str) -> Result<Document, Error> {
    Reader::new().read(text.as_bytes())
}

pub(crate) fn same_language(left: &Nfa, right: &Nfa) -> bool {
    left.is_equivalent_to(right, Search::any()).unwrap().holds()
}

fn all_hold<T>(cases: &[T], fault: impl Fn(&T) -> Option<String>) {
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

/// Each text has this language, and no warning but one that prose was skipped.
pub(crate) fn all_read(language: &str, texts: &[&str]) {
    all_hold(texts, |text| match read(text) {
        Err(error) => Some(format!("{text}\n=> {error}")),
        Ok(document) if !same_language(document.nfa(), &expr(language)) => {
            Some(format!("{text}\n=> misread as\n{}", document.nfa()))
        }
        Ok(document) => {
            let warning =
                document.warnings().iter().find(|warning| warning.kind() != Some(Warning::Skipped));
            warning.map(|warning| format!("{text}\n=> warned {warning}"))
        }
    });
}

/// Each text is read, with a warning that holds this.
pub(crate) fn all_warn(cases: &[(&str, &str)]) {
    all_hold(cases, |(text, part)| match read(text) {
        Ok(document)
            if document.warnings().iter().any(|warning| warning.to_string().contains(part)) =>
        {
            None
        }
        other => Some(format!(
            "{text}\n=> {:?}",
            other.map(|read| read.warnings().iter().map(ToString::to_string).collect::<Vec<_>>())
        )),
    });
}

/// Each text is refused, with a message that holds this.
pub(crate) fn all_refused(cases: &[(&str, &str)]) {
    all_hold(cases, |(text, part)| match read(text) {
        Err(error) if error.to_string().contains(part) => None,
        Err(error) => Some(format!("{text}\n=> {error}")),
        Ok(document) => Some(format!("{text}\n=> read as\n{}", document.nfa())),
    });
}
