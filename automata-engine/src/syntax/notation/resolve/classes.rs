//! `Σ = char` and `Σ = u8`: the labels split all characters or bytes into classes.

use std::collections::HashSet;

use crate::model::alphabet::{Alphabet, is_bytes};
use crate::model::class::Class;
use crate::model::signs::{Convention, canonical, convention, upright};
use crate::support::error::{Diagnostic, Span};
use crate::support::text::{printable, single_char};
use crate::syntax::notation::item::{self, Symbol, empty_range, list, span};
use crate::syntax::notation::token::REST;
use crate::syntax::notation::tree::Node;
use crate::syntax::notation::vocabulary::Part;
use crate::syntax::notation::written::Written;

/// Every label once, though a table's heading stands for each of its rows.
fn labels<'a>(written: &'a Written<'a>) -> impl Iterator<Item = &'a [Node<'a>]> {
    let mut seen: HashSet<usize> = HashSet::new();
    written.entries.iter().map(|entry| entry.on).filter(move |on| seen.insert(span(on).start))
}

/// Σ in its classes, and where it is declared, if it is all characters or all bytes.
pub(super) fn declared<'a>(
    written: &'a Written<'a>,
) -> Option<Result<(Alphabet, Span), Diagnostic>> {
    let (keyword, place) =
        written.claims(Part::Alphabet).find_map(|claim| match claim.items[..] {
            [[node]] if node.span == claim.span => {
                Some((node.word().filter(|word| ["char", "u8"].contains(word))?, node.span))
            }
            _ => None,
        })?;
    let mut sets: Vec<Class> = Vec::new();
    for label in labels(written) {
        // A faulty label is reported when its entry is read.
        let mut symbols: Vec<Symbol<'a>> = Vec::new();
        _ = list(label).into_iter().try_for_each(|item| item::symbols(item, &mut symbols));
        if symbols.iter().any(|symbol| symbol.name.as_deref() == Some(keyword)) {
            return None;
        }
        let members: Vec<Class> =
            symbols.iter().filter_map(|symbol| members(symbol, keyword == "u8").ok()?).collect();
        sets.push(Class::union(&members));
    }
    let whole = if keyword == "u8" { Alphabet::bytes() } else { Alphabet::chars() };
    Some(
        whole
            .refined(&sets)
            .map(|alphabet| (alphabet, place))
            .map_err(|message| Diagnostic::new(place, message)),
    )
}

/// The symbols of one label as classes of `alphabet`. Only the signs among them stay bare.
pub(super) fn in_classes<'a>(
    alphabet: &Alphabet,
    label: Vec<Symbol<'a>>,
) -> Result<Vec<Symbol<'a>>, Diagnostic> {
    let (mut found, mut sets): (Vec<Symbol<'a>>, Vec<Class>) = Default::default();
    let mut place: Option<Span> = None;
    for symbol in label {
        match members(&symbol, is_bytes(alphabet))? {
            Some(set) => {
                sets.push(set);
                place = Some(place.unwrap_or(symbol.span).to(symbol.span));
            }
            None => found.push(symbol),
        }
    }
    found.extend(alphabet.meeting(&Class::union(&sets)).into_iter().map(|class| Symbol {
        name: Some(alphabet.name(class).to_owned().into()),
        last: None,
        span: place.unwrap_or_default(),
        is_bare: false,
        path: None,
    }));
    Ok(found)
}

/// What `symbol` stands for. `None` if it is ε, `Σ` or `..`.
fn members(symbol: &Symbol<'_>, are_bytes: bool) -> Result<Option<Class>, Diagnostic> {
    let Some(name) = symbol.name.as_deref() else { return Ok(None) };
    let is_sign = match convention(name) {
        Some(Convention::EmptyWord) => {
            are_bytes || single_char(name).is_none_or(|c| canonical(c) == 'ε')
        }
        meant => meant == Some(Convention::AnySymbol) || name == REST,
    };
    if symbol.path.is_some() {
        return Err(Diagnostic::new(symbol.span, "Σ is not an enum, so this cannot be a variant"));
    } else if is_sign && symbol.is_bare && symbol.last.is_none() {
        return Ok(None);
    }
    let value = |(name, is_bare): (&str, bool)| {
        let (value, what, help) = match are_bytes {
            true => (
                byte(name, is_bare).map(u32::from),
                "a byte",
                "write a number up to 255, such as `0x1b` or `27`, or an ASCII character, such as `b'a'`",
            ),
            false => (
                single_char(name).map(|c| if is_bare { upright(c) } else { c }.into()),
                "one character",
                r"write a character such as `'a'` or `'\x1b'`, or a range; for bytes, declare `alphabet = u8`",
            ),
        };
        value.ok_or_else(|| {
            Diagnostic::new(symbol.span, format!("`{}` is not {what}", printable(name))).help(help)
        })
    };
    let (low, high) =
        (value((name, symbol.is_bare))?, value(symbol.last.unwrap_or((name, symbol.is_bare)))?);
    if low > high {
        Err(empty_range(symbol.span))
    } else {
        Ok(Some(Class::of_values([(low, high)], are_bytes)))
    }
}

/// A bare number is the byte of that value, so the digit zero is `'0'`.
fn byte(name: &str, is_bare: bool) -> Option<u8> {
    if !is_bare || !(name.starts_with(|c: char| c.is_ascii_digit()) || name.starts_with("b'")) {
        return u8::try_from(single_char(name).filter(char::is_ascii)?).ok();
    }
    let number = name.trim_end_matches("u8").trim_end_matches('\'').replace('_', "");
    let bases = [("0x", 16), (r"b'\x", 16), ("0o", 8), ("0b", 2), ("", 10)];
    let (digits, base) =
        bases.into_iter().find_map(|(prefix, base)| Some((number.strip_prefix(prefix)?, base)))?;
    u8::from_str_radix(digits, base).ok()
}
