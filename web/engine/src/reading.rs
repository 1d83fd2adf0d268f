//! The text of an editor, in any form that the library reads.

use automata::format::{Document, Reader};
use automata::{Error, Problem, Sigma};
use automata_engine::syntax::expr::{Pattern, shared_sigma};
use automata_formats::{Dialect, Source};
use serde_json::{Value, json};

use crate::LIMIT;

/// As on the command line, `expr:` or `regex:` in front says what follows.
fn source(text: &str) -> Result<Source, Error> {
    let (text, dialect) = match text.split_once(':') {
        Some(("expr", rest)) => (format!("     {rest}"), Some(Dialect::Textbook)),
        Some(("regex", rest)) => (rest.to_owned(), Some(Dialect::Regex)),
        _ => (text.to_owned(), None),
    };
    Source::new(&Reader::new(), text.as_bytes(), dialect)
}

pub(crate) fn document(text: &str) -> Result<Document, Error> {
    source(text)?.read(&Reader::new().limit(LIMIT), &Sigma::Inferred)
}

/// Both, over the Σ that they share.
pub(crate) fn pair(texts: [&str; 2]) -> Result<[Document; 2], Error> {
    let (sources, reader) = ([source(texts[0])?, source(texts[1])?], Reader::new().limit(LIMIT));
    let automaton = sources.iter().find(|source| source.pattern().is_none());
    let beside = automaton
        .map(|source| source.read(&reader, &Sigma::Inferred))
        .transpose()?
        .map(|document| document.nfa().alphabet().clone());
    let patterns: Vec<Pattern<'_>> = sources.iter().filter_map(Source::pattern).collect();
    let sigma = shared_sigma(beside, automaton.is_some(), &patterns);
    Ok([sources[0].read(&reader, &sigma)?, sources[1].read(&reader, &sigma)?])
}

pub(crate) fn problems(problems: &[Problem]) -> Vec<Value> {
    let one = |problem: &Problem| {
        let length = problem.excerpt().map_or(0, |(line, meant)| line[meant].chars().count());
        let place = problem
            .position()
            .map(|(line, column)| json!({ "line": line, "column": column, "length": length }));
        // The page has no command line.
        let help = problem.help().filter(|help| !help.contains("`--"));
        json!({ "message": problem.message(), "help": help, "place": place })
    };
    problems.iter().map(one).collect()
}

pub(crate) fn errors(error: &Error) -> Vec<Value> {
    match error.problems() {
        [] => vec![json!({ "message": error.to_string(), "help": null, "place": null })],
        found => problems(found),
    }
}
