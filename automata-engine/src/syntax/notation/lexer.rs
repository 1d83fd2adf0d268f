//! Text to tokens, forgiving of how people type and paste it.

use std::borrow::Cow;

use super::token::{Bracket, Kind, Mark, Token, punctuation};
use crate::model::literal::unquote;
use crate::model::spell::{is_epsilon, is_word_char};
use crate::support::error::Diagnostic;

const MOST_TOKENS: usize = 16_000_000;

pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let plain = scan(text, None)?;
    match cell_separator(text, &plain) {
        Some(separator) => scan(text, Some(separator)),
        None => Ok(plain),
    }
}

/// What stands between the cells, if this came from a spreadsheet. Every other form has a bar, an
/// `=` or a tuple's bracket.
fn cell_separator(text: &str, tokens: &[Token<'_>]) -> Option<char> {
    let other_form = |token: &Token<'_>| {
        use Bracket::{Angle, Round};
        matches!(token.kind, Kind::Mark(Mark::Bar | Mark::Equals) | Kind::Open(Round | Angle))
    };
    let has = |mark: Mark| tokens.iter().any(|token| token.kind == Kind::Mark(mark));
    let candidates =
        [('\t', text.contains('\t')), (';', has(Mark::Semicolon)), (',', has(Mark::Comma))];
    let first = candidates.into_iter().find_map(|(separator, found)| found.then_some(separator));
    first.filter(|_| !tokens.iter().any(other_form))
}

/// The length of the cell that `text` starts with, if a spreadsheet rather than its author quoted it.
fn quoted_cell(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('"')?;
    let content = &inside[..inside.find(['"', '\n'])?];
    (content.is_empty()
        || content.contains([',', '*', '>', '→', '{', '[', '∅'])
        || content == "-"
        || is_epsilon(content))
    .then_some(content.len() + 2)
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}')
}

/// A line that only draws: the rule under a table's header, or a Markdown code fence.
fn is_decoration(line: &str) -> bool {
    let draws = |c: char| c.is_whitespace() || "-+:|=─┼│".contains(c);
    line.trim_start().starts_with("```")
        || (line.chars().all(draws) && line.contains(['-', '─', '=']))
}

/// `#` opens a comment unless it stands where it could be a symbol, or a cell such as `#REF!`.
fn opens_comment(previous: Option<&Token<'_>>, after: &str, in_spreadsheet: bool) -> bool {
    let next = after.trim_start_matches([' ', '\u{a0}']);
    match previous.map(|token| &token.kind) {
        None | Some(Kind::Mark(Mark::LineEnd)) => {
            !in_spreadsheet || !after.starts_with(char::is_uppercase)
        }
        Some(Kind::Mark(Mark::Bar)) => false,
        _ => !next.is_empty() && !next.starts_with(['|', ',', ';', '}', ')', '\t', '\r', '\n']),
    }
}

fn scan(text: &str, separator: Option<char>) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens: Vec<Token<'_>> = Vec::new();
    let mut at = 0;
    let mut line_start = true;
    // In a spreadsheet: how many brackets are open, and where the quoted cell in hand ends.
    let (mut depth, mut cell_end) = (0_usize, 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let line = || &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
        let ends_line = matches!(first, '\n' | '\r');
        let (kind, length) = if ends_line {
            (Some(Kind::Mark(Mark::LineEnd)), 1)
        } else if (line_start && is_decoration(line()))
            || rest.starts_with("//")
            || (first == '#' && opens_comment(tokens.last(), &rest[1..], separator.is_some()))
        {
            (None, line().len())
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Diagnostic::new(at..at + 2, "this comment is never closed");
            (None, comment.find("*/").ok_or_else(unclosed)? + 4)
        } else if Some(first) == separator && depth == 0 && at >= cell_end {
            (Some(Kind::Mark(Mark::Bar)), 1)
        } else if at + 1 == cell_end && first == '"' {
            (None, 1)
        } else if let Some(length) = separator.and_then(|_| quoted_cell(rest)) {
            cell_end = at + length;
            (None, 1)
        } else if first.is_whitespace()
            || is_invisible(first)
            || first == '`'
            || is_markdown_escape(rest)
        {
            (None, first.len_utf8())
        } else if is_word_char(first) {
            let length = word_length(rest);
            (Some(Kind::Word(Cow::Borrowed(&rest[..length]))), length)
        } else if matches!(first, '"' | '\'' | '“' | '‘') {
            let (value, length) = unquote(rest, at)?;
            (Some(Kind::Quoted(Cow::Owned(value))), length)
        } else if let Some((kind, length)) = punctuation(rest) {
            (Some(kind), length)
        } else {
            let length = if rest.starts_with("..") { 2 } else { first.len_utf8() };
            (Some(Kind::Stray(Cow::Borrowed(&rest[..length]))), length)
        };
        if tokens.len() == MOST_TOKENS {
            return Err(Diagnostic::new(
                at..at + length,
                "the text passes the limit of 16,000,000 tokens",
            ));
        }
        depth += usize::from(matches!(kind, Some(Kind::Open(_))));
        depth = depth.saturating_sub(usize::from(matches!(kind, Some(Kind::Close(_)))));
        tokens.extend(kind.map(|kind| Token { kind, span: (at..at + length).into() }));
        line_start = ends_line || (line_start && at == 0 && is_invisible(first));
        at += length;
    }
    Ok(tokens)
}

fn is_markdown_escape(text: &str) -> bool {
    text.strip_prefix('\\')
        .is_some_and(|rest| rest.starts_with(['*', '{', '}', '[', ']', '>', '-']))
}

/// A name may hold primes and accents after its first character, and a number a decimal point.
fn word_length(text: &str) -> usize {
    let numeric = text.starts_with(|c: char| c.is_ascii_digit());
    let continues = |&(at, c): &(usize, char)| {
        is_word_char(c)
            || matches!(c, '\'' | '′' | '″' | '’' | '\u{300}'..='\u{36f}')
            || (numeric && c == '.' && text[at + 1..].starts_with(|c: char| c.is_ascii_digit()))
    };
    text.char_indices().find(|next| !continues(next)).map_or(text.len(), |(at, _)| at)
}
