//! Reading an answer, with the problem's Σ to settle what its signs mean.

use automata_engine::support::error::{Diagnostic, invalid};
use automata_engine::support::text::printable;
use automata_engine::syntax::expr::{Expression, Pattern};
use automata_formats::{Source, of_expression, origin};

use super::assignment::{Ask, Task};
use crate::format::Document;
use crate::{Error, Problem, Sigma, Warning};

/// A student's name, a course and a problem's number take a few lines at the most.
const MOST_HEADING_LINES: usize = 6;

impl Task {
    pub(super) fn read(&self, answer: &[u8]) -> Result<Document, Error> {
        let source = Source::new(&self.reader, answer, None)?;
        let sigma = Sigma::AtLeast(self.reference.alphabet().clone());
        if self.ask != Ask::Expression {
            let document = source.read(&self.reader, &sigma)?;
            let is_other = origin(&document).is_expression;
            return if is_other {
                Err(invalid("it holds an expression, but an automaton is asked for"))
            } else {
                Ok(document)
            };
        }
        let (text, warnings) = self.reader.text(answer)?;
        if source.pattern().is_none() {
            match source.read(&self.reader, &sigma) {
                Ok(document) if origin(&document).is_expression => return Ok(document),
                Ok(_) => {
                    return Err(invalid("it holds an automaton, but an expression is asked for"));
                }
                Err(error) if text.trim().is_empty() || text.contains("<structure") => {
                    return Err(error);
                }
                Err(_) => {}
            }
        }
        let mut expression = self.expression(&text)?;
        expression.warnings.splice(..0, warnings);
        Ok(of_expression(expression))
    }

    fn is_foreign(&self, c: char) -> bool {
        self.reference.alphabet().symbol(c.encode_utf8(&mut [0; 4])).is_none()
    }

    /// Whether `text` could be a name or a title, and cannot be part of an expression over Σ.
    fn is_heading(&self, text: &str) -> bool {
        let is_number = |word: &str| word.parse::<u32>().is_ok();
        let has_operator = text.contains(['*', '∗', '+', '∪', '|', '^', '\\']);
        let foreign = text
            .chars()
            .filter(|&c| c.is_alphanumeric() && !"εϵλΛΣUe".contains(c) && self.is_foreign(c));
        !has_operator
            && (foreign.count() > 1
                || text.trim().strip_suffix([')', '.', ':']).is_some_and(is_number))
    }

    fn expression(&self, text: &str) -> Result<Expression, Error> {
        let is_comment = |line: &str| {
            [("#", '#'), ("//", '/')]
                .iter()
                .any(|&(mark, sign)| line.trim_start().starts_with(mark) && self.is_foreign(sign))
        };
        let mut lines: Vec<&str> =
            text.lines().map(|line| if is_comment(line) { "" } else { line }).collect();
        let alphabet = self.reference.alphabet();
        let read = |lines: &[&str], sigma: Sigma| {
            Pattern::Textbook(&lines.join("\n")).read(&sigma, self.limit)
        };
        let whole = read(&lines, Sigma::Exactly(alphabet.clone()));
        if whole.as_ref().map_or_else(Error::is_limit, |_| true) {
            return whole;
        }
        let mut skipped: Vec<&str> = Vec::new();
        let mut written: Vec<&mut &str> =
            lines.iter_mut().filter(|line| !line.trim().is_empty()).collect();
        let headings = written
            .iter()
            .take(written.len().saturating_sub(1).min(MOST_HEADING_LINES))
            .take_while(|line| self.is_heading(line))
            .count();
        skipped.extend(written.drain(..headings).map(std::mem::take));
        // Such as `Answer:` or `4)`, in front of the expression on its own line.
        let mut first: Option<String> = None;
        if let Some(line) = written.first_mut()
            && let Some(end) = line.find(':').or(line.find([')', '.']))
            && self.is_heading(&line[..=end])
            && !line[..end].contains('(')
        {
            skipped.push(&line[..=end]);
            first = Some(" ".repeat(line[..=end].chars().count()) + &line[end + 1..]);
        }
        if let Some((line, first)) = written.first_mut().zip(first.as_deref()) {
            **line = first;
        }
        // A symbol outside Σ makes the answer wrong, not unreadable.
        let mut expression = read(&lines, Sigma::Exactly(alphabet.clone()))
            .or_else(|_| read(&lines, Sigma::AtLeast(alphabet.clone())))?;
        let warning = |heading: &&str| -> Problem {
            let start = text.find(heading).unwrap_or(0);
            let message = format!("`{}` is skipped as a heading", printable(heading.trim()));
            Diagnostic::warning(Warning::Skipped, start..start + heading.len(), message)
                .locate(text)
        };
        expression.warnings.splice(..0, skipped.iter().map(warning));
        Ok(expression)
    }
}
