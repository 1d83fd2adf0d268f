//! Everyday validators, against regex-automata and, where installed, Hyperscan and re2c.

use std::hint::black_box;
use std::path::Path;

use automata::regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::measure::{geometric_mean, header, ratio, row, timed};
use crate::random::Random;
use crate::{Result, scanners, texts};

/// Counts the accepted words.
type Matcher = fn(&[&[u8]]) -> usize;

struct Validator {
    label: &'static str,
    pattern: &'static str,
    states: fn() -> usize,
    /// `accepts`, its portable path, and a cursor fed 64 KiB at a time.
    ours: [Matcher; 3],
    /// A line of valid input, or a short word.
    piece: fn(&mut Random) -> String,
}

macro_rules! validator {
    ($label:literal, $piece:expr, $pattern:literal) => {{
        static M: automata::Machine = regex!($pattern);
        Validator {
            label: $label,
            pattern: $pattern,
            states: || M.table().state_count(),
            ours: [
                |words| words.iter().filter(|word| M.accepts_bytes(word)).count(),
                |words| {
                    words.iter().filter(|word| automata::raw::accepts_portably(&M, word)).count()
                },
                |words| words.iter().filter(|word| streamed(&M, word)).count(),
            ],
            piece: $piece,
        }
    }};
}

#[inline(always)]
fn streamed(machine: &automata::Machine, word: &[u8]) -> bool {
    let mut cursor = machine.cursor();
    word.chunks(64 << 10).for_each(|chunk| cursor.feed_bytes(chunk));
    cursor.is_accepting()
}

static LONG: &[Validator] = &[
    validator!(
        "Web server log",
        texts::log_line,
        r#"([0-9]{1,3}(\.[0-9]{1,3}){3} - [a-z-]+ \[[0-9]{2}/[A-Z][a-z]{2}/[0-9]{4}(:[0-9]{2}){3} [+-][0-9]{4}\] "(GET|POST|PUT|HEAD) [!#-~]+ HTTP/1\.[01]" [1-5][0-9]{2} [0-9]+\n)*"#
    ),
    validator!(
        "CSV, six fields",
        texts::csv_line,
        r#"(("([^"]|"")*"|[^",\n]*)(,("([^"]|"")*"|[^",\n]*)){5}\n)*"#
    ),
    validator!(
        "JSON strings",
        texts::json_string,
        r#"("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"\n)*"#
    ),
    validator!(
        "JSON numbers",
        texts::json_number,
        r"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?\n)*"
    ),
    validator!("UUIDs", texts::uuid, r"([0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\n)*"),
    validator!("Base64 lines", texts::base64_line, r"([A-Za-z0-9+/]{76}\n)*"),
    validator!("DNA, motif at the end", texts::dna, r"[ACGT]*TATA[AT]A[AT][AG][ACGT]{4}"),
    validator!("Any UTF-8", texts::mixed_scripts, r"(?s).*"),
    validator!("Greek words", texts::greek_word, r"([α-ω]+ )*"),
    validator!("Russian sentences", texts::russian_sentence, r"([А-Я][а-я]*(,? [а-я]+)*[.?!]\n)*"),
    validator!(
        "Japanese sentences",
        texts::japanese_sentence,
        r"([\p{Han}\p{Hiragana}]+(、[\p{Han}\p{Hiragana}]+)*。\n)*"
    ),
    validator!("Unicode identifiers", texts::identifier, r"([\p{L}_][\p{L}\p{Nd}_]*\n)*"),
    include!(concat!(env!("OUT_DIR"), "/dictionary.rs")),
];

static SHORT: &[Validator] = &[
    validator!(
        "E-mail addresses",
        texts::email,
        r"[A-Za-z0-9._%+-]+@([A-Za-z0-9-]+\.)+[A-Za-z]{2,6}"
    ),
    validator!(
        "IPv4 addresses",
        texts::ipv4,
        r"(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])){3}"
    ),
    validator!(
        "Versions",
        texts::version,
        r"(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?"
    ),
    validator!(
        "Dates",
        texts::date,
        r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])(T([01][0-9]|2[0-3])(:[0-5][0-9]){2}Z)?"
    ),
];

