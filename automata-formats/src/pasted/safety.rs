//! Whether a sentence that was not understood can be skipped. In doubt it cannot.

use std::collections::HashMap;

use automata_engine::model::signs::{Convention, convention, folded};
use automata_engine::support::error::{Diagnostic, Span};
use automata_engine::syntax::notation::vocabulary::{Part, is_among, role};
use automata_engine::syntax::notation::{Bracket, Kind, Mark, Token};
use automata_engine::{Nfa, StateId, SymbolId};

use super::phrases::HEDGES;

const MOVES: &str = "go goes going goto lead leads leading move moves moving moved transition \
    transitions return returns back jump jumps switch switches send sends map maps edge edges arrow \
    arrows arc arcs enter enters reach reaches toggle toggles flip flips advance advances change \
    changes reset resets";
const LOOPS: &str = "stay stays staying remain remains loop loops looping keep keeps";
const THE_REST: &str = "other others otherwise else remaining rest unlisted missing unspecified \
    omitted except itself always";
const NOWHERE: &str = "dead trap sink reject rejects rejecting error undefined empty nowhere";
const EVERY: &str = "every each all any";

/// A sentence, or what is left of one.
pub(super) struct Leftover<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    /// The entries of δ that stood in it, which the rest may qualify.
    pub(super) entries: Vec<Vec<Token<'a>>>,
}

impl Leftover<'_> {
    pub(super) fn span(&self) -> Span {
        let spans = || self.tokens.iter().map(|token| token.span);
        spans().min().unwrap_or_default().to(spans().max().unwrap_or_default())
    }
}

/// The words of some tokens, and the states and symbols among them, in order.
struct Sentence<'t> {
    words: Vec<&'t str>,
    states: Vec<StateId>,
    symbols: Vec<Option<SymbolId>>,
}

impl Sentence<'_> {
    fn says(&self, any: &str) -> bool {
        self.words.iter().any(|word| is_among(word, any))
    }

    fn has_verb(&self) -> bool {
        self.says(MOVES) || self.says(LOOPS)
    }
}

pub(super) struct Judge<'n> {
    nfa: &'n Nfa,
    states: HashMap<String, StateId>,
    /// The text that the tokens' spans point into.
    text: &'n str,
    /// Whether every state has a move on every symbol.
    is_total: bool,
}

impl<'n> Judge<'n> {
    pub(super) fn new(nfa: &'n Nfa, text: &'n str) -> Self {
        let named = |state: StateId| (folded(nfa.name(state)).into_owned(), state);
        let is_full = |state: StateId| {
            nfa.alphabet().symbols().all(|on| !nfa.delta(state, Some(on)).is_empty())
        };
        Self {
            nfa,
            states: nfa.states().map(named).collect(),
            text,
            is_total: nfa.states().all(is_full),
        }
    }

    fn state(&self, word: &str) -> Option<StateId> {
        self.states.get(folded(word).as_ref()).copied()
    }

    fn sentence<'t>(&self, tokens: &'t [Token<'_>]) -> Sentence<'t> {
        let words: Vec<&str> = tokens
            .iter()
            .flat_map(|token| match &token.kind {
                Kind::Word(text) | Kind::Quoted(text) => text.split(' ').collect(),
                _ => Vec::new(),
            })
            .collect();
        let is_noun = |next: &&str| {
            next.len() > 2
                && !["and are", MOVES, LOOPS].iter().any(|words| is_among(next, words))
                && self.state(next).is_none()
        };
        let is_article = |at: usize| {
            ["a", "A", "I"].contains(&words[at]) && words.get(at + 1).is_some_and(is_noun)
        };
        let named = || (0..words.len()).filter(|&at| !is_article(at)).map(|at| words[at]);
        let symbol = |word: &str| {
            let is_epsilon = word != "∈" && convention(word) == Some(Convention::EmptyWord);
            self.nfa.alphabet().symbol(&folded(word)).map(Some).or(is_epsilon.then_some(None))
        };
        let states = named().filter_map(|word| self.state(word)).collect();
        Sentence { symbols: named().filter_map(symbol).collect(), states, words }
    }

    /// Whether δ already has the moves that a sentence with these names could state.
    fn is_known(&self, sentence: &Sentence<'_>) -> bool {
        const MOST_NAMES: usize = 256;
        let (Sentence { states, symbols, .. }, alphabet) = (sentence, self.nfa.alphabet());
        let Some(&from) = states.first() else { return false };
        let targets = if states.iter().all(|&to| to == from) { &states[..1] } else { &states[1..] };
        // A name that is only repeated is no target, unless the sentence ends with it.
        let has = |on: Option<SymbolId>| {
            let mut meant = targets
                .iter()
                .enumerate()
                .filter(|&(at, &to)| to != from || at + 1 == targets.len());
            meant.all(|(_, &to)| self.nfa.delta(from, on).contains(to))
        };
        states.len() <= MOST_NAMES
            && match symbols[..] {
                [] => alphabet.len() <= MOST_NAMES && alphabet.symbols().map(Some).all(has),
                _ => symbols.iter().copied().all(has),
            }
    }

    /// Whether `remark` only says again, in words, what the entry beside it says.
    fn restates(&self, remark: &Sentence<'_>, entry: &[Token<'_>]) -> bool {
        let entry = self.sentence(entry);
        let ([from, ..], [on]) = (&entry.states[..], &entry.symbols[..]) else { return false };
        let reaches = |to: StateId| self.nfa.delta(*from, *on).contains(to);
        let is_about_the_move = match remark.states[..] {
            [first, ..] if first == *from => !remark.says(LOOPS) || reaches(first),
            [_] => remark.symbols.is_empty() && !remark.says(LOOPS),
            _ => false,
        };
        is_about_the_move
            && remark.symbols.iter().all(|symbol| symbol == on)
            && remark.states.iter().all(|&state| state == *from || reaches(state))
            && !remark.says(EVERY)
            && !remark.says("if unless when whenever back ∈")
    }

