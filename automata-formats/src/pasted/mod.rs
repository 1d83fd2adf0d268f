//! Pasted text: Markdown, LaTeX and the prose around a definition.
//!
//! `unwrap` takes the markup off, and `prose` sifts the notation out of what is left, for the one
//! grammar. `safety` then refuses if a sentence that was skipped may have mattered. Every span is
//! mapped back into the text as it was pasted.

mod formal;
pub(crate) mod markdown;
mod phrases;
mod plain;
mod prose;
mod punctuation;
mod safety;
pub(crate) mod unwrap;

use std::ops::Range;

use automata_engine::support::error::{Diagnostic, Span, Warning};
use automata_engine::support::text::counted;
use automata_engine::syntax::notation::lexer::{self, Setting};
use automata_engine::syntax::notation::{self, Options, Parsed, Token};

pub(crate) use prose::push_part;
use safety::Judge;
use unwrap::{Markup, unwrap};

/// Pasted text and pictures may hold this many bytes.
pub(crate) const LONGEST: usize = 16 << 20;

/// A picture among the text, as the notation's tokens.
pub(crate) struct Figure<'a> {
    pub(crate) place: Range<usize>,
    pub(crate) tokens: Vec<Token<'a>>,
}

/// Why pasted text was refused.
pub(crate) struct Refusal {
    pub(crate) errors: Vec<Diagnostic>,
    /// Whether it had markup or prose at all. If not, the grammar's own errors say more.
    pub(crate) is_pasted: bool,
}

/// The part of a LaTeX document that is typeset, or that we marked for pasting.
fn body(text: &str) -> Range<usize> {
    let between = |open: &str, close: &str| {
        let start = text.find(open)? + open.len();
        Some(start..text[start..].find(close).map_or(text.len(), |end| start + end))
    };
    between("% From here\n", "% to here.")
        .or_else(|| between(r"\begin{document}", r"\end{document}"))
        .unwrap_or(0..text.len())
}

pub(crate) fn read(
    text: &str,
    figure: Option<Figure<'_>>,
    options: Options<'_>,
) -> Result<Parsed, Refusal> {
    let refused = |found: Diagnostic| Refusal { errors: vec![found], is_pasted: true };
    let mut around = text.to_owned();
    if let Some(Figure { place, .. }) = &figure {
        around.replace_range(place.clone(), &"\n".repeat(place.len()));
    }
    let plain = unwrap(&around, body(&around), Markup::Passage)
        .map_err(|found| Refusal { is_pasted: text.contains('\\'), ..refused(found) })?;
    let mut tokens = lexer::tokens(&plain.text, Setting::InProse)
        .map_err(|found| refused(plain.in_source(found)))?;
    let doubts = punctuation::quote(&mut tokens, &plain.text);
    let mut sifted = prose::sift(&tokens, figure.as_ref().map_or(&[], |figure| &figure.tokens));
    let has_prose = sifted.leftovers.iter().any(|left| {
        left.tokens.windows(3).any(|three| three.iter().all(|token| token.word().is_some()))
    });
    let is_pasted = figure.is_some()
        || (!sifted.tokens.is_empty() && (has_prose || sifted.has_phrase))
        || plain.text != text;

    sifted.tokens.iter_mut().for_each(|token| token.span = plain.source_of(token.span));
    let mut whole = sifted.tokens.first().map_or(Span::default(), |token| token.span);
    if let Some(figure) = figure {
        if let Some(second) = sifted.first_move {
            let found = Diagnostic::new(second, "the moves are given here and in the picture")
                .help("keep one of the two");
            return Err(refused(plain.in_source(found)));
        }
        whole = figure.place.into();
        sifted.tokens.splice(..0, figure.tokens);
    }
    let mut parsed = notation::parse(sifted.tokens, whole, options)
        .map_err(|errors| Refusal { errors, is_pasted })?;

    let judge = Judge::new(&parsed.nfa, &plain.text);
    let unsafe_ones = sifted.leftovers.iter().filter_map(|left| judge.check(left).err());
    let errors: Vec<Diagnostic> =
        unsafe_ones.take(20).map(|found| plain.in_source(found)).collect();
    if !errors.is_empty() {
        return Err(Refusal { errors, is_pasted });
    }
    parsed.warnings.extend(doubts.into_iter().map(|found| plain.in_source(found)));
    if let Some((first, rest)) = sifted.leftovers.split_first() {
        let more = if rest.is_empty() {
            String::new()
        } else {
            format!(", and {} like it", counted(rest.len(), "more passage"))
        };
        parsed.warnings.push(plain.in_source(Diagnostic::warning(
            Warning::Skipped,
            first.span(),
            format!("this was skipped as prose{more}"),
        )));
    }
    Ok(parsed)
}