/// Seconds for each of ours and then regex-automata, after checking that they agree on `trials`.
fn race(validator: &Validator, words: &[&[u8]], trials: &[&[u8]]) -> Result<[f64; 4]> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).minimize(true);
    let theirs =
        dense::Builder::new().configure(config).build(&format!("(?:{})$", validator.pattern))?;
    let is_match = |word: &&&[u8]| {
        theirs
            .try_search_fwd(&Input::new(word).anchored(Anchored::Yes))
            .is_ok_and(|found| found.is_some())
    };
    let regex = |words: &[&[u8]]| words.iter().filter(is_match).count();
    if trials.iter().any(|word| validator.ours.iter().any(|ours| ours(&[word]) != regex(&[word])))
        || 2 * regex(words) < words.len()
    {
        return Err(format!(
            "the answers differ for {}, or its input is not valid",
            validator.label
        )
        .into());
    }
    // They take turns, so that a busy moment on the machine does not fall on one of them.
    let mut least = [f64::MAX; 4];
    for _ in 0..9 {
        for (at, least) in least.iter_mut().enumerate() {
            let words = black_box(words);
            *least = least.min(
                timed(|| validator.ours.get(at).map_or_else(|| regex(words), |ours| ours(words))).1,
            );
        }
    }
    Ok(least)
}

fn mean_row(blanks: usize, ratios: &[Vec<f64>]) {
    let means = ratios
        .iter()
        .map(|ratios| ratio((!ratios.is_empty()).then(|| geometric_mean(ratios)), 1.0));
    row(&["geometric mean".to_owned()]
        .into_iter()
        .chain(vec![String::new(); blanks])
        .chain(means)
        .collect::<Vec<String>>());
}

pub fn run(scratch: &Path) -> Result {
    const BYTES: usize = 16 << 20;
    let mut random = Random(4);
    header(
        "Validators, on 16 MiB",
        &[
            "Validator",
            "States",
            "GB/s",
            "regex-automata",
            "portable path",
            "cursor",
            "Hyperscan",
            "re2c",
        ],
    );
    let mut ratios: [Vec<f64>; 5] = Default::default();
    for validator in LONG {
        let mut text: Vec<u8> = Vec::new();
        while text.len() < BYTES {
            text.extend((validator.piece)(&mut random).bytes());
        }
        let spoilt: Vec<Vec<u8>> =
            (0..40).map(|cut| [&text[..cut * cut * 97], b"\xff", &text[..5000]].concat()).collect();
        let prefixes = (0..200).map(|cut| &text[..cut * cut * 7]);
        let trials: Vec<&[u8]> =
            prefixes.chain(spoilt.iter().map(Vec::as_slice)).chain([&text[..]]).collect();
        let [ours, portable, cursor, regex] = race(validator, &[&text], &trials)?;
        let [hyperscan, re2c] = scanners::seconds(validator.pattern, &text, scratch)?;
        let mut cells = vec![
            validator.label.to_owned(),
            (validator.states)().to_string(),
            format!("{:.2}", text.len() as f64 / ours / 1e9),
        ];
        let pairs = [
            (Some(regex), ours),
            (Some(regex), portable),
            (Some(regex), cursor),
            (hyperscan, ours),
            (re2c, ours),
        ];
        for (all, (theirs, ours)) in ratios.iter_mut().zip(pairs) {
            all.extend(theirs.map(|theirs| theirs / ours));
            cells.push(ratio(theirs, ours));
        }
        row(&cells);
    }
    mean_row(2, &ratios);

    header("Validators, on short words", &["Validator", "States", "ns", "regex-automata"]);
    let mut ratios: Vec<f64> = Vec::new();
    for validator in SHORT {
        let mut words: Vec<Vec<u8>> =
            (0..200_000).map(|_| (validator.piece)(&mut random).into_bytes()).collect();
        for word in words.iter_mut() {
            let at = random.below(10 * word.len());
            word.get_mut(at).into_iter().for_each(|byte| *byte = b' ');
        }
        let words: Vec<&[u8]> = words.iter().map(Vec::as_slice).collect();
        let [ours, _, _, regex] = race(validator, &words, &words)?;
        ratios.push(regex / ours);
        row(&[
            validator.label.to_owned(),
            (validator.states)().to_string(),
            format!("{:.1}", ours / words.len() as f64 * 1e9),
            ratio(Some(regex), ours),
        ]);
    }
    mean_row(2, &[ratios]);
    Ok(())
}
