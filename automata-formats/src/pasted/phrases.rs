//! The usual phrases for the parts: "the start state is p", "q and r are final", "q: … (accepting)".
//!
//! A phrase is a run of roles, values and small words. Any other word ends the run, and is left over.

use automata_engine::syntax::notation::lines::{Piece, lines};
use automata_engine::syntax::notation::vocabulary::{Part, is_among, role};
use automata_engine::syntax::notation::{Bracket, Kind, Mark};

use super::formal::{Names, is_set};

const SMALL_WORDS: &str = "is are be being the a an only its it this both also too as our their set of single sole unique \
    state states s in at input here there one just where with let";
/// With any of these, a sentence may say the opposite of the phrase in it.
pub(super) const HEDGES: &str = "except but unless if or nor neither than besides would were make makes making become becomes swap";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    /// `None` says what a state is not, as "non-final" and "dead" do.
    Role(Option<Part>),
    Value,
    Separator,
    Small,
    Other,
}

/// What a sentence says, and the pieces of it that were not understood.
#[derive(Default)]
pub(super) struct Reading<'t, 'a> {
    pub(super) claims: Vec<(Part, Vec<Piece<'t, 'a>>)>,
    pub(super) left: Vec<Piece<'t, 'a>>,
    /// The part that it names without a value, if it is only a label such as "Final states:".
    pub(super) label: Option<Part>,
}

fn classify(sentence: &[Piece<'_, '_>], at: usize, names: &Names) -> Word {
    let piece = sentence[at];
    let word_at = |at: usize| sentence.get(at).and_then(|piece| piece.word());
    let (before, next) = (at.checked_sub(1).map(|at| sentence[at]), sentence.get(at + 1));
    let next_is = |words: &str| word_at(at + 1).is_some_and(|next| is_among(next, words));
    let follows =
        |words: &str| before.and_then(Piece::word).is_some_and(|word| is_among(word, words));
    let introduces = next.is_some_and(|next| next.is(Mark::Equals)) || next_is("is are");
    let Some(word) = piece.word() else {
        return match &piece.0[0].kind {
            _ if is_set(piece) || piece.bracket() == Some(Bracket::Square) => Word::Value,
            Kind::Quoted(_) => Word::Value,
            // "States (Q):" and "state(s)" only name the part.
            Kind::Open(_)
                if piece.0.len() == 3 && (introduces || piece.0[1].word() == Some("s")) =>
            {
                Word::Small
            }
            Kind::Mark(Mark::Comma) => Word::Separator,
            Kind::Stray(sign) if sign == "&" || sign == "/" => Word::Separator,
            Kind::Stray(sign) if sign == "⊆" => Word::Small,
            Kind::Mark(Mark::Equals | Mark::Dash) => Word::Small,
            _ => Word::Other,
        };
    };
    let ends_clause = word_at(at + 1).is_none() || next_is("state states and or is are too");
    let is_before_name =
        word_at(at + 1).is_some_and(|next| names.has(next)) && word_at(at + 2).is_none();
    let is_denied = sentence[at.saturating_sub(2)..at]
        .iter()
        .filter_map(|piece| piece.word())
        .any(|word| is_among(word, "not non"));
    let is_article =
        ["a", "A", "I"].contains(&word) && word_at(at + 1).is_some() && !next_is("is are and or");
    let is_stated = names.has(word)
        && word_at(at + 1).is_none()
        && (follows("is") || before.is_some_and(|piece| piece.is(Mark::Equals)));
    let of_q = before.is_some_and(|piece| {
        piece.word() == Some("∈") || piece.0[0].kind == Kind::Stray("⊆".into())
    });
    match role(word) {
        _ if is_stated
            && at > 2
            && sentence[..at]
                .iter()
                .rev()
                .take(3)
                .filter_map(|piece| piece.word())
                .any(|word| is_among(word, "state states")) =>
        {
            Word::Value
        }
        Some(part) if ends_clause || is_before_name => {
            Word::Role(Some(part).filter(|_| !is_denied))
        }
        _ if is_among(word, "start starts begin begins starting") && next_is("in at") => {
            Word::Role(Some(Part::Start))
        }
        _ if is_among(word, "end terminal goal") && next_is("state states") => {
            Word::Role(Some(Part::Accept))
        }
        _ if is_among(word, "dead trap sink reject rejecting")
            && ends_clause
            && !names.has(word) =>
        {
            Word::Role(None)
        }
        _ if is_among(word, "alphabet") || (is_among(word, "symbols inputs") && introduces) => {
            Word::Role(Some(Part::Alphabet))
        }
        _ if is_among(word, "over") && next.is_some_and(|next| is_set(*next)) => {
            Word::Role(Some(Part::Alphabet))
        }
        _ if is_among(word, "states")
            && (introduces || next.is_none_or(|next| next.bracket().is_some()))
            && before.and_then(Piece::word).is_none_or(|word| {
                role(word).is_none() && !is_among(word, "end terminal goal dead trap rejecting")
            }) =>
        {
            Word::Role(Some(Part::States))
        }
        _ if is_among(word, "and") => Word::Separator,
        _ if is_article || of_q || word == "∈" || is_among(word, "non not") => Word::Small,
        // In "start state q0 = p", `q0` only names the part.
        _ if next.is_some_and(|next| next.is(Mark::Equals))
            && at > 0
            && word.chars().count() <= 3
            && sentence.get(at + 2).is_some_and(|value| {
                is_set(*value) || value.word().is_some_and(|word| names.has(word))
            }) =>
        {
            Word::Small
        }
        _ if names.has(word) && (word.len() == 1 || !is_among(word, SMALL_WORDS)) => Word::Value,
        _ if names.is_part(word) => Word::Small,
        _ if is_among(word, SMALL_WORDS) => Word::Small,
        _ => Word::Other,
    }
}

