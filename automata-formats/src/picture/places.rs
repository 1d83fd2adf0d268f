//! Where the states could stand.

use automata_engine::StateId;

use super::curve::Point;
use super::grid;
use super::{MOST_SMALL, Picture, State, Style};

/// A larger ring is mostly crossings.
const MOST_IN_A_RING: usize = 10;

impl Picture {
    /// How far apart neighbours stand, across and down.
    fn pitch(&self) -> Point {
        let most = |size: fn(&State) -> f64| self.states.iter().map(size).fold(0.0, f64::max);
        let edges = self.arrows.iter().filter(|arrow| arrow.from != arrow.to);
        let label = edges.fold(Point::default(), |most, arrow| {
            Point::new(most.x.max(arrow.label.size.x), most.y.max(arrow.label.size.y))
        });
        Point::new(
            2.0 * most(|state| state.radii.x) + (label.x + 28.0).max(62.0),
            2.0 * most(|state| state.radii.y) + (label.y + 28.0).max(62.0),
        )
    }

    /// Each pair of states that an edge joins, once.
    fn links(&self) -> Vec<(usize, usize)> {
        let ends = self
            .arrows
            .iter()
            .map(|arrow| (arrow.from.min(arrow.to).index(), arrow.from.max(arrow.to).index()));
        let mut links: Vec<(usize, usize)> = ends.filter(|(low, high)| low != high).collect();
        links.sort_unstable();
        links.dedup();
        links
    }

    /// Every state, each as soon as a move leads to it from the latest one that has such a move.
    pub(super) fn depth_first(&self, order: &[StateId]) -> Vec<StateId> {
        let (mut pending, mut found): (Vec<StateId>, Vec<StateId>) =
            (order.iter().rev().copied().collect(), Vec::new());
        while let Some(state) = pending.pop() {
            if !found.contains(&state) {
                found.push(state);
                pending.extend(
                    self.arrows
                        .iter()
                        .rev()
                        .filter(|arrow| arrow.from == state)
                        .map(|arrow| arrow.to),
                );
            }
        }
        found
    }

    /// Rows and rings in a few orders, and the best grids. `order` is breadth first.
    pub(super) fn proposals(&self, order: &[StateId]) -> Vec<Vec<Point>> {
        let (pitch, count) = (self.pitch(), order.len());
        let placed = |order: &[StateId], place: &dyn Fn(f64) -> Point| {
            let mut places = vec![Point::default(); count];
            order
                .iter()
                .enumerate()
                .for_each(|(at, state)| places[state.index()] = place(at as f64));
            places
        };
        let mut orders = vec![order.to_vec(), self.depth_first(order)];
        orders.dedup();
        orders.retain(|_| count <= MOST_SMALL);
        let radius = 0.5 / (std::f64::consts::PI / count as f64).sin();
        let ring = |at: f64| Point::new(-radius, 0.0).turned(360.0 * at / count as f64);
        let level_ring = |at: f64| ring(at + 0.5);
        let mut proposals: Vec<Vec<Point>> =
            orders.iter().map(|order| placed(order, &|at| Point::new(at, 0.0))).collect();
        if count > 2 {
            proposals.extend(
                orders
                    .iter()
                    .filter(|_| count <= MOST_IN_A_RING)
                    .flat_map(|order| [placed(order, &ring), placed(order, &level_ring)]),
            );
            proposals.extend(grid::search(&self.links(), order));
        }
        let stretch = |place: &mut Point| *place = Point::new(place.x * pitch.x, place.y * pitch.y);
        proposals.iter_mut().flatten().for_each(stretch);
        proposals
    }

    /// By how much `places` have to be spread for no two states to touch.
    fn room_needed(&self, places: &[Point]) -> f64 {
        let pairs = (0..places.len()).flat_map(|at| (0..at).map(move |other| (at, other)));
        let apart = |(at, other): (usize, usize)| {
            let (gap, reach) =
                (places[at] - places[other], self.states[at].radii + self.states[other].radii);
            Point::new(gap.x / reach.x, gap.y / reach.y).length()
        };
        let least = pairs.map(apart).fold(1.0, f64::min);
        if least < 1.0 { 1.4 / least } else { 1.0 }
    }

    /// The author's places, with room made for our states, and a place near its neighbours for each
    /// state that has none. `None` if there are none, or states lie on top of each other.
    pub(super) fn authors_places(&self, style: Style<'_>) -> Option<Vec<Point>> {
        let mut places: Vec<Point> =
            style.places.iter().take(self.states.len()).map(|&(x, y)| Point::new(x, y)).collect();
        let (pitch, mut least) = (self.pitch(), f64::MAX);
        let room = Point::new(pitch.x - 30.0, pitch.y - 30.0);
        let apart = |left: Point, right: Point| {
            Point::new((left.x - right.x) / room.x, (left.y - right.y) / room.y).length()
        };
        for (at, &place) in places.iter().enumerate() {
            least = places[..at].iter().map(|&other| apart(place, other)).fold(least, f64::min);
        }
        if places.is_empty() || least < 0.2 {
            return None;
        }
        let spread =
            if style.is_pinned { self.room_needed(&places) } else { (1.0 / least).max(1.0) };
        places.iter_mut().for_each(|place| *place = *place * spread);
        for state in (places.len()..self.states.len()).map(StateId::new) {
            // It lies inside a long label, on a chain that starts at a state with a place.
            let before = self
                .arrows
                .iter()
                .find(|arrow| arrow.to == state)
                .and_then(|arrow| places.get(arrow.from.index()));
            let onward = |&from: &StateId| {
                self.arrows.iter().find(|arrow| arrow.from == from).map(|arrow| arrow.to)
            };
            let chain = std::iter::successors(Some(state), onward).take(self.states.len());
            let end =
                chain.enumerate().find_map(|(left, end)| Some((left, *places.get(end.index())?)));
            let before = *before.unwrap_or(&places[0]);
            let ideal = end
                .map_or(before, |(left, end)| before + (end - before) * (1.0 / (left + 1) as f64));
            let around = (0..).map(|step: u32| {
                ideal
                    + Point::new(0.0, -12.0 * f64::from(step).sqrt())
                        .turned(137.5 * f64::from(step))
            });
            let free = around
                .take(100_000)
                .find(|&spot| places.iter().all(|&other| apart(spot, other) >= 1.0))?;
            places.push(free);
        }
        Some(places)
    }
}
