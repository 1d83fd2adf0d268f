//! Sifting the notation out of prose: formulas and tables pass, and phrases become named parts.

use std::collections::HashSet;

use automata_engine::support::error::Span;
use automata_engine::syntax::notation::lines::{Piece, lines};
use automata_engine::syntax::notation::vocabulary::{Part, is_among};
use automata_engine::syntax::notation::{Bracket, Kind, Mark, Token};

use super::formal::{Names, is_set};
use super::phrases::{self, Reading};
use super::safety::Leftover;

type Line<'t, 'a> = Vec<Piece<'t, 'a>>;

#[derive(Default)]
pub(super) struct Sifted<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) leftovers: Vec<Leftover<'a>>,
    /// Where the first move or table stands.
    pub(super) first_move: Option<Span>,
    /// Whether some phrase was read.
    pub(super) has_phrase: bool,
}

/// Appends `part = {…}`, with every token that is not in `members` placed at `span`.
pub(crate) fn push_part<'a>(
    tokens: &mut Vec<Token<'a>>,
    part: Part,
    members: impl IntoIterator<Item = Vec<Token<'a>>>,
    span: Span,
) {
    let key = match part {
        Part::States => "states",
        Part::Alphabet => "alphabet",
        Part::Start => "start",
        _ => "accept",
    };
    let token = |kind: Kind<'a>| Token { kind, span };
    tokens.extend([Kind::Word(key.into()), Kind::Mark(Mark::Equals)].map(token));
    let mut members: Vec<Vec<Token<'a>>> = members.into_iter().collect();
    if members.len() == 1 {
        tokens.append(&mut members[0]);
    } else {
        tokens.push(token(Kind::Open(Bracket::Curly)));
        tokens.extend(
            members
                .into_iter()
                .flat_map(|member| member.into_iter().chain([token(Kind::Mark(Mark::Comma))])),
        );
        tokens.push(token(Kind::Close(Bracket::Curly)));
    }
    tokens.push(token(Kind::Mark(Mark::LineEnd)));
}

fn is_stray(piece: &Piece<'_, '_>, signs: &str) -> bool {
    matches!(&piece.0[0].kind, Kind::Stray(sign) if signs.contains(sign.as_ref()))
}

/// `line` without its bullet or number.
fn without_bullet<'l, 't, 'a>(line: &'l [Piece<'t, 'a>]) -> &'l [Piece<'t, 'a>] {
    let is_number = |word: &str| {
        word.len() <= 3
            && (word.bytes().all(|byte| byte.is_ascii_digit())
                || is_among(word, "a b c d e f i ii iii iv v"))
    };
    match line {
        [bullet, rest @ ..]
            if bullet.is(Mark::Dash) || bullet.is(Mark::Star) || is_stray(bullet, "+•◦·▪●") =>
        {
            rest
        }
        [number, end, rest @ ..]
            if number.word().is_some_and(is_number)
                && (is_stray(end, ".") || end.0[0].kind == Kind::Close(Bracket::Round)) =>
        {
            rest
        }
        [number, rest @ ..]
            if number.0.len() == 3
                && number.bracket() == Some(Bracket::Round)
                && number.0[1].word().is_some_and(is_number) =>
        {
            rest
        }
        _ => line,
    }
}

/// Whether a sentence was wrapped between these lines.
fn runs_on(above: &[Piece<'_, '_>], below: &[Piece<'_, '_>]) -> bool {
    let is = |piece: Option<&Piece<'_, '_>>, words: &str| {
        piece.and_then(|piece| piece.word()).is_some_and(|word| {
            word.len() > 1 && word.chars().all(char::is_lowercase) && is_among(word, words)
        })
    };
    let assigns = above.last().is_some_and(|last| last.is(Mark::Equals))
        && below.first().is_some_and(|next| is_set(*next));
    without_bullet(below).len() == below.len()
        && (assigns
            || is(above.last(), "is are the of an only in to from on except and")
            || is(below.first(), "state states is are and or to for if except"))
}

struct Sifter<'t, 'a> {
    names: Names,
    sifted: Sifted<'a>,
    /// "p is final. q is final." is one statement of F, and a bulleted Σ is one too.
    gathered: [(Part, Vec<Piece<'t, 'a>>); 2],
    /// What the last line was a label for.
    label: Option<Part>,
}