/// Some roles and the values that have them.
#[derive(Default)]
struct Phrase {
    roles: Vec<Option<Part>>,
    values: Vec<usize>,
    roles_first: bool,
}

/// Cuts a run into phrases. `None` if a value between two of them could belong to either.
fn phrases(run: &[(usize, Word)]) -> Option<Vec<Phrase>> {
    let mut phrases: Vec<Phrase> = Vec::new();
    let mut groups = run
        .iter()
        .filter(|(_, word)| matches!(word, Word::Role(_) | Word::Value))
        .copied()
        .peekable();
    let is_role = |(_, word): &(usize, Word)| *word != Word::Value;
    let is_separated = |left: usize, right: usize| {
        run[left - run[0].0..right - run[0].0].iter().any(|(_, word)| *word == Word::Separator)
    };
    let mut last = run.first()?.0;
    while let Some((at, word)) = groups.next() {
        let is_whole =
            phrases.last().is_none_or(|open| !open.roles.is_empty() && !open.values.is_empty());
        // "The start is p and q is final": a word that the other kind follows closely opens a phrase.
        let opens = groups
            .peek()
            .is_some_and(|next| is_role(next) != is_role(&(at, word)) && !is_separated(at, next.0));
        let continues =
            phrases.last().is_some_and(|open| open.roles_first == (word == Word::Value));
        if is_whole && (!continues || (opens && is_separated(last, at))) {
            let is_doubtful = continues
                && phrases.last().is_some_and(|open| open.values.len() > 1 && word == Word::Value);
            if is_doubtful {
                return None;
            }
            phrases.push(Phrase { roles_first: word != Word::Value, ..Phrase::default() });
        }
        let open = phrases.last_mut()?;
        match word {
            Word::Role(part) => open.roles.push(part),
            _ => open.values.push(at),
        }
        last = at;
    }
    Some(phrases)
}

