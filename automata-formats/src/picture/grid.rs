//! Places on a grid with half steps across, found by simulated annealing from fixed seeds.
//!
//! Edges count as straight here, which is cheap to weigh. Routing then has the last word.

use automata_engine::StateId;

use super::curve::{Point, cross, nearest};

const CROSSING: f64 = 5.0;
/// Less than a crossing, since an arc can often go round.
const THROUGH_A_STATE: f64 = 2.5;

struct Grid<'a> {
    links: &'a [(usize, usize)],
    /// Breadth first, so the start leads.
    order: &'a [StateId],
    places: Vec<Point>,
}

impl Grid<'_> {
    fn passes(&self, (from, to): (usize, usize), state: usize) -> bool {
        let (a, b, place) = (self.places[from], self.places[to], self.places[state]);
        let is_beside = (place.x < a.x && place.x < b.x)
            || (place.x > a.x && place.x > b.x)
            || (place.y < a.y && place.y < b.y)
            || (place.y > a.y && place.y > b.y);
        !is_beside && state != from && state != to && (nearest(a, b, place) - place).length() < 0.33
    }

    /// The part of the cost that depends on where `state` is. Plain loops keep tests quick.
    fn cost_at(&self, state: usize) -> f64 {
        let (links, places) = (self.links, &self.places[..]);
        let mut cost = 0.0;
        for &(from, to) in links {
            if from != state && to != state {
                cost += if self.passes((from, to), state) { THROUGH_A_STATE } else { 0.0 };
                continue;
            }
            let (a, b, mut at) = (places[from], places[to], 0);
            cost += (a - b).length()
                + if a.y == b.y {
                    0.0
                } else if a.x == b.x {
                    0.12
                } else {
                    0.1
                };
            while at < links.len() {
                cost += if cross(a, b, places[links[at].0], places[links[at].1]) {
                    CROSSING
                } else {
                    0.0
                };
                at += 1;
            }
            at = 0;
            while at < places.len() {
                cost += if self.passes((from, to), at) { THROUGH_A_STATE } else { 0.0 };
                at += 1;
            }
        }
        cost
    }

    /// The start belongs on the left, and the whole should be low.
    fn cost_of_shape(&self) -> f64 {
        let start = self.places[self.order[0].index()];
        let (mut left, mut top, mut bottom) = (start.x, start.y, start.y);
        for place in &self.places {
            (left, top, bottom) = (left.min(place.x), top.min(place.y), bottom.max(place.y));
        }
        0.9 * (start.x - left) + 0.45 * (bottom - top) + 0.03 * (start.y - top)
    }

    fn anneal(&mut self, seed: u64) {
        let count = self.places.len();
        let mut bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
        let mut below = |bound: usize| {
            bits = bits
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            (bits >> 33) as usize % bound
        };
        let height = count.isqrt();
        for (at, state) in self.order.iter().enumerate() {
            self.places[state.index()] = Point::new((at / height) as f64, (at % height) as f64);
        }
        let steps = 45 * count * count;
        for step in 0..steps {
            let heat = 2.0 * 0.03_f64.powf(step as f64 / steps as f64);
            let (state, anchor) = (below(count), self.places[below(count)]);
            let (old, new) = (
                self.places[state],
                anchor + Point::new(below(7) as f64 / 2.0 - 1.5, below(3) as f64 - 1.0),
            );
            let mut near = (0..count).filter(|&other| {
                other != state
                    && self.places[other].y == new.y
                    && (self.places[other].x - new.x).abs() < 1.0
            });
            let other = near.next();
            if other.is_some_and(|other| self.places[other].x != new.x) {
                continue;
            }
            let cost = |grid: &Self| {
                grid.cost_at(state)
                    + other.map_or(0.0, |other| grid.cost_at(other))
                    + grid.cost_of_shape()
            };
            let before = cost(self);
            let swap = |grid: &mut Self, own: Point, theirs: Point| {
                grid.places[state] = own;
                other.into_iter().for_each(|other| grid.places[other] = theirs);
            };
            swap(self, new, old);
            if cost(self) - before > -heat * ((below(1000) + 1) as f64 / 1001.0).ln() {
                swap(self, old, new);
            }
        }
    }
}

/// A few good grids for states with these `links`, with neighbours about 1 apart.
pub(super) fn search(links: &[(usize, usize)], order: &[StateId]) -> Vec<Vec<Point>> {
    let grid = |seed: u64| {
        let mut grid = Grid { links, order, places: vec![Point::default(); order.len()] };
        grid.anneal(seed);
        grid.places
    };
    // A try costs more with each state, and the page redraws at every keystroke.
    let tries = match order.len() {
        5..=10 => 5,
        11..=13 => 3,
        _ => 2,
    };
    (1..=tries).map(grid).collect()
}
