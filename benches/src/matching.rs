//! `accepts` against regex-automata's dense DFA and a hand-written `match`.

use std::collections::HashSet;
use std::hint::black_box;

use automata::{Dfa, Machine};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{Builder, Transition};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input};

use crate::Result;
use crate::measure::{header, ratio, row, timed};
use crate::random::Random;

/// Counts the accepted words.
type Matcher = fn(&[&str]) -> usize;

type Contestant<'a> = &'a dyn Fn(&[&str]) -> usize;

struct Case {
    label: &'static str,
    machine: &'static Machine,
    ours: Matcher,
    portable: Matcher,
    by_hand: Option<Matcher>,
}

#[inline(always)]
fn count(words: &[&str], accepts: impl Fn(&str) -> bool) -> usize {
    words.iter().filter(|word| accepts(word)).count()
}

#[allow(clippy::manual_range_patterns, reason = "generated")]
static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The same DFA in regex-automata, anchored at both ends.
fn dense_dfa(dfa: &Dfa, bytes: &[u8]) -> Result<dense::DFA<Vec<u32>>> {
    let mut builder = Builder::new();
    builder.start_pattern()?;
    let entries: Vec<StateID> =
        dfa.states().map(|_| Ok(builder.add_union(Vec::new())?)).collect::<Result<_>>()?;
    let matched = builder.add_match()?;
    let at_end = builder.add_look(matched, Look::End)?;
    for state in dfa.states() {
        let moves = dfa.alphabet().symbols().zip(bytes).map(|(on, &byte)| Transition {
            start: byte,
            end: byte,
            next: entries[dfa.next(state, on).index()],
        });
        let moves = builder.add_sparse(moves.collect())?;
        builder.patch(entries[state.index()], moves)?;
        if dfa.is_accepting(state) {
            builder.patch(entries[state.index()], at_end)?;
        }
    }
    let start = entries[dfa.start().index()];
    builder.finish_pattern(start)?;
    let config = dense::Config::new().start_kind(StartKind::Anchored);
    let theirs =
        dense::Builder::new().configure(config).build_from_nfa(&builder.build(start, start)?)?;

    let mut pending = vec![theirs.start_state_forward(&Input::new("").anchored(Anchored::Yes))?];
    let mut seen: HashSet<StateID> = HashSet::new();
    while let Some(state) = pending.pop() {
        pending.extend(
            bytes
                .iter()
                .map(|&byte| theirs.next_state(state, byte))
                .filter(|&next| seen.insert(next)),
        );
    }
    if seen.len() != dfa.state_count() {
        return Err(format!(
            "regex-automata has {} states, and we have {}",
            seen.len(),
            dfa.state_count()
        )
        .into());
    }
    Ok(theirs)
}

/// Seconds for us, our portable path, regex-automata and, if `with_match`, the `match`.
fn race(
    case: &Case,
    theirs: &dense::DFA<Vec<u32>>,
    words: &[&str],
    with_match: bool,
) -> Result<[Option<f64>; 4]> {
    let regex = |words: &[&str]| {
        count(words, |word| {
            theirs
                .try_search_fwd(&Input::new(word).anchored(Anchored::Yes))
                .is_ok_and(|found| found.is_some())
        })
    };
    let by_hand =
        case.by_hand.as_ref().filter(|_| with_match).map(|by_hand| by_hand as Contestant<'_>);
    let contestants: [Option<Contestant<'_>>; 4] =
        [Some(&case.ours), Some(&case.portable), Some(&regex), by_hand];
    // One long word is a single bit of evidence, so some shorter and some spoilt words are compared too.
    let spoilt: Vec<String> = (0..64)
        .map(|cut| {
            format!("{}\u{7f}{}", &words[0][..cut % 8], &words[0][..words[0].len().min(5000)])
        })
        .collect();
    let prefixes = (0..256).map(|cut| &words[0][..words[0].len().min(cut * 997)]);
    for word in
        words.iter().copied().take(10_000).chain(prefixes).chain(spoilt.iter().map(String::as_str))
    {
        if contestants.iter().flatten().any(|contestant| contestant(&[word]) != regex(&[word])) {
            return Err(format!("the answers differ for {}", case.label).into());
        }
    }
    // They take turns, so that a busy moment on the machine does not fall on one of them.
    let mut least: [Option<f64>; 4] = [None; 4];
    for _ in 0..if with_match { 40 } else { 7 } {
        for (least, contestant) in least.iter_mut().zip(contestants) {
            let seconds = contestant.map(|contestant| timed(|| contestant(black_box(words))).1);
            *least = seconds.map(|seconds| seconds.min(least.unwrap_or(seconds)));
        }
    }
    Ok(least)
}

pub fn run() -> Result {
    const LONG: usize = 64 << 20;
    const SHORT_WORDS: usize = 200_000;
    let columns = [
        "Machine",
        "Symbols",
        "States",
        "64 MiB, GB/s",
        "regex-automata",
        "portable path",
        "8 to 32 bytes, ns",
        "regex-automata",
        "`match`",
    ];
    header("Matching", &columns);
    let mut random = Random(3);
    let (mut alphabet, mut text): (Vec<u8>, String) = Default::default();
    for case in CASES {
        let dfa = case.machine.dfa().minimize();
        let bytes: Vec<u8> = dfa.alphabet().names().flat_map(str::bytes).collect();
        if bytes != alphabet {
            text = (0..LONG).map(|_| char::from(bytes[random.below(bytes.len())])).collect();
            alphabet = bytes;
        }
        let theirs = dense_dfa(&dfa, &alphabet)?;
        let words: Vec<&str> =
            (0..SHORT_WORDS).map(|number| &text[number * 32..][..8 + random.below(25)]).collect();
        let (long, short) =
            (race(case, &theirs, &[&text], false)?, race(case, &theirs, &words, true)?);
        let [long_ours, long_portable, short_ours] =
            [long[0], long[1], short[0]].map(Option::unwrap_or_default);
        row(&[
            case.label.to_owned(),
            alphabet.len().to_string(),
            dfa.state_count().to_string(),
            format!("{:.2}", LONG as f64 / long_ours / 1e9),
            ratio(long[2], long_ours),
            ratio(long[2], long_portable),
            format!("{:.1}", short_ours / SHORT_WORDS as f64 * 1e9),
            ratio(short[2], short_ours),
            ratio(short[3], short_ours),
        ]);
    }
    Ok(())
}
