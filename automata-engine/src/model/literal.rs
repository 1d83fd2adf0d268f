//! Names in quotes, written and read.

use crate::support::error::Diagnostic;

/// `text` between two of `quote`, with Rust's escapes for whatever cannot be seen.
pub fn quoted(text: &str, quote: char) -> String {
    let mut literal = String::from(quote);
    for c in text.chars() {
        match c {
            '\'' | '"' if c != quote => literal.push(c),
            _ => literal.extend(c.escape_debug()),
        }
    }
    literal.push(quote);
    literal
}

/// The value and length of the literal that `text` starts with. Escapes are Rust's, plus `\|`.
pub fn unquote(text: &str, offset: usize) -> Result<(String, usize), Diagnostic> {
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
