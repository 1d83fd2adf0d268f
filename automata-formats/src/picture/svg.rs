//! A picture as SVG. It uses no ids and no style sheet, so that many can share one HTML page.

use automata_engine::StateId;

use super::Picture;
use super::curve::{Curve, Point};
use super::lit::Lit;
use super::text::{FONT_SIZE, LINE_HEIGHT, Piece, SUBSCRIPT_SIZE};
use crate::markup::escaped;

const MARGIN: f64 = 10.0;
const INK: &str = "#000";
/// What is lit is also drawn thicker, so that it does not show by colour alone.
const LIT: &str = "#c2410c";

fn pair(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}

fn path(curve: &Curve) -> String {
    let pieces = curve.pieces().iter().map(|piece| format!("C{}", piece.map(pair).join(" ")));
    format!("M{}{}", pair(curve.points[0]), pieces.collect::<String>())
}

/// An arrowhead at `tip`, coming from `behind`.
fn head(behind: Point, tip: Point, colour: &str) -> String {
    let along = (tip - behind).unit();
    let (base, across) = (tip - along * 9.0, Point::new(-along.y, along.x) * 3.2);
    format!(
        "<path d=\"M{}L{}L{}Z\" fill=\"{colour}\" stroke=\"none\"/>\n",
        pair(tip),
        pair(base + across),
        pair(base - across)
    )
}

/// A subscript is lowered by `dy`, which every renderer knows, so what follows is raised again.
fn name(pieces: &[Piece]) -> String {
    let (mut markup, mut raise) = (String::new(), "");
    for piece in pieces {
        (markup, raise) = match piece {
            Piece::Plain(text) if raise.is_empty() => (markup + &escaped(text), ""),
            Piece::Plain(text) => (format!("{markup}<tspan{raise}>{}</tspan>", escaped(text)), ""),
            Piece::Indexed(letter, index) => (
                format!(
                    "{markup}<tspan font-style=\"italic\"{raise}>{letter}</tspan><tspan dy=\"3\" font-size=\"{SUBSCRIPT_SIZE}\">{index}</tspan>"
                ),
                " dy=\"-3\"",
            ),
        };
    }
    markup
}

fn text(markup: &str, centre: Point) -> String {
    format!(
        "<text x=\"{:.1}\" y=\"{:.1}\" xml:space=\"preserve\">{}</text>\n",
        centre.x,
        centre.y + FONT_SIZE / 3.0,
        markup
    )
}

impl Picture {
    /// Each state's centre and radii, in the SVG's units.
    pub fn ellipses(&self) -> impl Iterator<Item = [f64; 4]> {
        self.states
            .iter()
            .map(|state| [state.centre.x, state.centre.y, state.radii.x, state.radii.y])
    }

    /// Each edge's ends, its SVG path, and its label's centre and size.
    pub fn paths(&self) -> impl Iterator<Item = (StateId, StateId, String, [f64; 4])> {
        self.arrows.iter().map(|arrow| {
            let (centre, size) = (arrow.label.centre, arrow.label.size);
            (arrow.from, arrow.to, path(&arrow.curve), [centre.x, centre.y, size.x, size.y])
        })
    }

    /// The picture, with what is `lit` standing out.
    pub fn svg(&self, lit: &Lit) -> String {
        let pen = |is_lit: bool| {
            if is_lit { format!(" stroke=\"{LIT}\" stroke-width=\"2.6\"") } else { String::new() }
        };
        let (low, high) = self.bounds();
        let (corner, size) =
            (low - Point::new(MARGIN, MARGIN), high - low + Point::new(MARGIN, MARGIN) * 2.0);
        let (mut lines, mut words) = (String::new(), String::new());
        for arrow in &self.arrows {
            let is_lit = lit.edges.contains(&(arrow.from, arrow.to));
            let colour = if is_lit { LIT } else { INK };
            lines += &format!("<path d=\"{}\"{}/>\n", path(&arrow.curve), pen(is_lit));
            lines.extend(
                arrow.curve.pieces().last().map(|&[_, handle, tip]| head(handle, tip, colour)),
            );
            for (number, line) in arrow.label.lines.iter().enumerate() {
                let down = (number as f64 + 0.5) * LINE_HEIGHT - arrow.label.size.y / 2.0;
                words += &text(&escaped(line), arrow.label.centre + Point::new(0.0, down));
            }
        }
        for (id, state) in (0..).map(StateId::new).zip(&self.states) {
            let fill = if lit.ends.contains(&id) { "#ffe4cc" } else { "#fff" };
            let Point { x, y } = state.centre;
            for inset in [0.0, 3.5].into_iter().take(1 + usize::from(state.accepting)) {
                let (rx, ry) = (state.radii.x - inset, state.radii.y - inset);
                lines += &format!(
                    "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" fill=\"{fill}\"{}/>\n",
                    pen(lit.ends.contains(&id) && inset == 0.0)
                );
            }
            if let Some([tail, tip]) = state.entry.map(|direction| state.start_arrow(direction)) {
                lines += &format!(
                    "<path d=\"M{}L{}\"/>\n{}",
                    pair(tail),
                    pair(tip),
                    head(tail, tip, INK)
                );
            }
            words += &text(&name(&state.name), state.centre - Point::new(0.0, 1.0));
        }
        let (width, height) = (size.x.ceil(), size.y.ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{} {width} {height}\">\n\
             <rect x=\"{:.1}\" y=\"{:.1}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
             <g fill=\"none\" stroke=\"#000\" stroke-width=\"1.1\">\n{lines}</g>\n\
             <g font-family=\"Cambria, 'Times New Roman', serif\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\" \
             fill=\"#000\">\n{words}</g>\n</svg>\n",
            pair(corner),
            corner.x,
            corner.y,
        )
    }
}
