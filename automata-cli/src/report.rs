//! Errors and warnings on stderr, with the source line, in colour only on a terminal.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use automata::{Error, Problem};

/// Whatever ends a command with exit code 2.
pub(crate) enum Trouble {
    /// A mistake in the named input.
    In(String, Error),
    Library(Error),
    Other(String),
}

impl From<Error> for Trouble {
    fn from(error: Error) -> Self {
        Trouble::Library(error)
    }
}

impl Trouble {
    pub(crate) fn print(&self) {
        let (source, error) = match self {
            Trouble::Other(message) => {
                let (message, help) = message
                    .split_once("\nhelp: ")
                    .map_or((message.as_str(), None), |(message, help)| (message, Some(help)));
                return render(Group::with_title(Level::ERROR.primary_title(message)), help);
            }
            Trouble::In(source, error) => (Some(source.as_str()), error),
            Trouble::Library(error) => (None, error),
        };
        if error.is_limit() {
            render(
                Group::with_title(Level::ERROR.primary_title(error.to_string())),
                Some("raise it with --limit or --memory"),
            );
        }
        error.problems().iter().for_each(|problem| show(Level::ERROR, source, problem));
    }
}

pub(crate) fn warn_about(source: &str, problems: &[Problem]) {
    problems.iter().for_each(|problem| show(Level::WARNING, Some(source), problem));
}

pub(crate) fn warn(message: &str) {
    render(Group::with_title(Level::WARNING.primary_title(message)), None);
}

fn show(level: Level<'_>, source: Option<&str>, problem: &Problem) {
    let group = match (problem.position(), problem.excerpt(), source) {
        (Some((line, column)), Some((excerpt, highlight)), source) => {
            // The renderer counts columns in the excerpt, which is only part of a very long line.
            let is_cut = excerpt[..highlight.start].chars().count() + 1 != column;
            let title = if is_cut {
                format!("{} (at column {column})", problem.message())
            } else {
                problem.message().to_owned()
            };
            let snippet = Snippet::source(excerpt)
                .line_start(line)
                .path(source)
                .annotation(AnnotationKind::Primary.span(highlight));
            level.primary_title(title).element(snippet)
        }
        (.., Some(source)) => {
            Group::with_title(level.primary_title(format!("{source}: {}", problem.message())))
        }
        (.., None) => Group::with_title(level.primary_title(problem.message())),
    };
    render(group, problem.help());
}

fn render(group: Group<'_>, help: Option<&str>) {
    let group = group.elements(help.map(|help| Level::HELP.message(help)));
    // With stderr closed there is nowhere left to complain.
    _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}
