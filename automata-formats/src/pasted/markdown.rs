//! The pieces of Markdown and HTML that stand in pasted text.

use automata_engine::support::text::single_char;

use crate::latex::greek_letter;

/// The character that an entity such as `&epsilon;` or `&#949;` stands for, and its length.
pub(crate) fn entity(text: &str) -> Option<(char, usize)> {
    const NAMED: [(&str, char); 16] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", ' '),
        ("epsilon", 'ε'),
        ("epsi", 'ε'),
        ("empty", '∅'),
        ("Oslash", 'Ø'),
        ("rarr", '→'),
        ("rightarrow", '→'),
        ("larr", '←'),
        ("isin", '∈'),
        ("ast", '*'),
        ("mdash", '-'),
    ];
    let name = &text[1..text.bytes().take(12).position(|byte| byte == b';')?];
    let c = match name.strip_prefix('#') {
        Some(code) => char::from_u32(match code.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => code.parse().ok()?,
        })?,
        None => NAMED
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, c)| c)
            .or_else(|| greek_letter(name))?,
    };
    Some((c, name.len() + 2))
}

/// What an HTML tag at the start of `text` leaves behind, and its length.
pub(super) fn tag(text: &str) -> Option<(&'static str, usize)> {
    const STYLES: &str = "b i u em strong code tt span font center sup p div kbd var";
    let end = text.bytes().take(200).position(|byte| byte == b'>')?;
    let inside = text[1..end].to_ascii_lowercase();
    let name = inside.trim_start_matches('/').split([' ', '/']).next()?;
    let left = match name {
        "sub" if !inside.starts_with('/') => "_",
        "sub" => "",
        "br" => " ",
        _ if STYLES.split(' ').any(|style| style == name) && !inside.contains(',') => "",
        _ => return None,
    };
    Some((left, end + 1))
}

/// If bold or italics open at the start of `rest`: the length of the marker, and where it closes.
pub(super) fn emphasis(before: Option<char>, rest: &str) -> Option<(usize, usize)> {
    const LONGEST: usize = 400;
    let marker = ["**", "__", "*", "_"].into_iter().find(|marker| rest.starts_with(marker))?;
    let end =
        rest.char_indices().take_while(|&(at, c)| at < LONGEST && c != '\n' && c != '|').last()?;
    let inside = rest.get(marker.len()..end.0 + end.1.len_utf8())?;
    if before.is_some_and(char::is_alphanumeric) || inside.starts_with(char::is_whitespace) {
        return None;
    }
    let closes = |&at: &usize| {
        let (content, after) = (&inside[..at], &inside[at + marker.len()..]);
        !content.is_empty()
            && !content.ends_with([' ', '\\'])
            && !after.starts_with(|c: char| c.is_alphanumeric() || marker.starts_with(c))
    };
    let close = inside
        .char_indices()
        .map(|(at, _)| at)
        .filter(|&at| inside[at..].starts_with(marker))
        .find(closes)?;
    // Two accepting marks in a row of a table are no italics.
    let is_one_phrase =
        !inside[..close].contains(['\t', ',', '*']) && !inside[..close].contains("  ");
    (single_char(marker).is_none() || is_one_phrase).then_some((marker.len(), marker.len() + close))
}
