//! Our SVG as PNG and PDF. A font is built in, so that a machine with none gives the same picture.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

use crate::report::Trouble;

/// Pixels for each of the SVG's, which is sharp on a slide.
const ZOOM: f32 = 3.0;
const MOST_PIXELS: f32 = 36e6;

fn failed(error: impl std::fmt::Display) -> Trouble {
    Trouble::Other(format!("cannot render the picture: {error}"))
}

fn tree(svg: &str) -> Result<Tree, Trouble> {
    let mut options = Options::default();
    let fonts = options.fontdb_mut();
    for font in [dejavu::serif::regular(), dejavu::serif::italic(), dejavu::sans::regular()] {
        fonts.load_font_data(font.to_vec());
    }
    let is_in_fonts = |c: char| matches!(c, '\0'..='\u{52f}' | '∅' | '∪' | '…' | '₀'..='₉' | '′');
    if !svg.chars().all(is_in_fonts) {
        fonts.load_system_fonts();
    }
    fonts.set_serif_family("DejaVu Serif");
    Tree::from_str(svg, &options).map_err(failed)
}

pub(crate) fn png(svg: &str) -> Result<Vec<u8>, Trouble> {
    let tree = tree(svg)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let zoom = ZOOM.min((MOST_PIXELS / (width * height)).sqrt());
    let mut pixels = Pixmap::new((width * zoom) as u32, (height * zoom) as u32)
        .ok_or_else(|| failed("it has no area"))?;
    resvg::render(&tree, Transform::from_scale(zoom, zoom), &mut pixels.as_mut());
    pixels.encode_png().map_err(failed)
}

pub(crate) fn pdf(svg: &str) -> Result<Vec<u8>, Trouble> {
    svg2pdf::to_pdf(
        &tree(svg)?,
        svg2pdf::ConversionOptions::default(),
        svg2pdf::PageOptions::default(),
    )
    .map_err(failed)
}
