//! Reading a `digraph` as Graphviz draws it.
//!
//! The parser is ours, since an error must name its place, which the crates for DOT do not keep.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use automata_engine::support::error::{Diagnostic, Span};

use super::lexer::{Kind, Lexer};
use crate::graph::{Edge, Graph, Node, NodeId};
use crate::pasted::unwrap::{Markup, unwrap};

const DEEPEST_NESTING: usize = 32;
/// Lists of nodes multiply, so a graph is weighed by the text that its edges would take one by one.
const MOST_BYTES: usize = 64 << 20;

/// The attributes that bear on the automaton.
#[derive(Clone, Default)]
struct Style {
    label: Option<Rc<str>>,
    is_double: bool,
    rings: Option<u8>,
    /// Whether it has no outline, and whether nothing of it shows but perhaps a dot.
    is_bare: bool,
    is_point: bool,
    is_invisible: bool,
    backward: bool,
    forward_too: bool,
}

impl Style {
    fn set(&mut self, key: &str, value: String) {
        match key {
            "label" | "texlbl" => {
                self.label = Some(value.into()).filter(|label: &Rc<str>| **label != *r"\N")
            }
            "xlabel" if self.label.is_none() => self.label = Some(value.into()),
            "shape" => {
                self.is_double = value.starts_with("double");
                self.is_bare = ["none", "plaintext", "plain"].contains(&value.as_str());
                self.is_point = value == "point";
            }
            "peripheries" => self.rings = value.parse().ok(),
            "style" => self.is_invisible = value.contains("invis"),
            "dir" => {
                (self.backward, self.forward_too) =
                    (value == "back" || value == "both", value == "both")
            }
            _ => {}
        }
    }
}

/// Where the graph starts, if `text` holds one.
pub(crate) fn find(text: &str) -> Option<usize> {
    let opens = |&(at, keyword): &(usize, &str)| {
        let before = text[..at]
            .trim_end_matches([' ', '\t'])
            .trim_end_matches("strict")
            .trim_end_matches([' ', '\t']);
        let rest = &text[at + keyword.len()..];
        let name =
            rest.bytes().take(200).position(|byte| byte == b'{').map(|end| rest[..end].trim());
        let is_name = |name: &str| {
            name.chars().all(|c| c.is_alphanumeric() || c == '_')
                || (name.starts_with('"') && name.ends_with('"'))
        };
        (before.is_empty() || before.ends_with('\n'))
            && name.is_some_and(is_name)
            && rest.starts_with([' ', '\n', '\t', '{'])
    };
    ["digraph", "Digraph"]
        .into_iter()
        .find_map(|keyword| text.match_indices(keyword).find(opens))
        .map(|(at, _)| at)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    numbers: HashMap<String, NodeId>,
    nodes: Vec<(String, Span, Style)>,
    edges: Vec<Edge>,
    bytes: usize,
}

