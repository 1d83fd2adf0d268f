//! The automata to work on.

use std::path::{Path, PathBuf};

use automata::format::{self, Format};
use automata::{Limit, Nfa};

use crate::Result;
use crate::random::Random;

/// "The k-th symbol from the end is 1", whose DFA has 2^k states.
pub fn from_the_end_notation(k: usize) -> String {
    let chain: String =
        (1..k).map(|state| format!("({state}, {{0, 1}}, {}),", state + 1)).collect();
    format!("q0 = 0, F = {{{k}}}, (0, {{0, 1}}, 0), (0, 1, 1), {chain}")
}

pub fn from_the_end(k: usize) -> Result<Nfa> {
    Ok(from_the_end_notation(k).parse()?)
}

/// Tabakov and Vardi's model: for each of two symbols, `moves` moves at random; half accept.
pub fn random_nfa(states: usize, moves: usize, random: &mut Random) -> Result<Nfa> {
    let mut builder = Nfa::builder();
    builder.states(0..states).start(0);
    for state in (0..states).filter(|_| random.below(2) == 0) {
        builder.accept(state);
    }
    for number in 0..2 * moves {
        builder.transition(
            if number < 2 { 0 } else { random.below(states) },
            number % 2,
            random.below(states),
        );
    }
    Ok(builder.build()?)
}

/// The texts that end with one of `count` random keywords: large, sparse and nearly deterministic.
fn keywords(count: usize, random: &mut Random) -> Result<Nfa> {
    let mut builder = Nfa::builder();
    builder.start("any");
    for letter in 'a'..='z' {
        builder.transition("any", letter, "any");
    }
    for word in 0..count {
        let mut from = "any".to_owned();
        for place in 0..4 + random.below(6) {
            let to = format!("w{word}_{place}");
            builder.transition(&from, char::from(b'a' + random.below(26) as u8), &to);
            from = to;
        }
        builder.accept(from);
    }
    Ok(builder.build()?)
}

pub fn generate(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut random = Random(2);
    let (small, other) = (random_nfa(80, 100, &mut random)?, random_nfa(80, 100, &mut random)?);
    std::fs::create_dir_all(folder)?;
    for (name, nfa) in [
        ("18th-from-end", from_the_end(18)?),
        ("random-120", random_nfa(120, 150, &mut random)?),
        ("keywords-1000", keywords(1000, &mut random)?),
        ("union-rhs", small.union(&other)),
        ("union-lhs", small),
    ] {
        std::fs::write(
            folder.join(format!("{name}.mata")),
            format::write(&nfa, Format::Mata, Limit::default())?,
        )?;
    }
    mata_files(folder)
}

pub fn mata_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files: Vec<PathBuf> =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    files.retain(|path| path.extension().is_some_and(|extension| extension == "mata"));
    files.sort();
    Ok(files)
}