/// The roles in a remark that says nothing else, such as "start, accepting" or "this is a final state".
fn roles_in(remark: &[Piece<'_, '_>], names: &Names) -> Option<Vec<Option<Part>>> {
    let words = (0..remark.len()).map(|at| classify(remark, at, names));
    let roles =
        words.filter(|word| !matches!(word, Word::Small | Word::Separator)).map(
            |word| match word {
                Word::Role(part) if part != Some(Part::States) && part != Some(Part::Alphabet) => {
                    Some(part)
                }
                _ => None,
            },
        );
    roles.collect::<Option<Vec<Option<Part>>>>().filter(|roles| !roles.is_empty())
}

impl<'t, 'a> Reading<'t, 'a> {
    fn claim(&mut self, roles: &[Option<Part>], values: &[Piece<'t, 'a>]) {
        self.claims.extend(roles.iter().flatten().map(|&part| (part, values.to_vec())));
    }

    /// Reads the clauses of a remark about `state`, and leaves those that give it no role.
    fn remark(
        &mut self,
        state: Piece<'t, 'a>,
        remark: &[Piece<'t, 'a>],
        names: &Names,
        depth: usize,
    ) {
        let ends = |piece: &Piece<'_, '_>| {
            [Mark::Comma, Mark::Semicolon, Mark::Dash, Mark::Equals]
                .iter()
                .any(|&mark| piece.is(mark))
                || matches!(&piece.0[0].kind, Kind::Stray(sign) if sign == "." || sign == "!")
        };
        let is_prefix = |at: usize| {
            remark[at].is(Mark::Dash)
                && at > 0
                && remark[at - 1].word().is_some_and(|word| is_among(word, "non"))
        };
        let (mut start, mut has_left) = (0, false);
        for at in 0..=remark.len() {
            let group = remark.get(at).filter(|piece| {
                depth < 2
                    && matches!(piece.bracket(), Some(Bracket::Round | Bracket::Square))
                    && (remark.get(at + 1).is_none_or(ends)
                        || piece
                            .0
                            .iter()
                            .filter_map(|token| token.word())
                            .any(|word| role(word).is_some()))
            });
            if group.is_none() && remark.get(at).is_some_and(|piece| !ends(piece) || is_prefix(at))
            {
                continue;
            }
            match roles_in(&remark[start..at], names) {
                Some(roles) => self.claim(&roles, &[state]),
                None if start < at => {
                    self.left.extend((!std::mem::replace(&mut has_left, true)).then_some(state));
                    self.left.extend(&remark[start..at]);
                }
                None => {}
            }
            if let Some(group) = group {
                self.remark(
                    state,
                    &lines(&group.0[1..group.0.len() - 1])
                        .flatten()
                        .collect::<Vec<Piece<'t, 'a>>>(),
                    names,
                    depth + 1,
                );
            }
            start = at + 1;
        }
    }
}

/// Reads a line such as "q2: has seen ab (accepting)", under a `label` such as "Final states:".
pub(super) fn listed_state<'t, 'a>(
    line: &[Piece<'t, 'a>],
    label: Option<Part>,
    names: &Names,
) -> Option<Reading<'t, 'a>> {
    let line = if line.len() > 2 && line[0].word().is_some_and(|word| is_among(word, "state")) {
        &line[1..]
    } else {
        line
    };
    let (&state, remark) = line.split_first()?;
    let is_value = |at: usize| classify(line, at, names) == Word::Value;
    let has_remark = remark.first().is_some_and(|next| {
        next.is(Mark::Equals) || next.is(Mark::Dash) || next.bracket() == Some(Bracket::Round)
    });
    let is_list = |rest: &[Piece<'_, '_>]| {
        (1..=rest.len()).all(|at| is_value(at) || line[at].is(Mark::Comma))
    };
    let mut reading = Reading::default();
    if label.is_some() && is_value(0) && is_list(remark) {
        let values: Vec<Piece<'t, 'a>> =
            line.iter().copied().filter(|piece| piece.is_name()).collect();
        reading.claim(&[label.filter(|&part| part != Part::States)], &values);
    } else if has_remark
        && is_value(0)
        && names.has(state.word()?)
        && !(2..line.len()).any(|at| {
            is_value(at) && line[at - 1].is(Mark::Comma) && line[at - 2].bracket().is_some()
        })
    {
        reading.claim(&[label.filter(|&part| part != Part::States)], &[state]);
        reading.remark(state, remark, names, 0);
    } else {
        return None;
    }
    Some(reading)
}