pub(crate) fn read(text: &str, start: usize) -> Result<Graph, Diagnostic> {
    let open = start + text[start..].find('{').unwrap_or(0);
    let mut parser = Parser {
        lexer: Lexer::new(text, open + 1)?,
        numbers: HashMap::new(),
        nodes: Vec::new(),
        edges: Vec::new(),
        bytes: 0,
    };
    parser.statements(Style::default(), Style::default(), 0)?;
    let end = parser.lexer.span.end;
    if let Some(second) = find(&text[end..]) {
        return Err(Diagnostic::new(
            end + second..end + second + 7,
            "this starts a second graph; a file holds one",
        ));
    }
    let before = text[..start].trim_end();
    let mut pairs: HashSet<(NodeId, NodeId)> = HashSet::new();
    if let Some(edge) = parser
        .edges
        .iter()
        .find(|edge| before.ends_with("strict") && !pairs.insert((edge.from, edge.to)))
    {
        return Err(Diagnostic::new(
            edge.span,
            "a strict graph draws this edge over an earlier one",
        )
        .help("remove `strict`"));
    }
    let place = before.strip_suffix("strict").map_or(start, str::len)..end;
    let moved: HashSet<NodeId> = parser
        .edges
        .iter()
        .filter(|edge| edge.is_labelled())
        .flat_map(|edge| [edge.from, edge.to])
        .collect();
    let entered: HashSet<NodeId> = parser.edges.iter().map(|edge| edge.to).collect();
    let left: HashSet<NodeId> = parser.edges.iter().map(|edge| edge.from).collect();
    let node = |(at, (id, span, style)): (usize, (String, Span, Style))| {
        let is_hidden = style.is_point || style.is_invisible;
        let label =
            if is_hidden { String::new() } else { plain(style.label.as_deref().unwrap_or(&id)) };
        let is_tail = left.contains(&NodeId(at))
            && !entered.contains(&NodeId(at))
            && ["", "start", "init", "initial"].contains(&label.to_lowercase().as_str());
        let accepting = style.rings.map_or(style.is_double, |rings| rings > 1);
        let is_state =
            moved.contains(&NodeId(at)) || !(is_hidden || style.is_bare || (is_tail && !accepting));
        Node { id, label, span, start: false, accepting, is_state }
    };
    Ok(Graph {
        place,
        nodes: parser.nodes.into_iter().enumerate().map(node).collect(),
        edges: parser.edges,
        start_advice: "draw an arrow to it from a hidden node: `start [shape=point]; start -> q`",
        accept_advice: "give each accepting state `shape=doublecircle`, before its first edge if that is a default",
    })
}

/// A label without the LaTeX that dot2tex takes.
fn plain(label: &str) -> String {
    let is_math = label.len() > 2
        && label.starts_with('$')
        && label.ends_with('$')
        && !label.starts_with("$,");
    is_math
        .then(|| unwrap(label, 0..label.len(), Markup::LatexLabel).ok())
        .flatten()
        .map_or_else(|| label.to_owned(), |plain| plain.text)
}

