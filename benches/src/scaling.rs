//! Time and memory at ten times the size. Instructions are counted too, if valgrind is there,
//! since they show the algorithm's growth apart from the cache's.

use std::path::Path;
use std::process::Command;

use automata::format::{self, Format};
use automata::{Limit, Nfa};

use crate::Result;
use crate::inputs::{from_the_end, random_nfa};
use crate::measure::{header, milliseconds, ratio, row};
use crate::peers::ourselves;
use crate::random::Random;

#[derive(Clone, Copy)]
struct Cost {
    states: f64,
    seconds: f64,
    megabytes: f64,
    instructions: Option<f64>,
}

/// The instructions of reading the file, then determinizing, then minimising, up to `stages`.
fn instructions(stages: usize, file: &Path) -> Option<f64> {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"]);
    let output = valgrind
        .arg(std::env::current_exe().ok()?)
        .args(["worker", "stages", &stages.to_string()])
        .arg(file)
        .output()
        .ok()?;
    String::from_utf8_lossy(&output.stderr)
        .split("refs:")
        .nth(1)?
        .split_whitespace()
        .next()?
        .replace(',', "")
        .parse()
        .ok()
}

fn measure(task: &str, nfa: &Nfa, format: Format, file: &Path) -> Result<Vec<f64>> {
    std::fs::write(file, format::write(nfa, format, Limit::default())?)?;
    Ok(ourselves()?.run(task, &[file])?.ok_or("past the limit")?)
}

/// Determinizing and minimising "the 16th symbol from the end is 1, or the number is divisible".
fn constructions(divisor: usize, file: &Path) -> Result<[Cost; 2]> {
    let mut remainders = Nfa::builder();
    for (from, bit) in (0..divisor).flat_map(|from| [(from, 0), (from, 1)]) {
        remainders.transition(from, bit, (2 * from + bit) % divisor);
    }
    let nfa = from_the_end(16)?.union(&remainders.start(0).accept(0).build()?);
    let figures = measure("determinize", &nfa, Format::Fa, file)?;
    let counts = [1, 2, 3].map(|stages| instructions(stages, file));
    Ok([0, 1].map(|stage| Cost {
        states: figures[2],
        seconds: figures[stage],
        megabytes: figures[4 + stage],
        instructions: counts[stage].zip(counts[stage + 1]).map(|(before, after)| after - before),
    }))
}

fn compare(work: &str, small: Cost, large: Cost) {
    row(&[
        work.to_owned(),
        format!("{} → {}", small.states, large.states),
        format!("{} → {}", milliseconds(small.seconds), milliseconds(large.seconds)),
        ratio(Some(large.seconds), small.seconds),
        small.instructions.map_or("-".to_owned(), |fewer| ratio(large.instructions, fewer)),
        format!("{:.0} → {:.0}", small.megabytes, large.megabytes),
    ]);
}

pub fn run(scratch: &Path) -> Result {
    header("Ten times the size", &["Work", "States", "ms", "Time", "Instructions", "Peak MB"]);
    let file = scratch.join("sized");
    let (small, large) = (constructions(7, &file)?, constructions(71, &file)?);
    compare("Determinize", small[0], large[0]);
    compare("Minimise", small[1], large[1]);
    let mut random = Random(4);
    let (small, large) =
        (random_nfa(20_000, 20_000, &mut random)?, random_nfa(200_000, 200_000, &mut random)?);
    for (name, format) in [(".fa", Format::Fa), (".mata", Format::Mata), (".jff", Format::Jflap)] {
        let cost = |figures: Vec<f64>| Cost {
            seconds: figures[0],
            states: figures[1],
            megabytes: figures[2],
            instructions: instructions(1, &file),
        };
        let read = |nfa: &Nfa| measure("read", nfa, format, &file).map(cost);
        compare(&format!("Read {name}"), read(&small)?, read(&large)?);
    }
    Ok(())
}
