//! A picture as TikZ, in the `automata` library's styles.

use crate::latex::write::{escaped, fitted};
use crate::picture::Picture;
use crate::picture::curve::Point;

/// LaTeX's 10-point text stands for the picture's 14 pixels.
const POINTS_A_PIXEL: f64 = 0.72;
/// TeX cannot measure more than 16,383 points.
const LARGEST_POINTS: f64 = 15_000.0;

impl Picture {
    pub(crate) fn tikz(&self) -> String {
        let (low, high) = self.bounds();
        let shrink =
            (LARGEST_POINTS / POINTS_A_PIXEL / (high.x - low.x).max(high.y - low.y)).min(1.0);
        let scale = POINTS_A_PIXEL * shrink;
        let at = |point: Point| {
            format!("({:.0},{:.0})", (point.x - low.x) * scale, (high.y - point.y) * scale)
        };
        let nodes = if shrink < 1.0 {
            format!(", every node/.style={{scale={shrink:.3}}}")
        } else {
            String::new()
        };
        let mut body = format!(
            "\\begin{{tikzpicture}}[x=1pt, y=1pt, >=Stealth, initial text={{}}, inner sep=0pt{nodes}]\n"
        );
        for (id, state) in self.states.iter().enumerate() {
            let size = state.radii * (2.0 * POINTS_A_PIXEL);
            let shape = match size.x > size.y {
                true => format!(
                    "ellipse, minimum width={:.0}pt, minimum height={:.0}pt",
                    size.x, size.y
                ),
                false => format!("minimum size={:.0}pt", size.x),
            };
            let marks = [
                if state.start { ", initial" } else { "" },
                if state.accepting { ", accepting" } else { "" },
            ]
            .concat();
            body += &format!(
                "  \\node[state{marks}, {shape}] (s{id}) at {} {{{}}};\n",
                at(state.centre),
                escaped(&state.name)
            );
        }
        for arrow in &self.arrows {
            let pieces = arrow.curve.pieces();
            body += &format!("  \\draw[->] (s{})", arrow.from.index());
            for (number, &[first, second, end]) in (1..).zip(pieces) {
                let end = if number == pieces.len() {
                    format!("(s{})", arrow.to.index())
                } else {
                    at(end)
                };
                body += &format!(" .. controls {} and {} .. {end}", at(first), at(second));
            }
            let lines: Vec<String> = arrow.label.lines.iter().map(|line| escaped(line)).collect();
            body += &format!(
                ";\n  \\node[align=center] at {} {{{}}};\n",
                at(arrow.label.centre),
                lines.join(r" \\ ")
            );
        }
        fitted(
            "\\usepackage{tikz}\n\\usetikzlibrary{arrows.meta,automata,shapes.geometric}\n",
            &(body + "\\end{tikzpicture}"),
        )
    }
}
