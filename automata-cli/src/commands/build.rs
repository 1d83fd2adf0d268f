//! The commands whose result is an automaton: `determinize`, `minimize`, `convert` and `combine`.

use automata::format::{self, Format};
use automata::{Dfa, Error, Nfa, StateSet};
use automata_engine::model::alphabet::has_classes;
use automata_engine::model::ranges::brief;
use automata_engine::syntax::expr::named_only;
use automata_formats::caution;

use super::Outcome;
use crate::arguments::{Conversion, Destination, Operation, Reading};
use crate::output::{self, Stdout};
use crate::report::{self, Trouble};
use crate::{Answer, progress};

/// Writes `nfa`. `working` goes to stdout as comments, so that a table after it still reads back.
fn deliver(
    nfa: &Nfa,
    working: &[String],
    destination: &Destination,
    reading: &Reading,
    out: &mut Stdout,
) -> Outcome {
    let text = progress::during("writing", || {
        format::write(nfa, destination.format()?, reading.limit()).map_err(Trouble::from)
    })?;
    caution(nfa, destination.format()?).iter().for_each(|message| report::warn(message));
    let comments: String =
        working.iter().map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect();
    match destination.file() {
        Some(path) => output::save(&[(path, text)]).map(|()| out.text(comments))?,
        None => {
            out.text(format_args!("{comments}{}{text}", if working.is_empty() { "" } else { "\n" }))
        }
    }
    Ok(Answer::Yes)
}

/// Refuses a bad destination before any long work.
fn check(destination: &Destination, shows_working: bool) -> Result<(), Trouble> {
    if destination.format()? != Format::Fa && shows_working && destination.file().is_none() {
        return Err(Trouble::Other("the working and this format cannot share standard output\nhelp: write the result to a file with -o".to_owned()));
    }
    Ok(())
}

pub(super) fn convert(conversion: &Conversion, reading: &Reading, out: &mut Stdout) -> Outcome {
    check(&conversion.destination, false)?;
    deliver(&reading.load_one(&conversion.operand)?, &[], &conversion.destination, reading, out)
}

/// How each row of `dfa` comes about.
fn working(nfa: &Nfa, dfa: &Dfa, all: bool) -> Vec<String> {
    let has_epsilon = nfa.transitions().any(|(_, on, _)| on.is_none());
    let closed = |set: String| if has_epsilon { format!("E({set})") } else { set };
    let mut lines = vec![format!(
        "The start is [{}] = {}.",
        closed(nfa.show(nfa.starts())),
        dfa.name(dfa.start())
    )];
    let mut is_known = vec![all; dfa.state_count()];
    is_known[dfa.start().index()] = true;
    for row in dfa.states() {
        let subset = dfa.subset(row).unwrap_or_default();
        let in_f: StateSet = subset.iter().filter(|&state| nfa.is_accepting(state)).collect();
        let mark = if in_f.is_empty() {
            String::new()
        } else {
            format!(" accepts, since it meets F in {}", nfa.show(&in_f))
        };
        lines.extend([String::new(), format!("Row {}{mark}:", dfa.name(row))]);
        for on in nfa.alphabet().symbols() {
            let terms: Vec<String> =
                subset.iter().map(|state| nfa.show(&nfa.delta(state, Some(on)))).collect();
            let union =
                if terms.is_empty() { "∅".to_owned() } else { closed(terms.join(" ∪ ")) };
            let target = dfa.next(row, on);
            let news = if std::mem::replace(&mut is_known[target.index()], true) {
                ""
            } else {
                ", a new row"
            };
            lines.push(format!(
                "  on {}: {union} gives {}{news}",
                if has_classes(nfa.alphabet()) {
                    brief(nfa.alphabet(), on)
                } else {
                    nfa.alphabet().word([on]).to_string()
                },
                dfa.name(target)
            ));
        }
    }
    lines
}

