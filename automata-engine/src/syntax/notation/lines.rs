//! A text's tokens as lines of pieces, however badly its brackets match. Linear time.

use super::token::{Bracket, Kind, Mark, Token};

/// One token, or a bracket with all that it holds.
#[derive(Clone, Copy)]
pub struct Piece<'t, 'a>(pub &'t [Token<'a>]);

impl<'t, 'a> Piece<'t, 'a> {
    /// Whether it is this punctuation.
    pub fn is(self, mark: Mark) -> bool {
        self.0[0].is(mark)
    }

    /// Its text, if it is a word.
    pub fn word(self) -> Option<&'t str> {
        self.0[0].word()
    }

    /// Its bracket, if it is a group.
    pub fn bracket(self) -> Option<Bracket> {
        match self.0 {
            [Token { kind: Kind::Open(bracket), .. }, _, ..] => Some(*bracket),
            _ => None,
        }
    }

    /// Whether it could be a state: a word, a literal, a group or ∅.
    pub fn is_name(self) -> bool {
        self.0.len() > 1
            || matches!(
                self.0[0].kind,
                Kind::Word(_) | Kind::Quoted(_) | Kind::Mark(Mark::EmptySet)
            )
    }

    /// The number of parts between its commas, if it is in round or angle brackets.
    pub fn arity(self) -> usize {
        if !matches!(self.bracket(), Some(Bracket::Round | Bracket::Angle)) {
            return 0;
        }
        let mut depth = 0_usize;
        let separates = |token: &&Token<'_>| {
            depth += usize::from(matches!(token.kind, Kind::Open(_)));
            depth = depth.saturating_sub(usize::from(matches!(token.kind, Kind::Close(_))));
            depth == 1 && (token.is(Mark::Comma) || token.is(Mark::Semicolon))
        };
        1 + self.0.iter().filter(separates).count()
    }
}

/// The lines that are not blank. A line end inside brackets does not end one.
pub fn lines<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = Vec<Piece<'t, 'a>>> {
    let mut ends: Vec<u32> = (0..tokens.len() as u32).collect();
    let mut open: Vec<(Bracket, usize)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(bracket) => open.push((bracket, at)),
            Kind::Close(bracket) => {
                // A `<` that was never closed was a less-than sign.
                while bracket != Bracket::Angle && matches!(open.last(), Some((Bracket::Angle, _)))
                {
                    open.pop();
                }
                if let Some((_, start)) = open.pop_if(|(opened, _)| *opened == bracket) {
                    ends[start] = at as u32;
                }
            }
            _ => {}
        }
    }
    let mut at = 0;
    std::iter::from_fn(move || {
        let mut line: Vec<Piece<'t, 'a>> = Vec::new();
        while at < tokens.len() {
            let piece = Piece(&tokens[at..=ends[at] as usize]);
            at += piece.0.len();
            if !piece.is(Mark::LineEnd) {
                line.push(piece);
            } else if !line.is_empty() {
                break;
            }
        }
        (!line.is_empty()).then_some(line)
    })
}

/// If `pieces` start with `p -a-> q`, the position of `q`.
pub fn arrow_move(pieces: &[Piece<'_, '_>]) -> Option<usize> {
    const LONGEST: usize = 256;
    let [from, dash, ..] = pieces else { return None };
    if !from.is_name() || !dash.is(Mark::Dash) {
        return None;
    }
    let arrow = pieces.iter().take(LONGEST).position(|piece| piece.is(Mark::Arrow))?;
    let label = &pieces[1..arrow];
    let is_list = !label.windows(2).any(|pair| pair[0].is_name() && pair[1].is_name());
    let is_labelled = label.iter().any(|piece| !piece.is(Mark::Dash));
    (is_list && is_labelled && pieces.get(arrow + 1)?.is_name()).then_some(arrow + 1)
}
