//! `equiv` and `subset`.

use automata::{Error, Nfa, Search, Side, Verdict};
use automata_engine::model::word::shortened;
use serde_json::json;

use super::Outcome;
use crate::arguments::{Comparison, Reading};
use crate::output::Stdout;
use crate::{progress, report};

struct Relation {
    decide: fn(&Nfa, &Nfa, Search) -> Result<Verdict, Error>,
    name: &'static str,
    meaning: &'static str,
    negation: &'static str,
}

pub(super) fn equiv(arguments: &Comparison, reading: &Reading, out: &mut Stdout) -> Outcome {
    let relation = Relation {
        decide: Nfa::is_equivalent_to,
        name: "equivalent",
        meaning: "they accept the same words",
        negation: "not equivalent",
    };
    compare(&relation, arguments, reading, out)
}

pub(super) fn subset(arguments: &Comparison, reading: &Reading, out: &mut Stdout) -> Outcome {
    let meaning = "the second accepts every word that the first does";
    compare(
        &Relation { decide: Nfa::is_subset_of, name: "subset", meaning, negation: "not a subset" },
        arguments,
        reading,
        out,
    )
}

fn compare(
    relation: &Relation,
    arguments: &Comparison,
    reading: &Reading,
    out: &mut Stdout,
) -> Outcome {
    let names = [arguments.question.operand.as_str(), arguments.other.as_str()];
    let documents = reading.load(&names)?;
    let decide = |search: Search| {
        progress::during("searching", || {
            (relation.decide)(
                documents[0].nfa(),
                documents[1].nfa(),
                search.within(reading.limit()),
            )
        })
    };
    let mut witness = decide(Search::any())?.witness();
    let mut is_shortest = false;
    if witness.is_some() && !arguments.any {
        match decide(Search::shortest()) {
            Ok(verdict) => (witness, is_shortest) = (verdict.witness(), true),
            Err(error) => {
                report::warn(&format!("{error}, so this witness may not be the shortest"))
            }
        }
    }
    let found = witness
        .as_ref()
        .map(|witness| (witness.word(), usize::from(witness.accepted_by() == Side::Second)));
    match found {
        _ if arguments.question.json => out.json(&json!({
            relation.name: found.is_none(),
            "witness": found.map(|(word, side)| json!({ "word": word.text(), "accepted_by": (["first", "second"][side]), "shortest": is_shortest })),
        })),
        None => out.line(format_args!("{}: {}", relation.name, relation.meaning)),
        Some((word, side)) => out.line(format_args!("{}: {} is accepted by {} but not by {}", relation.negation, shortened(word), names[side], names[1 - side])),
    }
    Ok(found.is_none().into())
}
