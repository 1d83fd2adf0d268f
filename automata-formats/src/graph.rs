//! A drawn automaton, from DOT or TikZ, as the notation's tokens.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use automata_engine::model::literal::unquote;
use automata_engine::model::signs::{command_name, convention, of_command};
use automata_engine::model::spell::is_word_char;
use automata_engine::support::error::{Diagnostic, Span, Warning};
use automata_engine::support::text::{printable, single_char};
use automata_engine::syntax::notation::vocabulary::Part;
use automata_engine::syntax::notation::{Bracket, Kind, Mark, Options, Parsed, Token};

use crate::pasted::{self, Figure, push_part};

/// A node's place in `Graph::nodes`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub(crate) usize);

#[derive(Clone, Default)]
pub(crate) struct Node {
    /// What the source calls it, and what the picture shows.
    pub(crate) id: String,
    pub(crate) label: String,
    pub(crate) span: Span,
    pub(crate) start: bool,
    pub(crate) accepting: bool,
    /// Whether it is a state, and not a caption or the tail of the start arrow.
    pub(crate) is_state: bool,
}

pub(crate) struct Edge {
    pub(crate) from: NodeId,
    pub(crate) to: NodeId,
    pub(crate) label: String,
    pub(crate) span: Span,
}

impl Edge {
    /// Whether its label could list symbols, which makes its ends states however they are drawn.
    pub(crate) fn is_labelled(&self) -> bool {
        !self.label.is_empty() && !self.label.eq_ignore_ascii_case("start")
    }
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) place: Range<usize>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    /// How this format marks the start, and an accepting state.
    pub(crate) start_advice: &'static str,
    pub(crate) accept_advice: &'static str,
}

/// A name as a token. A plain word may be a sign, or match another spelling.
fn name(text: &str) -> Kind<'static> {
    let is_plain = text.chars().all(is_word_char) || convention(text).is_some();
    let text = Cow::Owned(text.to_owned());
    if is_plain { Kind::Word(text) } else { Kind::Quoted(text) }
}

/// One symbol at the start of a label, and its length.
fn symbol(text: &str) -> Option<(Kind<'static>, usize)> {
    let ends =
        |rest: &str| rest.trim_start_matches(' ').chars().next().is_none_or(|c| ",\n…".contains(c));
    let first = text.chars().next()?;
    if let Ok((value, length)) = unquote(text, 0)
        && "'\"".contains(first)
        && !value.starts_with(", ")
        && ends(&text[length..])
    {
        return Some((Kind::Quoted(value.into()), length));
    }
    let word =
        match text.strip_prefix('\\').filter(|command| command.starts_with(char::is_alphabetic)) {
            _ if ends(&text[first.len_utf8()..]) => &text[..first.len_utf8()],
            Some(command) => {
                let command = command_name(command);
                return Some((name(&of_command(command)?.to_string()), command.len() + 1));
            }
            None => {
                &text[..text.len()
                    - text.trim_start_matches(is_word_char).trim_start_matches('\'').len()]
            }
        };
    (!word.is_empty() && ends(&text[word.len()..])).then(|| (name(word), word.len()))
}

/// The symbols of a label such as `0, 1`, `a…z` or `ε`, with their commas.
fn symbols(label: &str) -> Option<Vec<Kind<'static>>> {
    let mut kinds: Vec<Kind<'static>> = Vec::new();
    let mut rest = label.trim();
    while !rest.is_empty() {
        let (kind, length) = symbol(rest)?;
        let mut after = rest[length..].trim_start_matches(' ').chars();
        let between = if after.next() == Some('…') { Mark::Through } else { Mark::Comma };
        kinds.extend([kind, Kind::Mark(between)]);
        rest = after.as_str().trim_start();
        // `0, …, 9` and `0, 1, …, 9` leave the members between to the reader.
        if rest.starts_with("…,")
            && kinds.len() > 1
            && matches!(&kinds[kinds.len() - 2], Kind::Word(word) if word.is_ascii())
        {
            return None;
        }
    }
    Some(kinds)
}

fn unreadable(edge: &Edge) -> Diagnostic {
    let label = printable(edge.label.trim());
    if label.is_empty() {
        return Diagnostic::new(edge.span, "this edge has no label")
            .help("for an ε-move, label it `ε`");
    }
    let is_other_machine = label.contains(['→', '↦', '/', ';']) || label.contains("->");
    let help = match is_other_machine {
        true => {
            "a pushdown automaton, a Turing machine or one with outputs is not supported; between symbols, write a comma"
        }
        false => "write symbols with commas between them, and punctuation in quotes",
    };
    Diagnostic::new(edge.span, format!("the label `{label}` is not a list of symbols")).help(help)
}

impl Graph {
    /// Takes an arrow with one end outside the states for a mark. Says whether `edge` is a move.
    fn mark(&mut self, edge: &Edge) -> Result<bool, Diagnostic> {
        let is_start = |text: &str| {
            ["", "start", "init", "initial", "begin"].contains(&text.trim().to_lowercase().as_str())
        };
        match (self.nodes[edge.from.0].is_state, self.nodes[edge.to.0].is_state) {
            (true, true) => return Ok(true),
            (false, true) if is_start(&edge.label) => self.nodes[edge.to.0].start = true,
            (true, false)
                if edge.label.trim().is_empty() && self.nodes[edge.to.0].label.is_empty() =>
            {
                self.nodes[edge.from.0].accepting = true
            }
            (false, false) if edge.label.trim().is_empty() => {}
            _ => {
                return Err(Diagnostic::new(
                    edge.span,
                    "this edge does not run between two states",
                ));
            }
        }
        Ok(false)
    }