    fn plays(&self, state: StateId, part: Part) -> bool {
        match part {
            Part::Start => self.nfa.starts().contains(state),
            _ => self.nfa.is_accepting(state),
        }
    }

    fn has_role(&self, word: &str, part: Part) -> bool {
        self.state(word).is_some_and(|state| self.plays(state, part))
    }

    /// Whether it gives a state a role. "The final state q" gives none that q has already.
    fn may_give_role(&self, sentence: &Sentence<'_>) -> bool {
        let words = &sentence.words;
        let is_plain = !sentence.says(HEDGES)
            && !sentence.says("not non no never states")
            && sentence.states.len() == 1;
        let is_news = |at: usize| match role(words[at]) {
            Some(part) => {
                let mut after =
                    words[at + 1..].iter().take(2).filter(|word| !is_among(word, "state"));
                let is_said_of = |name: &&str| self.has_role(name, part);
                !(after.next().is_some_and(is_said_of)
                    || (is_plain && self.plays(sentence.states[0], part)))
            }
            None => is_among(words[at], "starts begins"),
        };
        let is_about_all = sentence.says("all every each other remaining")
            && sentence.says("state states")
            && !sentence.says("non not");
        (!sentence.states.is_empty() || is_about_all) && (0..words.len()).any(is_news)
    }

