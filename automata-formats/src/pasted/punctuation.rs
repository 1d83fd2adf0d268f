//! Punctuation that is a symbol, unquoted: `Σ = {+, -}`, or a column headed `/`.

use std::collections::HashMap;

use automata_engine::support::error::{Diagnostic, Span, Warning};
use automata_engine::syntax::notation::{Bracket, Kind, Mark, Token};

/// `$`, `!`, `&` and `^` are left out, since some courses write ε so.
const SIGNS: [&str; 8] = ["+", "-", "*", "/", ".", "@", "%", "#"];

/// Quotes each sign that a set or a table's header declares, wherever a symbol may stand.
/// Gives a warning for one that only a header has, and that may mean something else there.
pub(super) fn quote(tokens: &mut [Token<'_>], text: &str) -> Vec<Diagnostic> {
    let mut declared: HashMap<&str, Option<Span>> = HashMap::new();
    let mut places: Vec<(usize, &str)> = Vec::new();
    let (mut rows, mut has_bar, mut in_set) = (0, false, false);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Mark(Mark::LineEnd) => rows += usize::from(std::mem::take(&mut has_bar)),
            Kind::Mark(Mark::Bar) => has_bar = true,
            Kind::Open(bracket) => in_set = bracket == Bracket::Curly && rows == 0,
            Kind::Close(_) => in_set = false,
            _ => {}
        }
        let Some(&sign) =
            SIGNS.iter().find(|&&sign| text.get(token.span.start..token.span.end) == Some(sign))
        else {
            continue;
        };
        let (Some(before), Some(after)) = (tokens[..at].last(), tokens.get(at + 1)) else {
            continue;
        };
        let is_member = (before.is(Mark::Comma) || before.kind == Kind::Open(Bracket::Curly))
            && (after.is(Mark::Comma) || matches!(after.kind, Kind::Close(_)))
            && (before.is(Mark::Comma) || after.is(Mark::Comma));
        let is_spaced = text[..token.span.start].ends_with([' ', '`']);
        let is_heading = has_bar
            && rows == 0
            && (after.is(Mark::Bar) || after.is(Mark::LineEnd))
            && (before.is(Mark::Bar)
                || (is_spaced && before.word().is_some_and(|word| word.len() > 1)));
        if is_member && in_set {
            declared.insert(sign, None);
        } else if is_heading {
            declared.entry(sign).or_insert(Some(token.span));
        }
        places.extend((is_member || is_heading).then_some((at, sign)));
    }
    for (at, sign) in places.into_iter().filter(|(_, sign)| declared.contains_key(sign)) {
        tokens[at].kind = Kind::Quoted(sign.into());
    }
    let doubtful = [("*", "any symbol"), ("-", "ε"), ("#", "ε"), (".", "any symbol")];
    let warning = |(sign, other): (&str, &str)| {
        let message = format!("`{sign}` is read as a symbol here, and not as {other}");
        let found = Diagnostic::warning(Warning::DoubtfulSign, (*declared.get(sign)?)?, message);
        Some(
            found.help(format!(
                "write `'{sign}'` to say so; `Σ` is any symbol, and `ε` the empty word"
            )),
        )
    };
    doubtful.into_iter().filter_map(warning).collect()
}
