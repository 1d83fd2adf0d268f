//! Time and memory at ten times the size.

use std::path::Path;

use automata::format::{self, Format};
use automata::{Limit, Nfa};

use crate::Result;
use crate::inputs::{from_the_end, random_nfa};
use crate::measure::{header, milliseconds, row};
use crate::peers::ourselves;
use crate::random::Random;

fn measure(task: &str, nfa: &Nfa, format: Format, scratch: &Path) -> Result<Vec<f64>> {
    let path = scratch.join("sized");
    std::fs::write(&path, format::write(nfa, format, Limit::default())?)?;
    Ok(ourselves()?.run(task, &[&path])?.ok_or("past the limit")?)
}

/// Each of `small` and `large` is seconds, states and MB.
fn compare(work: &str, small: [f64; 3], large: [f64; 3]) {
    let growth = |at: usize| format!("{:.1}×", large[at] / small[at]);
    let times = format!("{} → {}", milliseconds(small[0]), milliseconds(large[0]));
    row(&[
        work.to_owned(),
        format!("{} → {}", small[1], large[1]),
        times,
        growth(0),
        format!("{:.0} → {:.0}", small[2], large[2]),
        growth(2),
    ]);
}

pub fn run(scratch: &Path) -> Result {
    header("Ten times the size", &["Work", "States", "ms", "Growth", "Peak MB", "Growth"]);
    // The last 16 symbols, and the length modulo `period`.
    let family = |period: usize| -> Result<Vec<f64>> {
        let nfa = from_the_end(16)?.union(&Nfa::from_expr(&format!("((0∪1)^{period})*"))?);
        measure("determinize", &nfa, Format::Fa, scratch)
    };
    let (small, large) = (family(4)?, family(40)?);
    compare("Determinize", [small[0], small[2], small[4]], [large[0], large[2], large[4]]);
    compare("Minimise", [small[1], small[2], small[5]], [large[1], large[2], large[5]]);
    let mut random = Random(4);
    let (small, large) =
        (random_nfa(20_000, 20_000, &mut random)?, random_nfa(200_000, 200_000, &mut random)?);
    for (name, format) in [(".fa", Format::Fa), (".mata", Format::Mata), (".jff", Format::Jflap)] {
        let read = |nfa: &Nfa| {
            measure("read", nfa, format, scratch)
                .map(|figures| [figures[0], figures[1], figures[2]])
        };
        compare(&format!("Read {name}"), read(&small)?, read(&large)?);
    }
    Ok(())
}