/// Reads the phrases of one sentence. None spans one of the `gaps`, where a formula was taken out.
pub(super) fn read<'t, 'a>(
    sentence: &[Piece<'t, 'a>],
    gaps: &[usize],
    names: &Names,
) -> Reading<'t, 'a> {
    let mut reading = Reading::default();
    if sentence.iter().filter_map(|piece| piece.word()).any(|word| is_among(word, HEDGES)) {
        return Reading { left: sentence.to_vec(), ..reading };
    }
    let mut words: Vec<(usize, Word)> =
        (0..sentence.len()).map(|at| (at, classify(sentence, at, names))).collect();
    let mut is_read = vec![false; sentence.len()];
    for at in 1..sentence.len() {
        let is_remark = sentence[at].bracket() == Some(Bracket::Round)
            && words[at].1 == Word::Other
            && words[at - 1].1 == Word::Value;
        if is_remark {
            let claims = reading.claims.len();
            reading.remark(sentence[at - 1], &sentence[at..=at], names, 0);
            (is_read[at - 1], is_read[at], words[at].1) =
                (reading.claims.len() > claims, true, Word::Small);
        }
    }
    let runs = words.split(|(_, word)| *word == Word::Other);
    for run in runs.flat_map(|run| run.chunk_by(|_, (next, _)| gaps.binary_search(next).is_err())) {
        let found = phrases(run).unwrap_or_default();
        let is_denied = run
            .iter()
            .any(|&(at, _)| sentence[at].word().is_some_and(|word| is_among(word, "not")));
        // "The states after p are final" is not about p.
        let is_object = |phrase: &Phrase| {
            let lead = &run[..phrase.values[0] - run[0].0];
            !phrase.roles_first
                && run[0].0 > 0
                && !lead.iter().any(|&(at, word)| {
                    word == Word::Separator
                        || sentence[at].is(Mark::Equals)
                        || sentence[at].word().is_some_and(|word| is_among(word, "where with"))
                })
                && sentence[run[0].0 - 1]
                    .word()
                    .is_none_or(|word| !is_among(word, "that so then finally note assume suppose"))
        };
        for phrase in found.iter().filter(|phrase| !phrase.roles.is_empty()) {
            if phrase.values.is_empty() {
                reading.label = phrase.roles[0]
                    .filter(|_| run.last().is_some_and(|last| last.0 + 1 == sentence.len()));
                continue;
            }
            if is_object(phrase) || (is_denied && !phrase.roles.contains(&None)) {
                continue;
            }
            reading.claim(
                &phrase.roles,
                &phrase.values.iter().map(|&at| sentence[at]).collect::<Vec<Piece<'t, 'a>>>(),
            );
            phrase.values.iter().for_each(|&at| is_read[at] = true);
        }
        if run.iter().all(|&(at, word)| word != Word::Value || is_read[at])
            && run.iter().any(|&(at, _)| is_read[at])
        {
            run.iter().for_each(|&(at, _)| is_read[at] = true);
        }
    }
    if words.iter().any(|&(at, word)| word == Word::Other || (word == Word::Value && !is_read[at]))
    {
        reading.left.extend(
            sentence.iter().zip(is_read).filter(|(_, is_read)| !is_read).map(|(piece, _)| piece),
        );
    }
    reading
}
