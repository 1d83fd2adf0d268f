//! dagre's layers, from left to right, for what is too large or too dense for the other layouts.
//!
//! dagre places states and labels. It gives every label a box of its own, like a state's, which is
//! what keeps labels off each other. The curves through those places are ours.

use automata_engine::StateId;
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::curve::{Curve, Point};
use super::strokes::LOOP_HEIGHT;
use super::{Arrow, MOST_SMALL, Picture, State};

/// With more edges than this, laying out again takes too long.
const MOST_RETRIED: usize = 150;
/// dagre's result depends on the order of its input, so it gets a few.
const SHUFFLES: u32 = 6;

/// The numbers below `count`, in order for seed 0.
fn shuffled(count: usize, seed: u32) -> Vec<usize> {
    let mut numbers: Vec<usize> = (0..count).collect();
    let scatter = |number: usize| {
        let mixed = (number as u32 + 1).wrapping_mul(seed).wrapping_mul(0x9e37_79b9);
        (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
    };
    numbers.sort_by_key(|&number| scatter(number));
    numbers
}

impl Picture {
    /// Each edge keeps dagre's course, unless a plain arc does better. The gaps grow until nothing collides.
    pub(super) fn layered(&self, order: &[StateId]) -> Option<Self> {
        let attempt = |seed: u32, spread: f64| {
            let mut picture = self.clone();
            picture.lay_out(order, seed, spread)?;
            picture.route(false);
            Some(picture)
        };
        let (mut best, mut best_seed) = (attempt(0, 1.0)?, 0);
        if self.arrows.len() > MOST_RETRIED || best.is_tangled() {
            return Some(best);
        }
        for seed in (1..SHUFFLES).filter(|_| self.states.len() > MOST_SMALL) {
            if best.flaws() != (0, 0)
                && let Some(other) =
                    attempt(seed, 1.0).filter(|other| other.flaws.cost < best.flaws.cost)
            {
                (best, best_seed) = (other, seed);
            }
        }
        for spread in [2.0, 3.5, 6.0] {
            if best.flaws.collisions > 0 {
                best = best.or_better(attempt(best_seed, spread)?);
            }
        }
        Some(best)
    }

    fn lay_out(&mut self, order: &[StateId], seed: u32, spread: f64) -> Option<()> {
        let mut graph: Graph<NodeLabel, EdgeLabel> =
            Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
        let key = |state: StateId| state.index().to_string();
        for id in shuffled(order.len(), seed).into_iter().map(|at| order[at]) {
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
        let arrows = shuffled(self.arrows.len(), seed).into_iter().map(|at| &self.arrows[at]);
        for arrow in arrows.filter(|arrow| arrow.from != arrow.to) {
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
            nodesep: 16.0 * spread,
            edgesep: 6.0 * spread,
            ranksep: 40.0 * spread,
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
    let grazes = |state: &State| way.clone().any(|point| state.distance(point, 8.0) < 1.0);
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

fn slope(from: Point, to: Point) -> f64 {
    (to.y - from.y) / (to.x - from.x).max(1e-6)
}

impl Curve {
    /// Through `knots`, which run from left to right. It never overshoots one, so it keeps to the
    /// lane that the layout gave it.
    fn through(knots: &[Point]) -> Self {
        let chords: Vec<f64> = knots.windows(2).map(|pair| slope(pair[0], pair[1])).collect();
        let harmonic_mean = |pair: &[f64]| {
            if pair[0] * pair[1] > 0.0 {
                2.0 * pair[0] * pair[1] / (pair[0] + pair[1])
            } else {
                0.0
            }
        };
        let mut slopes = vec![chords[0]];
        slopes.extend(chords.windows(2).map(harmonic_mean).chain([chords[chords.len() - 1]]));
        // An end leans a little further out, which rounds a bend rather than flattening it.
        for (end, inner) in [(0, 1), (knots.len() - 1, knots.len() - 2)] {
            slopes[end] += (slopes[end] - slopes[inner]) * 0.35;
        }
        let mut points = vec![knots[0]];
        for (pair, slopes) in knots.windows(2).zip(slopes.windows(2)) {
            let third = (pair[1].x - pair[0].x) / 3.0;
            points.extend([
                pair[0] + Point::new(1.0, slopes[0]) * third,
                pair[1] - Point::new(1.0, slopes[1]) * third,
                pair[1],
            ]);
        }
        Self { points }
    }

    fn reverse(&mut self) {
        self.points.reverse();
    }

    /// The slope between the handles on either side of `x`, while the curve runs left to right.
    fn slope_at(&self, x: f64) -> f64 {
        let before = self.points.iter().rfind(|point| point.x < x - 0.5);
        before
            .zip(self.points.iter().find(|point| point.x > x + 0.5))
            .map_or(0.0, |(&before, &after)| slope(before, after))
    }
}