pub(super) fn determinize(
    conversion: &Conversion,
    all: bool,
    steps: bool,
    reading: &Reading,
    out: &mut Stdout,
) -> Outcome {
    check(&conversion.destination, steps)?;
    let (nfa, limit) = (reading.load_one(&conversion.operand)?, reading.limit());
    let construct = if all { Nfa::determinize_all } else { Nfa::determinize };
    let dfa = progress::during("determinizing", || construct(&nfa, limit))?;
    let table = progress::during("naming the states", || dfa.to_nfa(limit))?;
    let mut lines = if steps { working(&nfa, &dfa, all) } else { Vec::new() };
    if steps && all {
        let unreachable: Vec<String> =
            nfa.unreachable_subsets(limit)?.iter().map(|set| nfa.show(set)).collect();
        lines.extend([
            String::new(),
            format!(
                "Unreachable: {}.",
                if unreachable.is_empty() { "none".to_owned() } else { unreachable.join(", ") }
            ),
        ]);
    }
    deliver(&table, &lines, &conversion.destination, reading, out)
}

pub(super) fn minimize(
    conversion: &Conversion,
    classes: bool,
    reading: &Reading,
    out: &mut Stdout,
) -> Outcome {
    check(&conversion.destination, classes)?;
    let (nfa, limit) = (reading.load_one(&conversion.operand)?, reading.limit());
    let (minimal, lines) = progress::during("minimising", || {
        // A DFA keeps its own names for the list of classes.
        let dfa = Dfa::try_from(&nfa).or_else(|_| nfa.determinize(limit))?;
        let minimal = dfa.minimize();
        let merged = if classes { dfa.equivalence_classes() } else { Vec::new() };
        let members = |class: &StateSet| {
            class
                .iter()
                .map(|state| dfa.name(state).escape_debug().to_string())
                .collect::<Vec<String>>()
                .join(", ")
        };
        let lines: Vec<String> = minimal
            .states()
            .zip(&merged)
            .map(|(state, class)| format!("{} = {{{}}}", minimal.name(state), members(class)))
            .collect();
        Ok::<_, Error>((minimal.to_nfa(limit)?, lines))
    })?;
    deliver(&minimal, &lines, &conversion.destination, reading, out)
}

pub(super) fn combine(
    operation: Operation,
    operands: &[String],
    destination: &Destination,
    reading: &Reading,
    out: &mut Stdout,
) -> Outcome {
    use Operation as Op;
    check(destination, false)?;
    let is_binary = matches!(
        operation,
        Op::Union | Op::Concat | Op::Intersection | Op::Difference | Op::SymmetricDifference
    );
    if is_binary != (operands.len() > 1) {
        return Err(Trouble::Other(format!(
            "this construction takes {}",
            if is_binary { "two automata or more" } else { "one automaton" }
        )));
    }
    let documents = reading.load(&operands.iter().map(String::as_str).collect::<Vec<&str>>())?;
    let (limit, sigma) = (reading.limit(), documents[0].nfa().alphabet());
    let is_open =
        operands[0].starts_with("regex:") && reading.alphabet.is_none() && !has_classes(sigma);
    if is_open && matches!(operation, Op::Complement) {
        report::warn(&format!(
            "{}; for all characters add `--over char`, or else give `--alphabet`",
            named_only(sigma)
        ));
    }
    let apply = |a: Nfa, b: &Nfa| match operation {
        Op::Union => Ok(a.union(b)),
        Op::Concat => Ok(a.concat(b)),
        Op::Intersection => a.intersection(b, limit),
        Op::Difference => a.difference(b, limit),
        Op::SymmetricDifference => a.symmetric_difference(b, limit),
        Op::Star => Ok(a.star()),
        Op::Plus => Ok(a.plus()),
        Op::Optional => Ok(a.optional()),
        Op::Complement => a.complement(limit),
        Op::Reverse => Ok(a.reverse()),
        Op::RemoveEpsilon => a.remove_epsilon(limit),
        Op::Trim => Ok(a.trim()),
        Op::Complete => a.complete(limit),
    };
    let mut seconds = documents[usize::from(is_binary)..].iter().map(format::Document::nfa);
    let result =
        progress::during("combining", || seconds.try_fold(documents[0].nfa().clone(), apply))?;
    deliver(&result, &[], destination, reading, out)
}