    /// Whether it follows from the five parts, as `E(q) = {…}` and `q0 ∈ Q` do.
    fn is_derived(&self, tokens: &[Token<'_>], sentence: &Sentence<'_>) -> bool {
        let is_closure = tokens.windows(5).take(3).any(|five| {
            five[0].word().is_some_and(|name| name == "E" || is_among(name, "eclose closure"))
                && five[1].kind == Kind::Open(Bracket::Round)
                && five[4].is(Mark::Equals)
        });
        match sentence.words[..] {
            [state, "∈", "Q"] => self.has_role(state, Part::Start),
            [state, "∈", "F"] => self.has_role(state, Part::Accept),
            _ => is_closure && !sentence.has_verb(),
        }
    }

    fn is_state(&self, token: &Token<'_>) -> bool {
        token.word().is_some_and(|word| self.state(word).is_some())
    }

    fn is_sign(&self, token: &Token<'_>) -> bool {
        token.is(Mark::Arrow)
            || token.is(Mark::Bar)
            || (token.is(Mark::Star) && !self.text[..token.span.start].ends_with('`'))
            || (token.is(Mark::Equals) && self.text[token.span.start..].starts_with('='))
    }

    fn prose_length(&self, sentence: &Sentence<'_>) -> usize {
        let is_prose = |word: &&&str| {
            word.len() > 1 && word.chars().all(char::is_alphabetic) && self.state(word).is_none()
        };
        sentence.words.iter().filter(is_prose).count()
    }

    /// Whether it may be notation that was not understood.
    fn is_formula(&self, tokens: &[Token<'_>], sentence: &Sentence<'_>) -> bool {
        let is_operand = |token: &Token<'_>| {
            self.is_state(token)
                || matches!(token.kind, Kind::Close(_) | Kind::Open(Bracket::Curly))
        };
        let has_signs = tokens.windows(2).any(|pair| {
            (self.is_sign(&pair[0]) && is_operand(&pair[1]))
                || (is_operand(&pair[0])
                    && self.is_sign(&pair[1])
                    && (self.is_state(&pair[0]) || !pair[1].is(Mark::Star)))
        });
        let has_list = tokens.windows(3).any(|three| match three[0].kind {
            Kind::Open(bracket) => {
                self.is_state(&three[1]) && (bracket == Bracket::Curly || three[2].is(Mark::Comma))
            }
            _ => false,
        });
        let prose = self.prose_length(sentence);
        let is_cited = prose > 3 && !sentence.symbols.is_empty() && self.is_known(sentence);
        !sentence.states.is_empty() && (has_signs || prose == 0 || (has_list && !is_cited))
    }

    /// Whether its words may describe one move.
    fn describes_move(&self, tokens: &[Token<'_>], sentence: &Sentence<'_>) -> bool {
        let Sentence { states, symbols, .. } = sentence;
        if sentence.has_verb() {
            return !states.is_empty()
                && (!symbols.is_empty()
                    || sentence.says(LOOPS)
                    || sentence.says("to from on into back with between"));
        }
        // "p: has seen a" and "q (after b)" say what each state stands for.
        let is_glossed = |token: &Token<'_>| {
            let after = self.text[token.span.end..].trim_start_matches([' ', '`']);
            after.starts_with([':', '(']) || after.starts_with("mean")
        };
        // Without a verb that we know, only a gap in δ, or an ε, suggests that a move is meant.
        states.len() > 1
            && (!symbols.is_empty() || sentence.says("from on"))
            && (!self.is_total || symbols.contains(&None))
            && !tokens.iter().filter(|token| self.is_state(token)).all(is_glossed)
    }

    /// Whether it may make an entry beside it hold in more cases, or in fewer.
    fn qualifies(&self, tokens: &[Token<'_>], sentence: &Sentence<'_>) -> bool {
        let ranges = sentence.says(EVERY)
            || sentence.says("∈ Σ")
            || !sentence.symbols.is_empty()
            || tokens
                .iter()
                .any(|token| self.is_sign(token) || token.kind == Kind::Open(Bracket::Angle));
        sentence.says("if unless or otherwise when whenever") || (sentence.says("for") && ranges)
    }

    /// Whether it may state many moves at once.
    fn generalises(&self, leftover: &Leftover<'_>, sentence: &Sentence<'_>) -> bool {
        let (says, has_entry) = (|any: &str| sentence.says(any), !leftover.entries.is_empty());
        let is_general = |token: &Token<'_>| matches!(&token.kind, Kind::Stray(sign) if "∀∪…".contains(sign.as_ref()));
        let is_call = |pair: &[Token<'_>]| {
            pair[0].kind == Kind::Close(Bracket::Round)
                && self.is_sign(&pair[1])
                && !pair[1].is(Mark::Star)
        };
        (says("δ Δ delta") && leftover.tokens.windows(2).any(is_call))
            || (!self.is_total && says("etc similarly likewise analogously"))
            || (has_entry && leftover.tokens.iter().any(is_general))
            || (says(THE_REST)
                && (sentence.has_verb() || has_entry)
                && !(says(NOWHERE) && sentence.states.is_empty()))
            || (sentence.has_verb()
                && says(EVERY)
                && says("state states")
                && !sentence.symbols.is_empty())
    }

    /// Refuses a sentence that may hold a move, or say which states are the start or accepting.
    pub(super) fn check(&self, leftover: &Leftover<'_>) -> Result<(), Diagnostic> {
        let Leftover { tokens, entries } = leftover;
        let sentence = self.sentence(tokens);
        let holds_one = self.is_formula(tokens, &sentence)
            || (self.describes_move(tokens, &sentence) && !self.is_known(&sentence))
            || (!entries.is_empty() && self.qualifies(tokens, &sentence));
        let is_restated = matches!(&entries[..], [entry] if self.prose_length(&sentence) > 1 && self.restates(&sentence, entry));
        let (what, help) = if self.is_derived(tokens, &sentence) {
            return Ok(());
        } else if self.may_give_role(&sentence) {
            ("say which states are the start or accepting", "write that as `q0 = …` or `F = {…}`")
        } else if self.generalises(leftover, &sentence) || (holds_one && !is_restated) {
            ("hold a move", "write each move as `δ(q, a) = p`")
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(leftover.span(), format!("this cannot be read, and it may {what}"))
            .help(format!("{help}; if it is only a remark, remove it or put `//` before it")))
    }
}