    /// The automaton, with whatever the prose around the picture in `text` adds.
    pub(crate) fn parse(self, text: &str, options: Options<'_>) -> Result<Parsed, Vec<Diagnostic>> {
        let (advice, whole) = (self.start_advice, Span::from(self.place.clone()));
        let (figure, warnings) = self.into_figure().map_err(|found| vec![found])?;
        let advise = |found: Diagnostic| {
            let is_about_start = found.kind == Some(Warning::Assumed)
                || (found.kind.is_none() && found.span == whole);
            if is_about_start { found.help(advice) } else { found }
        };
        let mut parsed = pasted::read(text, Some(figure), options).map_err(|refusal| {
            refusal.errors.into_iter().map(advise).collect::<Vec<Diagnostic>>()
        })?;
        parsed.warnings =
            warnings.into_iter().chain(parsed.warnings.into_iter().map(advise)).collect();
        Ok(parsed)
    }

    /// The figure, and any warnings.
    fn into_figure(mut self) -> Result<(Figure<'static>, Vec<Diagnostic>), Diagnostic> {
        let whole: Span = self.place.clone().into();
        let mut moves: Vec<(Edge, Vec<Kind<'static>>)> = Vec::new();
        let mut seen: HashSet<(NodeId, NodeId, String)> = HashSet::new();
        for edge in std::mem::take(&mut self.edges) {
            if self.mark(&edge)? && seen.insert((edge.from, edge.to, edge.label.trim().to_owned()))
            {
                let symbols = symbols(&edge.label)
                    .filter(|symbols| !symbols.is_empty())
                    .ok_or_else(|| unreadable(&edge))?;
                moves.push((edge, symbols));
            }
        }
        let states = || self.nodes.iter().filter(|node| node.is_state);
        if states().next().is_none() {
            return Err(Diagnostic::new(whole, "this picture has no state"));
        }
        // The labels name the states if they tell them apart.
        let mut labels: HashSet<&str> = HashSet::new();
        let by_label = states().all(|node| !node.label.is_empty() && labels.insert(&node.label));
        let state = |node: &Node| {
            let text = if by_label { &node.label } else { &node.id };
            Token { kind: name(if text.is_empty() { "unnamed" } else { text }), span: node.span }
        };
        let mut tokens: Vec<Token<'static>> = Vec::new();
        let mut warnings: Vec<Diagnostic> = Vec::new();
        push_part(&mut tokens, Part::States, states().map(|node| vec![state(node)]), whole);
        if states().any(|node| node.start) {
            push_part(
                &mut tokens,
                Part::Start,
                states().filter(|node| node.start).map(|node| vec![state(node)]),
                whole,
            );
        }
        push_part(
            &mut tokens,
            Part::Accept,
            states().filter(|node| node.accepting).map(|node| vec![state(node)]),
            whole,
        );
        if !states().any(|node| node.accepting) {
            let message = "no state is marked as accepting, so no word is accepted";
            warnings.push(
                Diagnostic::warning(Warning::LikelySlip, whole, message).help(self.accept_advice),
            );
        }
        let length = |kind: &Kind<'_>| match kind {
            Kind::Word(word) if convention(word).is_none() => Some(single_char(word).is_some()),
            _ => None,
        };
        let has_short =
            moves.iter().flat_map(|(_, symbols)| symbols).any(|kind| length(kind) == Some(true));
        if let Some((edge, _)) = moves.iter().find(|(_, symbols)| {
            has_short && symbols.iter().any(|kind| length(kind) == Some(false))
        }) {
            let message = format!(
                "a word in the label `{}` is read as one symbol",
                printable(edge.label.trim())
            );
            let help =
                "for a choice write commas, and for symbols in a row draw a state between them";
            warnings
                .push(Diagnostic::warning(Warning::DoubtfulSign, edge.span, message).help(help));
        }
        let spelt = |end: NodeId| self.nodes[end.0].label.len().max(self.nodes[end.0].id.len());
        let bytes: usize = moves.iter().map(|(edge, _)| spelt(edge.from) + spelt(edge.to)).sum();
        if bytes > 16 * pasted::LONGEST {
            return Err(Diagnostic::new(
                whole,
                "the names at the ends of the edges pass the limit of 256 MiB",
            ));
        }
        for (edge, symbols) in moves {
            let [from, to] = [edge.from, edge.to].map(|end| state(&self.nodes[end.0]).kind);
            let comma = Kind::Mark(Mark::Comma);
            let before =
                [Kind::Open(Bracket::Round), from, comma.clone(), Kind::Open(Bracket::Curly)];
            let after = [
                Kind::Close(Bracket::Curly),
                comma,
                to,
                Kind::Close(Bracket::Round),
                Kind::Mark(Mark::LineEnd),
            ];
            tokens.extend(
                before
                    .into_iter()
                    .chain(symbols)
                    .chain(after)
                    .map(|kind| Token { kind, span: edge.span }),
            );
        }
        Ok((Figure { place: self.place, tokens }, warnings))
    }
}
