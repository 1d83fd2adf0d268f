//! Text to tokens, forgiving of how people type and paste it.

use std::borrow::Cow;

use super::{Bracket, Kind, Mark, Token, punctuation};
use crate::error::Diagnostic;

const MOST_TOKENS: usize = 16_000_000;

pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let plain = scan(text, false)?;
    // A spreadsheet separates cells with tabs. Every other form has a bar, an `=` or a `(`.
    let other_form = |token: &Token<'_>| {
        use Bracket::{Angle, Round};
        matches!(token.kind, Kind::Mark(Mark::Bar | Mark::Equals) | Kind::Open(Round | Angle))
    };
    if text.contains('\t') && !plain.iter().any(other_form) { scan(text, true) } else { Ok(plain) }
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}')
}

pub(crate) fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A line that only draws: the rule under a table's header, or a Markdown code fence.
fn is_decoration(line: &str) -> bool {
    let draws = |c: char| c.is_whitespace() || "-+:|=─┼│".contains(c);
    line.trim_start().starts_with("```")
        || (line.chars().all(draws) && line.contains(['-', '─', '=']))
}

/// `#` opens a comment unless it stands where it could be meant as a symbol.
fn opens_comment(before: &str, after: &str) -> bool {
    let before =
        before.trim_end_matches(|c: char| c.is_whitespace() && c != '\n' || is_invisible(c));
    let after = after.trim_start_matches([' ', '\u{a0}']);
    let closes = after.is_empty() || after.starts_with(['|', ',', ';', '}', ')', '\t', '\r', '\n']);
    before.is_empty() || before.ends_with(['\n', '\r']) || !closes
}

fn scan(text: &str, tabs_are_bars: bool) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens: Vec<Token<'_>> = Vec::new();
    let mut at = 0;
    let mut line_start = true;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let line = || &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
        let ends_line = matches!(first, '\n' | '\r');
        let (kind, length) = if ends_line {
            (Some(Kind::Mark(Mark::LineEnd)), 1)
        } else if (line_start && is_decoration(line()))
            || rest.starts_with("//")
            || (first == '#' && opens_comment(&text[..at], &rest[1..]))
        {
            (None, line().len())
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Diagnostic::new(at..at + 2, "this comment is never closed");
            (None, comment.find("*/").ok_or_else(unclosed)? + 4)
        } else if first == '\t' && tabs_are_bars {
            (Some(Kind::Mark(Mark::Bar)), 1)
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
            let (value, length) = quoted(rest, at)?;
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

/// The value and length of the literal that `text` starts with. Escapes are Rust's, plus `\|`.
pub(crate) fn quoted(text: &str, offset: usize) -> Result<(String, usize), Diagnostic> {
    let mut chars = text.char_indices();
    let open = chars.next().map_or('"', |(_, c)| c);
    let close = match open {
        '“' => '”',
        '‘' => '’',
        other => other,
    };
    let mut value = String::new();
    while let Some((at, c)) = chars.next().filter(|&(_, c)| c != '\n' && c != '\r') {
        if c == close {
            return Ok((value, at + c.len_utf8()));
        }
        if c != '\\' {
            value.push(c);
            continue;
        }
        let (escaped, length) = escape(&text[at + 1..]).ok_or_else(|| {
            Diagnostic::new(offset + at..offset + at + 1, "unknown escape")
                .help(r"write a backslash as `\\`")
        })?;
        value.push(escaped);
        chars.nth(length - 1);
    }
    Err(Diagnostic::new(offset..offset + open.len_utf8(), "this quote is never closed"))
}

fn escape(text: &str) -> Option<(char, usize)> {
    let code = |digits: &str| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    Some(match text.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        '0' => ('\0', 1),
        c @ ('\\' | '\'' | '"' | '|') => (c, 1),
        'x' => (code(text.get(1..3)?)?, 3),
        'u' => {
            let digits = text.strip_prefix("u{")?;
            let end = digits.bytes().take(7).position(|byte| byte == b'}')?;
            (code(&digits[..end])?, end + 3)
        }
        _ => return None,
    })
}
