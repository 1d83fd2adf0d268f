//! Reading a `tikzpicture`: its `\node`, `\path` and `\draw` statements. No crate parses TikZ.

use std::collections::HashMap;
use std::ops::Range;

use automata_engine::model::signs::command_name;
use automata_engine::support::error::{Diagnostic, Span};
use automata_engine::support::text::printable;

use super::styles::{Style, Styles, options};
use crate::graph::{Edge, Graph, Node, NodeId};
use crate::latex::group_length;
use crate::pasted::unwrap::{Markup, unwrap};

const BEGIN: &str = r"\begin{tikzpicture}";
const END: &str = r"\end{tikzpicture}";
/// Stands for every point that is not a named node.
const NOWHERE: NodeId = NodeId(0);

/// `text` with its comments blanked, so that every position stays.
fn without_comments(text: &str) -> String {
    let line = |line: &str| {
        let mut escaped = false;
        let comment = line.find(|c: char| {
            let opens = c == '%' && !escaped;
            escaped = c == '\\' && !escaped;
            opens
        });
        let (code, comment) = line.split_at(comment.unwrap_or(line.len()));
        code.to_owned() + &" ".repeat(comment.len())
    };
    text.split('\n').map(line).collect::<Vec<String>>().join("\n")
}

/// Whether `text` holds a picture, or the bare statements of one.
pub(crate) fn is_tikz(text: &str) -> bool {
    text.contains(BEGIN) || (text.contains(r"\node") && text.contains("state"))
}

/// A line whose far end has not been met yet.
struct Open {
    from: NodeId,
    /// An `edge` leaves the pen where it was.
    is_edge: bool,
    style: Style,
    labels: Vec<String>,
    start: usize,
}

struct Parser<'a> {
    /// Up to the picture's end.
    text: &'a str,
    at: usize,
    styles: Styles<'a>,
    /// The options of the picture and of each open scope.
    scopes: Vec<Style>,
    names: HashMap<&'a str, NodeId>,
    graph: Graph,
    /// The last line, if a node that follows may still be its label, and whether it is curved.
    unlabelled: Option<(Range<usize>, bool)>,
}

