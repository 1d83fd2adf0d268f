//! A textbook's figure: left to right, with loops above and parallel moves merged.
//!
//! dagre places states and labels. It gives every label a box of its own, like a state's, which is
//! what keeps labels off each other. The curves through those places are ours.

pub(crate) mod curve;
pub(crate) mod lit;
mod svg;

use automata_engine::model::spell::Dialect;
use automata_engine::support::error::invalid;
use automata_engine::{Error, Nfa, StateId};
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use unicode_width::UnicodeWidthChar;

use crate::edges::{Edge, edges, walk_order};
use curve::{Curve, Point};

/// Past these a picture is unreadable, and laying it out is slow.
const MOST_STATES: usize = 150;
const MOST_EDGES: usize = 400;

const FONT_SIZE: f64 = 14.0;
const LINE_HEIGHT: f64 = 17.0;
const LOOP_HEIGHT: f64 = 26.0;
const START_ARROW: f64 = 28.0;

/// An automaton, laid out.
pub struct Picture {
    pub(crate) states: Vec<State>,
    pub(crate) arrows: Vec<Arrow>,
}

/// An ellipse, which is a circle unless the name is long.
pub(crate) struct State {
    pub(crate) name: String,
    pub(crate) centre: Point,
    pub(crate) radii: Point,
    pub(crate) start: bool,
    pub(crate) accepting: bool,
}

pub(crate) struct Arrow {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    pub(crate) curve: Curve,
    pub(crate) label: Label,
}

pub(crate) struct Label {
    pub(crate) lines: Vec<String>,
    pub(crate) centre: Point,
    pub(crate) size: Point,
}

/// No less than the text takes in the common serif fonts.
fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ',' | '.' | ' ' | ':' | ';' | '\'' | '|' | '[' | ']' | '(' | ')' | 'i' | 'j' | 'l' => 0.4,
        'M' | 'W' | 'm' | 'w' | '@' | '%' | '…' => 1.0,
        'a'..='z' | '0'..='9' | 'ε' => 0.64,
        _ if c.width() == Some(2) => 1.1,
        _ => 0.88,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

impl Label {
    fn of(edge: &Edge, nfa: &Nfa) -> Self {
        const WIDEST: f64 = 130.0;
        let mut lines: Vec<String> = Vec::new();
        for symbol in edge.labels(nfa, Dialect::Shown) {
            match lines.last_mut() {
                Some(line) if text_width(line) + text_width(&symbol) < WIDEST => {
                    *line += &format!(", {symbol}")
                }
                last => {
                    last.into_iter().for_each(|line| line.push(','));
                    lines.push(symbol);
                }
            }
        }
        let width = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
        Self {
            size: Point::new(width, lines.len() as f64 * LINE_HEIGHT),
            lines,
            centre: Point::default(),
        }
    }
}

impl State {
    fn of(state: StateId, nfa: &Nfa) -> Self {
        let name = Dialect::Shown.state(nfa.name(state));
        let across = (text_width(&name) / 2.0 + 10.0).max(20.0);
        let radii = Point::new(across, if across <= 34.0 { across } else { 24.0 });
        Self {
            name,
            centre: Point::default(),
            radii,
            start: nfa.starts().contains(state),
            accepting: nfa.is_accepting(state),
        }
    }

    /// Where the ray from the centre towards `target` leaves the ellipse.
    fn rim(&self, target: Point) -> Point {
        let ray = target - self.centre;
        self.centre + ray * (1.0 / (ray.x / self.radii.x).hypot(ray.y / self.radii.y))
    }
}

impl Picture {
    /// Lays `nfa` out, unless it is too large to draw.
    pub fn of(nfa: &Nfa) -> Result<Self, Error> {
        let edges = edges(nfa);
        if nfa.state_count() > MOST_STATES || edges.len() > MOST_EDGES {
            let size = format!("{} states and {} edges", nfa.state_count(), edges.len());
            return Err(invalid(format!(
                "a picture holds at most {MOST_STATES} states and {MOST_EDGES} edges, but this has {size}; write DOT instead"
            )));
        }
        let arrow = |edge: &Edge| Arrow {
            from: edge.from,
            to: edge.to,
            curve: Curve::default(),
            label: Label::of(edge, nfa),
        };
        let mut picture = Self {
            states: nfa.states().map(|state| State::of(state, nfa)).collect(),
            arrows: edges.iter().map(arrow).collect(),
        };
        picture
            .lay_out(&walk_order(nfa))
            .ok_or_else(|| invalid("the layout failed; write DOT instead"))?;
        Ok(picture)
    }

