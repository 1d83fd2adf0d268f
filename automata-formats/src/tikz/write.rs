//! A picture as TikZ, in the `automata` library's styles.

use automata_engine::StateId;

use crate::latex::write::{escaped, fitted};
use crate::picture::Picture;
use crate::picture::curve::Point;
use crate::picture::lit::Lit;
use crate::picture::text::{Piece, pieces};

/// LaTeX's 10-point text stands for the picture's 14 pixels.
const POINTS_A_PIXEL: f64 = 0.72;
/// TeX cannot measure more than 16,383 points.
const LARGEST_POINTS: f64 = 15_000.0;

/// What a picture needs before `\begin{document}`.
pub const PREAMBLE: &str =
    "\\usepackage{tikz}\n\\usetikzlibrary{arrows.meta,automata,shapes.geometric}\n";

fn name(pieces: &[Piece]) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Plain(text) => escaped(text),
        Piece::Indexed(letter, index) => format!("${letter}_{{{index}}}$"),
    };
    pieces.iter().map(piece).fold(String::new(), |all, next| {
        if all.ends_with('$') && next.starts_with('$') { all + "{}" + &next } else { all + &next }
    })
}

/// `text` as [`escaped`] gives it, with subscripts for names such as `q0`.
pub fn typeset(text: &str) -> String {
    let signs = [("U+207A", "{}^+"), ("U+2212", "-"), ("U+00D7", r"\times"), ("U+2260", r"\ne")];
    signs.iter().fold(name(&pieces(text)), |text, (code, math)| {
        text.replace(&format!(r"\texttt{{{code}}}"), &format!(r"\ensuremath{{{math}}}"))
    })
}

impl Picture {
    /// A whole document.
    pub(crate) fn tikz(&self, lit: &Lit) -> String {
        fitted(PREAMBLE, &self.tikzpicture(lit))
    }

    /// The `tikzpicture` alone, which needs [`PREAMBLE`].
    pub fn tikzpicture(&self, lit: &Lit) -> String {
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
                match state.entry {
                    None => "",
                    Some(Point { x: ..0.0, .. }) => ", initial",
                    Some(Point { y: ..0.0, .. }) => ", initial above",
                    Some(Point { x: 0.0, .. }) => ", initial below",
                    Some(_) => ", initial right",
                },
                if state.accepting { ", accepting, double distance=1.6pt" } else { "" },
                if lit.ends.contains(&StateId::new(id)) {
                    ", very thick, draw=red!70!black, fill=orange!20"
                } else {
                    ""
                },
            ]
            .concat();
            body += &format!(
                "  \\node[state{marks}, {shape}] (s{id}) at {} {{{}}};\n",
                at(state.centre),
                name(&state.name)
            );
        }
        for arrow in &self.arrows {
            let pieces = arrow.curve.pieces();
            body += &format!(
                "  \\draw[->{}] (s{})",
                if lit.edges.contains(&(arrow.from, arrow.to)) {
                    ", very thick, red!70!black"
                } else {
                    ""
                },
                arrow.from.index()
            );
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
        body + "\\end{tikzpicture}"
    }
}
