//! Determinizing, minimising and inclusion, against foma and Mata.

use std::path::{Path, PathBuf};

use automata::format::Reader;

use crate::Result;
use crate::measure::{geometric_mean, header, milliseconds, ratio, row};
use crate::peers::{Contestant, Peers, ourselves, write_numbers};

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn run(peer: &Option<Contestant>, task: &str, files: &[&Path]) -> Result<Option<Vec<f64>>> {
    peer.as_ref().map_or(Ok(None), |peer| peer.run(task, files))
}

fn megabytes(figures: &Option<Vec<f64>>, at: usize) -> String {
    figures.as_ref().map_or("-".to_owned(), |figures| format!("{:.0}", figures[at]))
}

pub fn determinize(group: &str, files: &[PathBuf], peers: &Peers, scratch: &Path) -> Result {
    let columns = [
        "File",
        "Subsets",
        "Determinize, ms",
        "foma",
        "Mata",
        "Minimise, ms",
        "foma",
        "Mata",
        "Peak MB: ours / foma / Mata",
    ];
    header(&format!("Determinize and minimise: {group}"), &columns);
    let numbers = scratch.join("numbers");
    let mut ratios: [Vec<f64>; 4] = Default::default();
    for file in files {
        let Some(ours) = ourselves()?.run("determinize", &[file])? else {
            row(&[stem(file), "past the limit".to_owned()]);
            continue;
        };
        let nfa = Reader::new().open(file)?.into_nfa();
        write_numbers(&nfa, nfa.alphabet(), &numbers)?;
        let theirs = [
            run(&peers.foma, "determinize", &[&numbers])?,
            run(&peers.mata, "determinize", &[&numbers])?,
        ];
        for peer in theirs.iter().flatten() {
            if !(ours[2]..=ours[2] + peer[5]).contains(&peer[2]) || peer[3] != ours[3] {
                return Err(format!(
                    "the sizes differ on {}: {ours:?} against {peer:?}",
                    stem(file)
                )
                .into());
            }
        }
        let mut cells = vec![stem(file), ours[2].to_string()];
        for task in 0..2 {
            cells.push(milliseconds(ours[task]));
            for (number, peer) in theirs.iter().enumerate() {
                let seconds = peer.as_ref().map(|peer| peer[task]);
                ratios[2 * task + number].extend(seconds.map(|seconds| seconds / ours[task]));
                cells.push(ratio(seconds, ours[task]));
            }
        }
        cells.push(format!(
            "{:.0} / {} / {}",
            ours[4],
            megabytes(&theirs[0], 4),
            megabytes(&theirs[1], 4)
        ));
        row(&cells);
    }
    let [a, b, c, d] =
        ratios.map(|ratios| ratio((!ratios.is_empty()).then(|| geometric_mean(&ratios)), 1.0));
    row(&[
        "geometric mean".to_owned(),
        String::new(),
        String::new(),
        a,
        b,
        String::new(),
        c,
        d,
        String::new(),
    ]);
    Ok(())
}

/// Each `NAME-lhs.mata` against its `NAME-rhs.mata`, both ways.
pub fn include(group: &str, files: &[PathBuf], peers: &Peers, scratch: &Path) -> Result {
    header(
        &format!("Inclusion: {group}"),
        &[
            "Left side",
            "Included",
            "ms",
            "Mata",
            "With the shortest witness, ms",
            "Peak MB: ours / Mata",
        ],
    );
    let numbers = [scratch.join("left"), scratch.join("right")];
    let (mut our_total, mut shortest_total, mut their_total) = (0.0, 0.0, Some(0.0));
    for left in files {
        let partner = |own: &str, other: &str| {
            stem(left)
                .strip_suffix(own)
                .map(|name| left.with_file_name(format!("{name}{other}.mata")))
        };
        let Some(right) =
            partner("-lhs", "-rhs").or(partner("-rhs", "-lhs")).filter(|right| right.exists())
        else {
            continue;
        };
        let nfas = [Reader::new().open(left)?.into_nfa(), Reader::new().open(&right)?.into_nfa()];
        let alphabet = nfas[0].alphabet().join(nfas[1].alphabet());
        nfas.iter()
            .zip(&numbers)
            .try_for_each(|(nfa, path)| write_numbers(nfa, &alphabet, path))?;
        let ours = ourselves()?.run("include", &[left, &right])?.ok_or("we ran out of time")?;
        let theirs = run(&peers.mata, "include", &[&numbers[0], &numbers[1]])?;
        if theirs.as_ref().is_some_and(|theirs| theirs[1] != ours[1]) {
            return Err(format!("the answers differ on {}", stem(left)).into());
        }
        let seconds = theirs.as_ref().map(|theirs| theirs[0]);
        (our_total, shortest_total) = (our_total + ours[0], shortest_total + ours[3]);
        their_total = their_total.zip(seconds).map(|(total, seconds)| total + seconds);
        let peaks = format!("{:.0} / {}", ours[2], megabytes(&theirs, 2));
        row(&[
            stem(left),
            (ours[1] == 1.0).to_string(),
            milliseconds(ours[0]),
            ratio(seconds, ours[0]),
            milliseconds(ours[3]),
            peaks,
        ]);
    }
    row(&[
        "total".to_owned(),
        String::new(),
        milliseconds(our_total),
        ratio(their_total, our_total),
        milliseconds(shortest_total),
        String::new(),
    ]);
    Ok(())
}
