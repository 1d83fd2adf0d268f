//! Names and labels as they are set: their size, and their subscripts.

use std::collections::HashSet;

use unicode_width::UnicodeWidthChar;

pub(crate) const FONT_SIZE: f64 = 14.0;
pub(crate) const LINE_HEIGHT: f64 = 17.0;
pub(crate) const SUBSCRIPT_SIZE: f64 = 10.0;

/// No less than the text takes in the common serif fonts.
pub(super) fn width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ',' | '.' | ' ' | ':' | ';' | '\'' | '|' | '[' | ']' | '(' | ')' | 'i' | 'j' | 'l' => 0.4,
        'M' | 'W' | 'm' | 'w' | '@' | '%' | '…' => 1.0,
        'a'..='z' | '0'..='9' | 'ε' | '*' => 0.64,
        _ if c.width() == Some(2) => 1.1,
        _ => 0.88,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

/// A stretch of a name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Piece {
    Plain(String),
    /// An ASCII letter, and the ASCII letters or digits below it.
    Indexed(char, String),
}

/// `q0`, `q_0`, `q_acc` and `q_10`, wherever one stands as a whole word.
fn indexed(word: &str) -> Option<Piece> {
    let letter = word.chars().next().filter(char::is_ascii_alphabetic)?;
    let (index, is_marked) =
        word[1..].strip_prefix('_').map_or((&word[1..], false), |index| (index, true));
    let fits = |byte: u8| byte.is_ascii_digit() || (is_marked && byte.is_ascii_alphabetic());
    (!index.is_empty() && index.bytes().all(fits)).then(|| Piece::Indexed(letter, index.to_owned()))
}

pub(crate) fn pieces(name: &str) -> Vec<Piece> {
    let unbraced = name.strip_suffix('}').map(|open| open.replacen("_{", "_", 1));
    if let Some(piece) =
        unbraced.filter(|bare| bare.len() + 2 == name.len()).as_deref().and_then(indexed)
    {
        return vec![piece];
    }
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut pieces, mut rest): (Vec<Piece>, &str) = (Vec::new(), name);
    while let Some(first) = rest.chars().next() {
        let (run, after) =
            rest.split_at(rest.find(|c: char| is_word(c) != is_word(first)).unwrap_or(rest.len()));
        match (indexed(run), pieces.last_mut()) {
            (Some(piece), _) => pieces.push(piece),
            (None, Some(Piece::Plain(text))) => text.push_str(run),
            (None, _) => pieces.push(Piece::Plain(run.to_owned())),
        }
        rest = after;
    }
    pieces
}

/// Each name in pieces. None gets a subscript if two would then look the same.
pub(super) fn set(names: Vec<String>, has_subscripts: bool) -> Vec<Vec<Piece>> {
    let set: Vec<Vec<Piece>> = names.iter().map(|name| pieces(name)).collect();
    match has_subscripts && set.iter().collect::<HashSet<&Vec<Piece>>>().len() == set.len() {
        true => set,
        false => names.into_iter().map(|name| vec![Piece::Plain(name)]).collect(),
    }
}

pub(super) fn width_of(name: &[Piece]) -> f64 {
    let piece = |piece: &Piece| match piece {
        Piece::Plain(text) => width(text),
        Piece::Indexed(letter, index) => {
            width(&letter.to_string()) + width(index) * SUBSCRIPT_SIZE / FONT_SIZE
        }
    };
    name.iter().map(piece).sum()
}