/// `known` are the names of a picture that stood among this prose.
pub(super) fn sift<'a>(tokens: &[Token<'a>], known: &[Token<'_>]) -> Sifted<'a> {
    let all: Vec<Line<'_, 'a>> = lines(tokens).collect();
    let has_bar: Vec<bool> =
        all.iter().map(|line| line.iter().any(|piece| piece.is(Mark::Bar))).collect();
    let is_row = |at: usize| {
        has_bar[at] && (has_bar.get(at + 1) == Some(&true) || (at > 0 && has_bar[at - 1]))
    };
    let gathered = [Part::Accept, Part::Alphabet].map(|part| (part, Vec::new()));
    let mut sifter =
        Sifter { names: Names::default(), sifted: Sifted::default(), gathered, label: None };
    all.iter().for_each(|line| sifter.names.gather(line));
    known.iter().filter_map(Token::word).for_each(|name| sifter.names.add(name));
    let mut at = 0;
    while at < all.len() {
        if is_row(at) {
            sifter.pass(&all[at], true);
        } else {
            let mut line = without_bullet(&all[at]).to_vec();
            while at + 1 < all.len() && !is_row(at + 1) && runs_on(&line, &all[at + 1]) {
                at += 1;
                line.extend(&all[at]);
            }
            sifter.line(&line);
        }
        at += 1;
    }
    for (part, values) in sifter.gathered.clone() {
        sifter.state(part, &values);
    }
    sifter.sifted
}

impl<'t, 'a> Sifter<'t, 'a> {
    fn pass(&mut self, pieces: &[Piece<'t, 'a>], is_move: bool) {
        let tokens = &mut self.sifted.tokens;
        tokens.extend(pieces.iter().flat_map(|piece| piece.0).cloned());
        let (first, end) = (pieces[0].0[0].span, tokens[tokens.len() - 1].span.end);
        tokens.push(Token { kind: Kind::Mark(Mark::LineEnd), span: (end..end).into() });
        self.sifted.first_move = self.sifted.first_move.or(is_move.then_some(first));
    }

    fn state(&mut self, part: Part, values: &[Piece<'t, 'a>]) {
        let mut seen = HashSet::<&str>::new();
        let distinct =
            values.iter().filter(|value| value.word().is_none_or(|word| seen.insert(word)));
        if let Some(first) = values.first() {
            push_part(
                &mut self.sifted.tokens,
                part,
                distinct.map(|value| value.0.to_vec()),
                first.0[0].span,
            );
        }
    }

    fn take(&mut self, reading: Reading<'t, 'a>, entries: Vec<Vec<Token<'a>>>) {
        self.sifted.has_phrase |= !reading.claims.is_empty();
        for (part, values) in reading.claims {
            match self.gathered.iter_mut().find(|(gathered, _)| *gathered == part) {
                Some((_, all)) if !values.iter().any(|value| is_set(*value)) => all.extend(values),
                _ => self.state(part, &values),
            }
        }
        if reading.left.iter().any(|piece| !piece.is(Mark::Comma) && !piece.is(Mark::Equals)) {
            let tokens = reading.left.iter().flat_map(|piece| piece.0).cloned().collect();
            self.sifted.leftovers.push(Leftover { tokens, entries });
        }
    }

    fn line(&mut self, line: &[Piece<'t, 'a>]) {
        let is_formal =
            |at: usize| self.names.entry_end(line, at).or_else(|| self.names.part_end(line, at));
        if let Some(reading) =
            phrases::listed_state(line, self.label, &self.names).filter(|_| is_formal(0).is_none())
        {
            return self.take(reading, Vec::new());
        }
        self.label = None;
        for sentence in line.split(|piece| is_stray(piece, ".?!") || piece.is(Mark::Semicolon)) {
            let (mut rest, mut at) = (Line::new(), 0);
            let (mut entries, mut gaps): (Vec<Vec<Token<'a>>>, Vec<usize>) = Default::default();
            while at < sentence.len() {
                let entry = self.names.entry_end(sentence, at);
                match entry.or_else(|| self.names.part_end(sentence, at)) {
                    Some(end) => {
                        let holds_moves = sentence[at..end].iter().any(|piece| {
                            piece
                                .0
                                .iter()
                                .skip(1)
                                .any(|token| token.kind == Kind::Open(Bracket::Round))
                        });
                        self.pass(&sentence[at..end], entry.is_some() || holds_moves);
                        let tokens = sentence[at..end].iter().flat_map(|piece| piece.0).cloned();
                        entries.extend(entry.map(|_| tokens.collect()));
                        gaps.push(rest.len());
                        at = end;
                    }
                    None => {
                        rest.push(sentence[at]);
                        at += 1;
                    }
                }
            }
            let reading = phrases::read(&rest, &gaps, &self.names);
            self.label = reading.label.filter(|_| rest.len() == sentence.len());
            self.take(reading, entries);
        }
    }
}