impl Parser<'_> {
    fn expected<T>(&self, what: &str) -> Result<T, Diagnostic> {
        Err(Diagnostic::new(self.lexer.span, format!("expected {what} in this DOT graph")))
    }

    fn is_keyword(&self, keyword: &str) -> bool {
        matches!(&self.lexer.next, Kind::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }

    fn id(&mut self) -> Result<String, Diagnostic> {
        let (Kind::Bare(mut id) | Kind::Text(mut id)) = self.lexer.next.clone() else {
            return self.expected("a name");
        };
        self.lexer.advance()?;
        while self.lexer.eat('+')? {
            let Kind::Text(more) = self.lexer.advance()? else {
                return self.expected("a string after `+`");
            };
            id += &more;
        }
        Ok(id)
    }

    fn attributes(&mut self) -> Result<Vec<(String, String)>, Diagnostic> {
        const KEYS: [&str; 7] =
            ["label", "texlbl", "xlabel", "shape", "peripheries", "style", "dir"];
        let mut attributes: Vec<(String, String)> = Vec::new();
        while self.lexer.eat('[')? {
            while !self.lexer.eat(']')? {
                let key = self.id()?;
                let value = if self.lexer.eat('=')? { self.id()? } else { String::new() };
                attributes.retain(|(known, _)| *known != key);
                attributes.extend(KEYS.contains(&key.as_str()).then_some((key, value)));
                _ = self.lexer.eat(',')? || self.lexer.eat(';')?;
            }
        }
        Ok(attributes)
    }

    /// Reads up to a `}`, which stays next, and gives the nodes that were named.
    fn statements(
        &mut self,
        mut node: Style,
        mut edge: Style,
        depth: usize,
    ) -> Result<Vec<NodeId>, Diagnostic> {
        let mut named: Vec<NodeId> = Vec::new();
        while self.lexer.next != Kind::Sign('}') {
            if self.lexer.eat(';')? {
                continue;
            }
            if let Some(keyword) =
                ["node", "edge", "graph"].into_iter().find(|keyword| self.is_keyword(keyword))
            {
                self.lexer.advance()?;
                for (key, value) in self.attributes()?.into_iter().filter(|_| keyword != "graph") {
                    (if keyword == "node" { &mut node } else { &mut edge }).set(&key, value);
                }
                continue;
            }
            let (start, is_subgraph) = (self.lexer.span, self.opens_subgraph());
            let mut ends = vec![self.end(&node, &edge, depth)?];
            while self.lexer.next == Kind::Arrow {
                self.lexer.advance()?;
                ends.push(self.end(&node, &edge, depth)?);
            }
            let attributes = self.attributes()?;
            let place = Span { start: start.start, end: self.lexer.span.start.max(start.end) };
            named.extend(ends.iter().flatten());
            let mut style = edge.clone();
            for (key, value) in attributes {
                for state in ends[0].iter().filter(|_| ends.len() == 1 && !is_subgraph) {
                    self.bytes += value.len();
                    self.nodes[state.0].2.set(&key, value.clone());
                    self.check_size(place)?;
                }
                style.set(&key, value);
            }
            self.connect(&ends, &style, place)?;
        }
        Ok(named)
    }

    fn check_size(&self, span: Span) -> Result<(), Diagnostic> {
        match self.bytes {
            ..=MOST_BYTES => Ok(()),
            _ => Err(Diagnostic::new(
                span,
                format!("spelt out, the graph passes the limit of {} MiB", MOST_BYTES >> 20),
            )),
        }
    }

    fn connect(
        &mut self,
        ends: &[Vec<NodeId>],
        style: &Style,
        span: Span,
    ) -> Result<(), Diagnostic> {
        for pair in ends.windows(2).filter(|_| !style.is_invisible) {
            let label = plain(style.label.as_deref().unwrap_or_default().trim());
            for (&from, &to) in
                pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to)))
            {
                self.bytes +=
                    64 + label.len() + self.nodes[from.0].0.len() + self.nodes[to.0].0.len();
                self.check_size(span)?;
                let ways =
                    [(!style.backward || style.forward_too, from, to), (style.backward, to, from)];
                self.edges.extend(ways.into_iter().filter(|way| way.0).map(|(_, from, to)| Edge {
                    from,
                    to,
                    label: label.clone(),
                    span,
                }));
            }
        }
        Ok(())
    }

    fn opens_subgraph(&self) -> bool {
        self.is_keyword("subgraph") || self.lexer.next == Kind::Sign('{')
    }

    /// One end of an edge: a subgraph, or nodes between commas. A graph's `key = value` has none.
    fn end(&mut self, node: &Style, edge: &Style, depth: usize) -> Result<Vec<NodeId>, Diagnostic> {
        if self.opens_subgraph() {
            if self.is_keyword("subgraph")
                && self.lexer.advance().is_ok()
                && self.lexer.next != Kind::Sign('{')
            {
                self.id()?;
            }
            if depth == DEEPEST_NESTING || !self.lexer.eat('{')? {
                return self.expected(&format!("a subgraph, at most {DEEPEST_NESTING} deep,"));
            }
            let named = self.statements(node.clone(), edge.clone(), depth + 1)?;
            return self.lexer.advance().map(|_| named);
        }
        let mut named: Vec<NodeId> = Vec::new();
        loop {
            let (span, id) = (self.lexer.span, self.id()?);
            if self.lexer.eat('=')? {
                return self.id().map(|_| named);
            }
            while self.lexer.eat(':')? {
                self.id()?;
            }
            let fresh = NodeId(self.nodes.len());
            named.push(*self.numbers.entry(id.clone()).or_insert(fresh));
            if named.last() == Some(&fresh) {
                self.bytes += node.label.as_ref().map_or(0, |label| label.len());
                self.check_size(span)?;
                self.nodes.push((id, span, node.clone()));
            }
            if !self.lexer.eat(',')? {
                return Ok(named);
            }
        }
    }
}
