//! Points, and a smooth curve through some of them.

use std::ops::{Add, Mul, Sub};

/// In pixels, with y downwards.
#[derive(Clone, Copy, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

/// Cubic Béziers end to end: a first point, then two handles and an end for each.
#[derive(Default)]
pub(crate) struct Curve {
    pub(crate) points: Vec<Point>,
}

fn slope(from: Point, to: Point) -> f64 {
    (to.y - from.y) / (to.x - from.x).max(1e-6)
}

impl Curve {
    /// Through `knots`, which run from left to right. It never overshoots one, so it keeps to the
    /// lane that the layout gave it.
    pub(crate) fn through(knots: &[Point]) -> Self {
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

    pub(crate) fn reverse(&mut self) {
        self.points.reverse();
    }

    /// The slope between the handles on either side of `x`, while the curve runs left to right.
    pub(crate) fn slope_at(&self, x: f64) -> f64 {
        let before = self.points.iter().rfind(|point| point.x < x - 0.5);
        before
            .zip(self.points.iter().find(|point| point.x > x + 0.5))
            .map_or(0.0, |(&before, &after)| slope(before, after))
    }

    /// Each piece's two handles and its end.
    pub(crate) fn pieces(&self) -> &[[Point; 3]] {
        self.points[1..].as_chunks().0
    }
}
