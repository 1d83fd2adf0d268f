//! Whether a sentence that was not understood can be skipped. In doubt it cannot.

use std::collections::HashMap;

use automata_engine::model::signs::{Convention, convention, folded};
use automata_engine::support::error::{Diagnostic, Span};
use automata_engine::syntax::notation::vocabulary::{is_among, role};
use automata_engine::syntax::notation::{Bracket, Kind, Mark, Token};
use automata_engine::{Nfa, StateId, SymbolId};

const MOVES: &str = "go goes going goto lead leads leading move moves moving moved transition transitions stay stays staying remain \
    remains loop loops looping return returns back jump jumps switch switches send sends map maps edge edges arrow arrows \
    arc arcs enter enters reach reaches toggle toggles flip flips advance advances keep keeps change changes reset resets";
const THE_REST: &str = "other others otherwise else remaining rest unlisted missing unspecified omitted except itself always";
const NOWHERE: &str = "dead trap sink reject rejects rejecting error undefined empty nowhere";

/// A sentence, or what is left of one.
pub(super) struct Leftover<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    /// Whether an entry of δ stood in it, which the rest may qualify.
    pub(super) has_entry: bool,
}

impl Leftover<'_> {
    pub(super) fn span(&self) -> Span {
        let spans = || self.tokens.iter().map(|token| token.span);
        spans().min().unwrap_or_default().to(spans().max().unwrap_or_default())
    }
}

pub(super) struct Judge<'n> {
    nfa: &'n Nfa,
    states: HashMap<String, StateId>,
}

impl<'n> Judge<'n> {
    pub(super) fn new(nfa: &'n Nfa) -> Self {
        Self {
            nfa,
            states: nfa
                .states()
                .map(|state| (folded(nfa.name(state)).into_owned(), state))
                .collect(),
        }
    }

    /// Whether δ already has the moves that a sentence with these names could state.
    fn is_known(&self, states: &[StateId], symbols: &[Option<SymbolId>]) -> bool {
        let (from, to) = match *states {
            [only] => (only, only),
            [from, to] => (from, to),
            _ => return false,
        };
        let has = |on: Option<SymbolId>| self.nfa.delta(from, on).contains(to);
        match symbols {
            [] => {
                self.nfa.alphabet().len() <= 256 && self.nfa.alphabet().symbols().map(Some).all(has)
            }
            _ => symbols.iter().copied().all(has),
        }
    }

    /// Refuses a sentence that may hold a move, or say which states are the start or accepting.
    pub(super) fn check(&self, leftover: &Leftover<'_>, text: &str) -> Result<(), Diagnostic> {
        let tokens = &leftover.tokens;
        let words: Vec<&str> = tokens
            .iter()
            .flat_map(|token| match &token.kind {
                Kind::Word(text) | Kind::Quoted(text) => text.split(' ').collect(),
                _ => Vec::new(),
            })
            .collect();
        let says = |any: &str| words.iter().any(|word| is_among(word, any));
        let is_article = |at: usize| {
            ["a", "A", "I"].contains(&words[at])
                && words.get(at + 1).is_some_and(|next| {
                    next.len() > 2
                        && !is_among(next, "and are")
                        && !is_among(next, MOVES)
                        && !self.states.contains_key(folded(next).as_ref())
                })
        };
        let named = || (0..words.len()).filter(|&at| !is_article(at)).map(|at| folded(words[at]));
        let mut states: Vec<StateId> =
            named().filter_map(|word| self.states.get(word.as_ref()).copied()).collect();
        let symbol = |word: &str| {
            let is_epsilon = word != "∈" && convention(word) == Some(Convention::EmptyWord);
            self.nfa.alphabet().symbol(word).map(Some).or(is_epsilon.then_some(None))
        };
        let symbols: Vec<Option<SymbolId>> = named().filter_map(|word| symbol(&word)).collect();
        let is_sign = |token: &Token<'_>| {
            token.is(Mark::Arrow)
                || token.is(Mark::Bar)
                || token.is(Mark::Star)
                || (token.is(Mark::Equals) && text[token.span.start..].starts_with('='))
        };
        let is_pair = |three: &[Token<'_>]| {
            matches!(three[0].kind, Kind::Open(Bracket::Round | Bracket::Square))
                && three[1]
                    .word()
                    .is_some_and(|word| self.states.contains_key(folded(word).as_ref()))
                && three[2].is(Mark::Comma)
        };
        let has_set = tokens.windows(2).any(|pair| {
            pair[0].kind == Kind::Open(Bracket::Curly)
                && pair[1]
                    .word()
                    .is_some_and(|word| self.states.contains_key(folded(word).as_ref()))
        });
        let is_formula = tokens.iter().any(is_sign)
            || tokens.windows(3).any(is_pair)
            || has_set
            || !words.iter().any(|word| {
                word.len() > 1
                    && word.chars().all(char::is_alphabetic)
                    && !self.states.contains_key(*word)
            });
        let calls = tokens.windows(2).any(|pair| {
            pair[0].kind == Kind::Close(Bracket::Round)
                && is_sign(&pair[1])
                && !pair[1].is(Mark::Star)
        }) && says("δ Δ delta");
        let is_qualified = leftover.has_entry && (says("if for unless or otherwise when whenever") || tokens.iter().any(|token| matches!(&token.kind, Kind::Stray(sign) if "∀∪…".contains(sign.as_ref()))));
        let is_about_the_rest = says(THE_REST)
            && (says(MOVES) || leftover.has_entry)
            && !(says(NOWHERE) && states.is_empty());
        let is_about_all = says(MOVES)
            && says("every each all any")
            && says("state states")
            && !symbols.is_empty();
        let has_role =
            words.iter().any(|word| role(word).is_some() || is_among(word, "starts begins"));
        let mentions = states.len();
        states.dedup();
        let describes_move = mentions > 0
            && (says(MOVES) || (mentions > 1 && (!symbols.is_empty() || says("from to"))));
        let (what, help) = if has_role
            && (mentions > 0
                || (says("all every each other remaining")
                    && says("state states")
                    && !says("non not")))
            && !is_formula
        {
            ("say which states are the start or accepting", "write that as `q0 = …` or `F = {…}`")
        } else if (is_formula && mentions > 0)
            || calls
            || is_qualified
            || is_about_the_rest
            || is_about_all
            || (describes_move && !self.is_known(&states, &symbols))
        {
            ("hold a move", "write each move as `δ(q, a) = p`")
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(leftover.span(), format!("this cannot be read, and it may {what}"))
            .help(format!("{help}; if it is only a remark, remove it or put `//` before it")))
    }
}