pub(crate) fn read(text: &str) -> Result<Graph, Diagnostic> {
    let code = without_comments(text);
    let start = code.find(BEGIN).or_else(|| code.find(r"\node")).unwrap_or(0);
    let end = code[start..].find(END).map_or(code.len(), |end| start + end + END.len());
    if let Some(second) = code[end..].find(BEGIN).map(|at| end + at) {
        return Err(Diagnostic::new(
            second..second + BEGIN.len(),
            "this starts a second picture; a file holds one",
        ));
    }
    let graph = Graph {
        place: start..end,
        nodes: vec![Node::default()],
        start_advice: "give its node the option `initial`",
        accept_advice: "give the node of each accepting state the option `accepting`",
        ..Graph::default()
    };
    let styles = Styles::of(&code);
    let scopes = vec![styles.named("every edge")];
    let mut parser = Parser {
        text: &code[..end],
        at: start,
        styles,
        scopes,
        names: HashMap::new(),
        graph,
        unlabelled: None,
    };
    while let Some(offset) = parser.rest().find('\\') {
        parser.at += offset;
        parser.command()?;
    }
    let Graph { nodes, edges, .. } = &mut parser.graph;
    // A picture without the `automata` library has plain circles, which are states if moves join them.
    for edge in edges.iter().filter(|edge| edge.is_labelled()) {
        [edge.from, edge.to]
            .into_iter()
            .filter(|&end| end != NOWHERE)
            .for_each(|end| nodes[end.0].is_state = true);
    }
    let is_pointer = |edge: &&Edge| {
        !nodes[edge.from.0].is_state
            && !["", "start"].contains(&nodes[edge.from.0].label.to_lowercase().as_str())
    };
    match edges.iter().find(is_pointer) {
        Some(edge) => Err(Diagnostic::new(
            edge.span,
            "this arrow comes from no state, and may or may not mark the start",
        )
        .help("remove it, or use the option `initial`")),
        None => Ok(parser.graph),
    }
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, word: &str) -> bool {
        let rest = self.rest().trim_start();
        self.at = self.text.len() - rest.strip_prefix(word).unwrap_or(rest).len();
        rest.starts_with(word)
    }

    /// The inside of the group in these brackets, if one comes next.
    fn group(&mut self, open: char) -> Result<Option<Range<usize>>, Diagnostic> {
        self.eat("");
        if !self.rest().starts_with(open) {
            return Ok(None);
        }
        let unclosed = || Diagnostic::new(self.at..self.at + 1, "this bracket is never closed");
        let length = group_length(self.rest(), usize::MAX).ok_or_else(unclosed)?;
        self.at += length;
        Ok(Some(self.at - length + 1..self.at - 1))
    }

    fn label(&self, range: Range<usize>) -> Result<String, Diagnostic> {
        Ok(unwrap(self.text, range, Markup::LatexLabel)?.text.trim().to_owned())
    }

    /// Any options that come next. A label in quotes among them goes into `labels`.
    fn options(&mut self, labels: &mut Vec<String>) -> Result<Style, Diagnostic> {
        let mut style = Style::default();
        while let Some(range) = self.group('[')? {
            let list = &self.text[range];
            style = style.then(self.styles.read(list));
            for option in options(list) {
                let quoted = option.strip_prefix('"').and_then(|rest| rest.split('"').next());
                let keyed = option
                    .split_once('=')
                    .filter(|(key, _)| key.trim_end_matches([' ', '\'']) == "edge label");
                if let Some(label) = quoted.or(keyed.map(|(_, label)| label)) {
                    let label = label
                        .trim()
                        .strip_prefix('{')
                        .and_then(|rest| rest.strip_suffix('}'))
                        .unwrap_or(label);
                    labels.push(unwrap(label, 0..label.len(), Markup::LatexLabel)?.text);
                }
            }
        }
        Ok(style)
    }

    fn command(&mut self) -> Result<(), Diagnostic> {
        let (start, name) = (self.at, command_name(&self.rest()[1..]));
        self.at += 1 + name.len();
        let outer = self.scopes[self.scopes.len() - 1];
        match name {
            "begin" => {
                self.group('{')?;
                let style = self.options(&mut Vec::new())?;
                self.scopes.push(outer.then(style));
            }
            "end" => self.scopes.truncate((self.scopes.len() - 1).max(1)),
            "node" | "coordinate" => {
                self.at = start + 1;
                self.path(outer)?;
            }
            "path" | "draw" => self.path(outer)?,
            "foreach" | "graph" | "Edge" | "Edges" | "Loop" | "chainin" | "newcommand" | "def" => {
                return Err(Diagnostic::new(
                    start..self.at,
                    format!("`\\{name}` is not supported in a picture"),
                )
                .help(r"write each `\node` and each `edge` out"));
            }
            _ => {}
        }
        Ok(())
    }

    /// The rest of a `node` or `coordinate`. Gives its text, and its id if it may be a state.
    fn node(
        &mut self,
        start: usize,
        is_label: bool,
    ) -> Result<Option<(String, NodeId)>, Diagnostic> {
        let (mut style, mut name) = (self.styles.named("every node"), None);
        let label = loop {
            style = style.then(self.options(&mut Vec::new())?);
            if self.eat("at") {
                self.group('(')?;
            } else if let Some(range) = self.group('(')? {
                name = Some(self.text[range].trim());
            } else {
                break self.group('{')?.map(|range| self.label(range)).transpose()?;
            }
        };
        let span = (start..self.at).into();
        if style.has_output {
            return Err(Diagnostic::new(span, "a machine with outputs is not supported"));
        }
        let is_state = style.state || style.initial || style.accepting;
        let is_kept = label.is_some() && !is_label && (name.is_some() || is_state);
        let id = if is_kept { NodeId(self.graph.nodes.len()) } else { NOWHERE };
        self.names.extend(name.map(|name| (name, id)));
        if let Some(label) = label.clone().filter(|_| is_kept) {
            let id = name.map_or_else(|| format!("node{}", id.0), str::to_owned);
            self.graph.nodes.push(Node {
                id,
                label,
                span,
                start: style.initial,
                accepting: style.accepting,
                is_state,
            });
        }
        Ok(label.map(|label| (label, id)))
    }

    /// The node that `(…)` refers to. An empty one is `current`.
    fn point(&self, range: Range<usize>, current: NodeId) -> Result<NodeId, Diagnostic> {
        let inside = self.text[range.clone()].trim();
        let inside =
            inside.rsplit(']').next().filter(|_| inside.starts_with('[')).unwrap_or(inside);
        let anchored = || self.names.get(inside.rsplit_once('.')?.0);
        match self.names.get(inside).or_else(anchored) {
            Some(&node) => Ok(node),
            None if inside.is_empty() => Ok(current),
            None if inside.contains([',', ':', '$', '|']) => Ok(NOWHERE),
            None => {
                Err(Diagnostic::new(range, format!("no node is called `{}`", printable(inside))))
            }
        }
    }

    fn close(&mut self, open: Open, to: NodeId) {
        let (backward, forward) = open.style.heads.unwrap_or((false, true));
        let (label, span): (String, Span) = (open.labels.join("\n"), (open.start..self.at).into());
        let first = self.graph.edges.len();
        let ways = [(forward || !backward, open.from, to), (backward, to, open.from)];
        self.graph.edges.extend(ways.into_iter().filter(|way| way.0).map(|(_, from, to)| Edge {
            from,
            to,
            label: label.clone(),
            span,
        }));
        let is_curved = self.text[open.start..].starts_with("..");
        self.unlabelled = label.is_empty().then_some((first..self.graph.edges.len(), is_curved));
    }

    fn path(&mut self, mut style: Style) -> Result<(), Diagnostic> {
        // We write a label as a statement of its own, right after its curve.
        self.unlabelled.take_if(|(_, is_curved)| {
            !*is_curved || !self.text[self.at..].starts_with("node[align=center]")
        });
        let (mut current, mut open): (NodeId, Option<Open>) = (NOWHERE, None);
        while !self.eat(";") && !self.rest().is_empty() && !self.rest().starts_with(END) {
            let start = self.at;
            if self.rest().starts_with('[') {
                let mut labels: Vec<String> = Vec::new();
                let more =
                    self.options(open.as_mut().map_or(&mut labels, |open| &mut open.labels))?;
                let target = open.as_mut().map_or(&mut style, |open| &mut open.style);
                *target = target.then(more);
            } else if self.eat("node") || self.eat("coordinate") {
                match (self.node(start, open.is_some())?, &mut open) {
                    (Some((label, _)), Some(open)) => open.labels.push(label),
                    (Some((label, NOWHERE)), None) => {
                        let lines = self.unlabelled.take().map_or(0..0, |(lines, _)| lines);
                        self.graph.edges[lines]
                            .iter_mut()
                            .for_each(|edge| edge.label.clone_from(&label));
                    }
                    (found, _) => current = found.map_or(current, |(_, node)| node),
                }
            } else if let Some(word) =
                ["edge", "to", "--", "-|", "|-", ".."].into_iter().find(|word| self.eat(word))
            {
                if word == ".." && self.eat("controls") {
                    while self.eat("+") || self.eat("and") || self.group('(')?.is_some() {}
                    self.eat("..");
                }
                open.get_or_insert(Open {
                    from: current,
                    is_edge: word == "edge",
                    style,
                    labels: Vec::new(),
                    start,
                });
            } else if let Some(range) = self.group('(')? {
                let point = self.point(range, current)?;
                let ends = |open: &mut Open| open.is_edge || point != NOWHERE;
                let stays = open.as_ref().is_some_and(|open| open.is_edge);
                open.take_if(ends).into_iter().for_each(|open| self.close(open, point));
                current = if stays { current } else { point };
            } else if !["+", "circle", "rectangle", "ellipse", "arc", "grid", "cycle"]
                .into_iter()
                .any(|word| self.eat(word))
            {
                let length = self
                    .rest()
                    .find(|c: char| c.is_whitespace() || c == ';')
                    .unwrap_or(self.rest().len());
                return Err(Diagnostic::new(
                    start..start + length,
                    "this part of a TikZ path is not understood",
                )
                .help("a statement ends with `;`"));
            } else if !self.text[..self.at].ends_with('+') {
                self.options(&mut Vec::new())?;
                self.group('(')?;
            }
        }
        open.into_iter().for_each(|open| self.close(open, NOWHERE));
        Ok(())
    }
}
