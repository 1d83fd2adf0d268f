//! Mata's `@NFA-explicit` format: a line a move, `source symbol target`. Linear time.

use std::borrow::Cow;
use std::ops::Range;

use automata_engine::model::draft::Draft;
use automata_engine::model::ids::{StateId, SymbolId};
use automata_engine::model::nfa::Nfa;
use automata_engine::support::error::{Diagnostic, Warning};
use automata_engine::support::interner::Interner;
use automata_engine::support::names::suggest;
use automata_engine::support::text::printable;

use crate::document::Document;

pub(crate) fn is_mata(text: &str) -> bool {
    let mut lines =
        text.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.next().is_some_and(|line| {
        ["@", "%Initial", "%Final", "%Alphabet", "%States"]
            .iter()
            .any(|start| line.starts_with(start))
    })
}

struct Token<'a> {
    text: Cow<'a, str>,
    is_quoted: bool,
    span: Range<usize>,
}

impl Token<'_> {
    fn refuse_formula(&self, help: &str) -> Result<(), Diagnostic> {
        let is_formula = self.text.contains(['!', '&', '|', '(', ')'])
            || ["\\true", "\\false"].contains(&&*self.text);
        if is_formula && !self.is_quoted {
            return Err(Diagnostic::new(self.span.clone(), "formulas are not supported").help(help));
        }
        Ok(())
    }
}

/// Reads the tokens of the line at `*at`. A backslash at its end continues it.
fn line<'a>(text: &'a str, at: &mut usize, tokens: &mut Vec<Token<'a>>) -> Result<(), Diagnostic> {
    let is_blank = |c: char| (c.is_whitespace() && c != '\n') || c == '\u{feff}' || c == '\u{200b}';
    tokens.clear();
    loop {
        let rest = text[*at..].trim_start_matches(is_blank);
        let start = text.len() - rest.len();
        let line_length = || rest.find('\n').map_or(rest.len(), |end| end + 1);
        if rest.is_empty() || rest.starts_with(['\n', '#']) {
            *at = start + line_length();
            return Ok(());
        }
        if rest.starts_with('\\') && rest[1..].trim_start_matches(is_blank).starts_with('\n') {
            *at = start + line_length();
            continue;
        }
        let is_quoted = rest.starts_with('"');
        let (value, length) = if is_quoted {
            quoted(rest).ok_or_else(|| {
                Diagnostic::new(start..start + 1, "this quote is empty or never closed")
            })?
        } else {
            let length =
                rest.find(|c: char| c == '\n' || c == '#' || is_blank(c)).unwrap_or(rest.len());
            let continues = rest[..length].ends_with('\\')
                && rest[length..].trim_start_matches(is_blank).starts_with('\n');
            let length = length - usize::from(continues);
            (Cow::Borrowed(&rest[..length]), length)
        };
        *at = start + length;
        tokens.push(Token { text: value, is_quoted, span: start..*at });
    }
}

/// Only `\"` is an escape, as in Mata, where any other backslash stands for itself.
fn quoted(text: &str) -> Option<(Cow<'_, str>, usize)> {
    let mut value = String::new();
    let mut chars = text.char_indices().skip(1).take_while(|&(_, c)| c != '\n');
    loop {
        match chars.next()? {
            (at, '"') => return (!value.is_empty()).then_some((Cow::Owned(value), at + 1)),
            (_, '\\') => match chars.next()?.1 {
                '"' => value.push('"'),
                other => value.extend(['\\', other]),
            },
            (_, c) => value.push(c),
        }
    }
}

#[derive(Default)]
struct Section<'a> {
    draft: Draft,
    states: Interner,
    symbols: Interner,
    accepting: Vec<usize>,
    declared: Option<Interner>,
    epsilon: Vec<Cow<'a, str>>,
    first_uses: Vec<Range<usize>>,
}

impl<'a> Section<'a> {
    fn state(&mut self, token: &Token<'_>) -> Result<StateId, Diagnostic> {
        token.refuse_formula("list the states, with spaces between them")?;
        Ok(StateId::new(self.states.intern(&token.text)))
    }

