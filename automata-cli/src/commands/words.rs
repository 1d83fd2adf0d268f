//! `count` and `words`.

use automata::{Word, words};
use serde_json::Value;

use super::{Outcome, minimal};
use crate::arguments::{Question, Reading, Words};
use crate::output::Stdout;
use crate::{Answer, progress, report};

const DEFAULT_WORDS: usize = 20;

pub(super) fn count(
    question: &Question,
    up_to: usize,
    reading: &Reading,
    out: &mut Stdout,
) -> Outcome {
    let dfa = minimal(&reading.load_one(&question.operand)?, reading)?;
    let counts = progress::during("counting", || words::count(&dfa, up_to, reading.limit()))?;
    if question.json {
        out.json(&counts.iter().map(ToString::to_string).collect());
    } else {
        out.line("length  words");
        counts
            .iter()
            .enumerate()
            .for_each(|(length, count)| out.line(format_args!("{length:6}  {count}")));
    }
    Ok(Answer::Yes)
}

pub(super) fn list(arguments: &Words, reading: &Reading, out: &mut Stdout) -> Outcome {
    let nfa = reading.load_one(&arguments.question.operand)?;
    let mut words: Box<dyn Iterator<Item = Word>> = match arguments.sample {
        Some(length) => Box::new(words::sample(
            &minimal(&nfa, reading)?,
            length,
            arguments.seed,
            reading.limit(),
        )?),
        None => Box::new(
            words::list(&nfa)
                .take_while(|word| arguments.up_to.is_none_or(|most| word.len() <= most)),
        ),
    };
    let most =
        arguments.max.unwrap_or(if arguments.up_to.is_some() { usize::MAX } else { DEFAULT_WORDS });
    let json = arguments.question.json;
    // The array is written as it goes, since the list may be far too long to hold.
    out.text(if json { "[" } else { "" });
    let mut written = 0;
    while let Some(word) = (written < most && out.is_open()).then(|| words.next()).flatten() {
        match json {
            true => out.text(format_args!(
                "{}{}",
                if written > 0 { "," } else { "" },
                Value::from(word.text())
            )),
            false => out.line(word),
        }
        written += 1;
    }
    out.text(if json { "]\n" } else { "" });
    if written == 0 && most > 0 {
        report::warn("there is no such word");
    } else if arguments.max.or(arguments.sample).or(arguments.up_to).is_none()
        && out.is_open()
        && words.next().is_some()
    {
        out.flush();
        report::warn(&format!(
            "these are the first {DEFAULT_WORDS} words; --max or --up-to gives more"
        ));
    }
    Ok(Answer::Yes)
}