    fn lay_out(&mut self, order: &[StateId]) -> Option<()> {
        let mut graph: Graph<NodeLabel, EdgeLabel> =
            Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
        let key = |state: StateId| state.index().to_string();
        for &id in order {
            // A state's box takes in its loop, on both sides so that the state stays in its middle.
            let own_loop = self.arrows.iter().find(|arrow| (arrow.from, arrow.to) == (id, id));
            let extra = own_loop
                .map_or(Point::default(), |arrow| arrow.label.size + Point::new(0.0, LOOP_HEIGHT));
            let radii = self.states[id.index()].radii;
            let (width, height) = (extra.x.max(2.0 * radii.x), 2.0 * (radii.y + extra.y));
            graph.set_node(key(id), Some(NodeLabel { width, height, ..NodeLabel::default() }));
        }
        // Every edge is laid out in the direction of the walk, which puts the start on the left.
        let place = |state: StateId| order.iter().position(|&other| other == state);
        let is_backward = |arrow: &Arrow| place(arrow.from) > place(arrow.to);
        let ends = |arrow: &Arrow| {
            if is_backward(arrow) {
                (key(arrow.to), key(arrow.from), Some("back"))
            } else {
                (key(arrow.from), key(arrow.to), Some("on"))
            }
        };
        for arrow in self.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            // The curve runs through the middle of the box, and the text stands in one half.
            let (width, height) =
                (arrow.label.size.x + 2.0 * SIDESTEP, 2.0 * (arrow.label.size.y + CLEARANCE));
            let (left, right, name) = ends(arrow);
            graph.set_edge(
                left,
                right,
                Some(EdgeLabel {
                    width,
                    height,
                    labelpos: LabelPos::Center,
                    ..EdgeLabel::default()
                }),
                name,
            );
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 16.0,
            edgesep: 6.0,
            ranksep: 40.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        for &id in order {
            let node = graph.node(&key(id))?;
            self.states[id.index()].centre = Point::new(node.x?, node.y?);
        }
        for arrow in &mut self.arrows {
            let (from, to) = (&self.states[arrow.from.index()], &self.states[arrow.to.index()]);
            if arrow.from == arrow.to {
                arrow.place_loop(from);
                continue;
            }
            let (left, right, name) = ends(arrow);
            let edge = graph.edge(&left, &right, name)?;
            let bends: Vec<Point> = edge
                .points
                .get(1..edge.points.len().checked_sub(1)?)?
                .iter()
                .map(|point| Point::new(point.x, point.y))
                .collect();
            let bends: Vec<Point> =
                bends.into_iter().flat_map(|bend| level_past(&self.states, bend)).collect();
            let anchor = Point::new(edge.x?, edge.y?);
            let backward = is_backward(arrow);
            let (left, right) = if backward { (to, from) } else { (from, to) };
            let before = detour(&self.states, left, *bends.first()?);
            let after = detour(&self.states, right, *bends.last()?);
            arrow.place_between(
                left,
                before.into_iter().chain(bends).chain(after).collect(),
                anchor,
                right,
            );
            if backward {
                arrow.curve.reverse();
            }
        }
        Some(())
    }

    /// The top left and bottom right corners of everything drawn.
    pub(crate) fn bounds(&self) -> (Point, Point) {
        let room = |state: &State| {
            state.radii + Point::new(if state.start { START_ARROW } else { 0.0 }, 0.0)
        };
        let states = self
            .states
            .iter()
            .flat_map(|state| [state.centre - room(state), state.centre + state.radii]);
        let labels = self.arrows.iter().flat_map(|Arrow { label, .. }| {
            [label.centre - label.size * 0.5, label.centre + label.size * 0.5]
        });
        let curves = self.arrows.iter().flat_map(|arrow| arrow.curve.points.iter().copied());
        let first = self.states[0].centre;
        states.chain(labels).chain(curves).fold((first, first), |(low, high), point| {
            (
                Point::new(low.x.min(point.x), low.y.min(point.y)),
                Point::new(high.x.max(point.x), high.y.max(point.y)),
            )
        })
    }
}

/// A curve that bends in a column of states stays level for the column's width, to clear them.
fn level_past(states: &[State], bend: Point) -> Vec<Point> {
    let in_column = states.iter().filter(|state| (state.centre.x - bend.x).abs() < 0.5);
    match in_column.map(|state| state.radii.x).reduce(f64::max) {
        Some(reach) => vec![bend - Point::new(reach, 0.0), bend + Point::new(reach, 0.0)],
        None => vec![bend],
    }
}

/// A point beside the column of `end`, if the straight way from `bend` would graze another state.
fn detour(states: &[State], end: &State, bend: Point) -> Option<Point> {
    let column = states.iter().filter(|state| (state.centre.x - end.centre.x).abs() < 0.5);
    let way = (0..32).map(|step| bend + (end.centre - bend) * (f64::from(step) / 32.0));
    let grazes = |state: &State| {
        let room = state.radii + Point::new(8.0, 8.0);
        way.clone()
            .map(|point| point - state.centre)
            .any(|gap| (gap.x / room.x).hypot(gap.y / room.y) < 1.0)
    };
    let reach = column
        .filter(|state| !std::ptr::eq(*state, end) && grazes(state))
        .map(|state| state.radii.x)
        .reduce(f64::max)?;
    let towards = bend - end.centre;
    Some(
        end.centre
            + Point::new(
                (reach.max(end.radii.x) + 6.0).copysign(towards.x),
                end.radii.y.copysign(towards.y),
            ),
    )
}