    fn key(&mut self, key: &Token<'a>, values: &[Token<'a>]) -> Result<(), Diagnostic> {
        let mut states = || {
            let listed = values.iter().filter(|token| token.is_quoted || token.text != "|");
            listed.map(|token| self.state(token)).collect::<Result<Vec<StateId>, Diagnostic>>()
        };
        match &*key.text {
            "%Initial" => {
                let starts = states()?;
                self.draft.starts.extend(starts);
            }
            "%Final" => {
                let accepting = states()?;
                self.accepting.extend(accepting.into_iter().map(StateId::index));
            }
            "%States" | "%States-enum" => _ = states()?,
            "%Alphabet" | "%Alphabet-enum" => {
                let declared = self.declared.get_or_insert_default();
                values.iter().for_each(|token| _ = declared.intern(&token.text));
            }
            "%Epsilon" => self.epsilon.extend(values.iter().map(|token| token.text.clone())),
            "%Alphabet-auto" | "%Alphabet-numbers" | "%States-auto" | "%Name" => {}
            other => {
                let known = [
                    "%Initial",
                    "%Final",
                    "%Alphabet-auto",
                    "%Alphabet-enum",
                    "%States-enum",
                    "%Epsilon",
                ];
                return Err(Diagnostic::new(
                    key.span.clone(),
                    format!("the key `{}` is not supported", printable(other)),
                )
                .help(suggest(other, "keys", known.into_iter())));
            }
        }
        Ok(())
    }

    fn transition(&mut self, [from, on, to]: &[Token<'a>; 3]) -> Result<(), Diagnostic> {
        on.refuse_formula("write a line for each symbol, or put this one in quotes")?;
        let symbol = self.symbols.intern(&on.text);
        if symbol == self.first_uses.len() {
            self.first_uses.push(on.span.clone());
        }
        let transition = (self.state(from)?, Some(SymbolId::new(symbol)), self.state(to)?);
        self.draft.transitions.push(transition);
        Ok(())
    }

    /// Keys may follow the moves, so ε and a declared Σ are applied last.
    fn finish(mut self) -> Result<Nfa, Diagnostic> {
        let mut alphabet = Interner::default();
        let is_symbol = |name: &&str| self.epsilon.iter().all(|epsilon| epsilon != name);
        self.declared
            .as_ref()
            .unwrap_or(&self.symbols)
            .iter()
            .filter(is_symbol)
            .for_each(|name| _ = alphabet.intern(name));
        let mut renumbered: Vec<Option<SymbolId>> = Vec::new();
        for (name, span) in self.symbols.iter().zip(self.first_uses) {
            renumbered.push(alphabet.get(name).map(SymbolId::new));
            if is_symbol(&name) && alphabet.get(name).is_none() {
                return Err(Diagnostic::new(
                    span,
                    format!("symbol `{}` is not in Σ", printable(name)),
                )
                .help(suggest(name, "Σ", alphabet.iter())));
            }
        }
        self.draft
            .transitions
            .iter_mut()
            .for_each(|(_, on, _)| *on = on.and_then(|on| renumbered[on.index()]));
        self.draft.accepting = vec![false; self.states.names.len()];
        self.accepting.iter().for_each(|&state| self.draft.accepting[state] = true);
        self.draft.names = self.states.names;
        let alphabet = alphabet.into_sorted_alphabet(&mut self.draft);
        Ok(self.draft.finish(alphabet))
    }
}

pub(crate) fn read(text: &str) -> Result<Document, Diagnostic> {
    let mut section = Section::default();
    let mut header: Option<Range<usize>> = None;
    let mut tokens: Vec<Token<'_>> = Vec::new();
    let mut at = 0;
    while at < text.len() {
        line(text, &mut at, &mut tokens)?;
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { continue };
        let refuse =
            |message: String| Err(Diagnostic::new(first.span.start..last.span.end, message));
        match (first.text.chars().next().filter(|_| !first.is_quoted), &header) {
            (Some('@'), Some(_)) => {
                return refuse("this starts a second automaton; a file holds one".to_owned());
            }
            (Some('@'), None)
                if ["@NFA-explicit", "@NFA"].contains(&&*first.text) && tokens.len() == 1 =>
            {
                header = Some(first.span.clone())
            }
            (Some('@'), None) => {
                return refuse(format!(
                    "`{}` is not supported; only `@NFA-explicit` and `@NFA` are",
                    printable(&text[first.span.start..last.span.end])
                ));
            }
            (_, None) => return refuse("a Mata file starts with `@NFA-explicit`".to_owned()),
            (Some('%'), _) => section.key(first, &tokens[1..])?,
            _ => match tokens[..].try_into() {
                Ok(three) => section.transition(three)?,
                Err(_) => {
                    return refuse(format!(
                        "expected `source symbol target`, found {}",
                        automata_engine::support::text::counted(tokens.len(), "token")
                    ));
                }
            },
        }
    }
    let no_start = section.draft.starts.is_empty().then(|| {
        let message = "no state is initial, so no word is accepted";
        Diagnostic::warning(Warning::LikelySlip, header.unwrap_or_default(), message)
            .help("add an `%Initial` line")
            .locate(text)
    });
    Ok(Document { warnings: no_start.into_iter().collect(), ..Document::of(section.finish()?) })
}