/// The room between a curve and its label.
const CLEARANCE: f64 = 2.0;
/// How far a label may step sideways, out of the way of a steep curve.
const SIDESTEP: f64 = 7.0;

impl Arrow {
    fn place_loop(&mut self, state: &State) {
        let top = state.centre - Point::new(0.0, state.radii.y);
        let foot = |side: f64| state.rim(top + Point::new(8.0 * side, 0.0));
        let handle = |side: f64| top + Point::new(22.0 * side, -LOOP_HEIGHT * 4.0 / 3.0);
        self.curve.points = vec![foot(-1.0), handle(-1.0), handle(1.0), foot(1.0)];
        self.label.centre = top - Point::new(0.0, LOOP_HEIGHT + self.label.size.y / 2.0);
    }

    fn place_between(&mut self, left: &State, mut bends: Vec<Point>, anchor: Point, right: &State) {
        // A wide label needs the curve level for its whole length.
        let reach = Point::new(self.label.size.x / 2.0, 0.0);
        if let Some(at) =
            bends.iter().position(|bend| (bend.x - anchor.x).abs() < 0.5).filter(|_| reach.x > 16.0)
        {
            bends.splice(at..=at, [anchor - reach, anchor + reach]);
        }
        let (first, last) = (bends.first().unwrap_or(&anchor), bends.last().unwrap_or(&anchor));
        let points = [&[left.rim(*first)], &bends[..], &[right.rim(*last)]].concat();
        self.curve = Curve::through(&points);
        // The label goes on the outside of the bend.
        let chord = (points[points.len() - 1] - points[0])
            * ((anchor.x - points[0].x) / (points[points.len() - 1].x - points[0].x));
        let side = if anchor.y > points[0].y + chord.y + 4.0 { 1.0 } else { -1.0 };
        let sidestep = (self.curve.slope_at(anchor.x) * 2.0).clamp(-1.0, 1.0) * SIDESTEP;
        self.label.centre =
            anchor + Point::new(-sidestep, self.label.size.y / 2.0 + CLEARANCE) * side;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_steep_edge_goes_round_a_wide_state() {
        let n2 =
            "q0 = q1, F = {q4}, (q1, {0, 1}, q1), (q1, 1, q2), (q2, {0, 1}, q3), (q3, {0, 1}, q4)";
        let dfa = n2.parse::<Nfa>().unwrap().determinize(Default::default()).unwrap();
        let picture = Picture::of(&dfa.to_nfa(Default::default()).unwrap()).unwrap();
        for piece in
            picture.arrows.iter().flat_map(|arrow| arrow.curve.points.windows(4).step_by(3))
        {
            for (t, u) in (1..20).map(|step| (f64::from(step) / 20.0, 1.0 - f64::from(step) / 20.0))
            {
                let point = piece[0] * (u * u * u)
                    + piece[1] * (3.0 * u * u * t)
                    + piece[2] * (3.0 * u * t * t)
                    + piece[3] * (t * t * t);
                for State { centre, radii, name, .. } in &picture.states {
                    assert!(
                        ((point.x - centre.x) / radii.x).hypot((point.y - centre.y) / radii.y)
                            > 0.95,
                        "{name}"
                    );
                }
            }
        }
    }

    #[test]
    fn no_label_overlaps_another_or_a_state() {
        for text in [
            "(0∪1)*1(0∪1)^3",
            "(a∪b∪c)*(ab∪ca*)*c",
            "('open'∪'close'∪'a longer name'∪'x')*'open'('x''close')*",
            "ε",
        ] {
            let nfa = Nfa::from_expr(text).unwrap();
            let dfa =
                nfa.determinize(Default::default()).unwrap().to_nfa(Default::default()).unwrap();
            for automaton in [dfa.reverse(), dfa, nfa] {
                let picture = Picture::of(&automaton).unwrap();
                let labels =
                    picture.arrows.iter().map(|arrow| (arrow.label.centre, arrow.label.size * 0.5));
                let boxes: Vec<_> = labels
                    .chain(picture.states.iter().map(|state| (state.centre, state.radii)))
                    .collect();
                for (at, &(centre, half)) in boxes.iter().enumerate() {
                    for &(other, other_half) in &boxes[..at] {
                        let (gap, needed) = (centre - other, half + other_half);
                        assert!(gap.x.abs() >= needed.x || gap.y.abs() >= needed.y, "{text}");
                    }
                }
            }
        }
    }
}
