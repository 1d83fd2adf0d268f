//! Finding Q, Σ, δ, q0 and F in a tuple or among named parts. No name is checked here.

use std::collections::HashSet;

use super::item::{self, Item, list, one_or_set, set_members, span};
use super::report::Report;
use super::table_form;
use super::token::{Bracket, Mark};
use super::tree::Node;
use super::written::{Entry, PARTS, Part, Written, part_named};
use crate::support::error::{Diagnostic, Span};
use crate::support::names::near_miss;

const TUPLES: &str = "a tuple is <Q, Σ, δ, q0, F>, or <Q, q0, F, δ> with Σ inferred";

pub(super) fn recognise<'a>(
    nodes: &'a [Node<'a>],
    whole: Span,
    report: &mut Report,
) -> Option<Written<'a>> {
    if nodes.iter().any(|node| node.is(Mark::Bar)) {
        return table_form::recognise(nodes, report);
    }
    let items = list(nodes);
    let tuple = match items[..] {
        [[group]] => Some(group),
        [[name, equals, group]] if equals.is(Mark::Equals) && part_named(name).is_none() => {
            Some(group)
        }
        _ => None,
    };
    let inside =
        tuple.and_then(|group| group.inside(Bracket::Angle).or(group.inside(Bracket::Round)));
    // In `nfa!(…)` the tuple's parentheses are the macro's own.
    let is_bare = items.len() > 3 && set_members(items[0]).is_some();
    let parts = tuple.zip(inside).map(|(group, inside)| (list(inside), group.span));
    if let Some((parts, span)) = parts.or_else(|| is_bare.then(|| (items.clone(), whole))) {
        let (mut written, delta) =
            self::tuple(&parts, span).map_err(|found| report.add(found)).ok()?;
        entries(delta, &mut written, report);
        return Some(written);
    }
    if !nodes.iter().any(|node| node.is(Mark::Equals)) {
        let help = "write a tuple `<Q, Σ, δ, q0, F>`, named parts such as `q0 = s, F = {f}, δ(s, a) = f`, \
                    or a table with `|` between its cells";
        report.add(Diagnostic::new(whole, "expected an automaton").help(help));
        return None;
    }
    named(&items, whole, report)
}

fn looks_like_delta(part: Item<'_>) -> bool {
    let has_pair =
        |member: &Item<'_>| member.iter().any(|node| node.inside(Bracket::Round).is_some());
    set_members(part).is_some_and(|members| members.iter().any(has_pair))
}

fn tuple<'a>(parts: &[Item<'a>], whole: Span) -> Result<(Written<'a>, Item<'a>), Diagnostic> {
    let misplaced = |span: Span, message: String| Err(Diagnostic::new(span, message).help(TUPLES));
    for part in parts {
        if let [first, second, ..] = part
            && !matches!(second.shape, super::tree::Shape::Mark(_))
            && !first.is(Mark::PathSeparator)
        {
            return Err(Diagnostic::new(second.span, "expected `,` before this"));
        }
    }
    let is_set = |part: Item<'_>| set_members(part).is_some();
    let delta_at = parts.iter().position(|part| looks_like_delta(part));
    let (states, alphabet, delta, start, accept) = match (parts, delta_at) {
        (&[states, alphabet, delta, start, accept], None | Some(2)) => {
            (states, Some(alphabet), delta, start, accept)
        }
        (&[_, second, third, last], None)
            if is_set(second)
                && !is_set(third)
                && is_set(last)
                && set_members(last).is_some_and(|set| !set.is_empty()) =>
        {
            return misplaced(span(third), "δ is missing before this part".to_owned());
        }
        (&[states, start, accept, delta], None | Some(3)) => (states, None, delta, start, accept),
        ([_, _, _, _, _], Some(at)) => {
            return misplaced(
                span(parts[at]),
                format!("δ must be the third part, but this is part {}", at + 1),
            );
        }
        (&[_, _, _, last], Some(2)) if is_set(last) => {
            return misplaced(
                span(last),
                "the start state q0 is missing before this part".to_owned(),
            );
        }
        (&[_, _, _, last], Some(2)) => {
            return misplaced(
                span(last),
                "the accepting states F are missing after this part".to_owned(),
            );
        }
        ([_, _, _, _], Some(at)) => {
            return misplaced(span(parts[at]), "Q and Σ must both stand before δ".to_owned());
        }
        ([_, _, _, _, _, extra, ..], _) => {
            return misplaced(span(extra), "a tuple has no sixth part".to_owned());
        }
        _ => return misplaced(whole, format!("expected 5 parts or 4, found {}", parts.len())),
    };
    if !is_set(accept) {
        return match is_set(start) {
            true => misplaced(
                span(start),
                "q0 and F are swapped: the start state comes first".to_owned(),
            ),
            false => Err(Diagnostic::new(span(accept), "F is a set").help("put it in braces")),
        };
    }
    let Some(states) = set_members(states) else {
        return misplaced(span(states), "expected the set of states Q".to_owned());
    };
    if let Some(alphabet) = alphabet.filter(|alphabet| are_swapped(&states, alphabet, start, delta))
    {
        return misplaced(span(alphabet), "Q and Σ are swapped: the states come first".to_owned());
    }
    let written = Written {
        states: Some(states),
        alphabet: alphabet.map(one_or_set),
        starts: vec![start],
        accepting: one_or_set(accept),
        ..Written::default()
    };
    Ok((written, delta))
}

/// Whether the start and the sources of δ all lie in the second part, and not all in the first.
fn are_swapped(first: &[Item<'_>], second: Item<'_>, start: Item<'_>, delta: Item<'_>) -> bool {
    let names = |items: &[Item<'_>]| -> HashSet<String> {
        items.iter().filter_map(|name| Some(item::state_name(name).ok()?.into_owned())).collect()
    };
    let entries = one_or_set(delta).into_iter().filter_map(|written| entry(written).ok());
    let used = names(&entries.map(|entry| entry.from).chain([start]).collect::<Vec<Item<'_>>>());
    used.is_subset(&names(&one_or_set(second))) && !used.is_subset(&names(first))
}

fn named<'a>(items: &[Item<'a>], whole: Span, report: &mut Report) -> Option<Written<'a>> {
    let mut written = Written::default();
    let mut seen: Vec<Part> = Vec::new();
    let mut all_known = true;
    for &item in items {
        let (key, value) = match item {
            [key, equals, value @ ..] if key.word().is_some() && equals.is(Mark::Equals) => {
                (key, value)
            }
            _ => {
                all_known &= entry(item)
                    .map(|entry| written.entries.push(entry))
                    .map_err(|found| report.add(found))
                    .is_ok();
                continue;
            }
        };
        let name = key.word().unwrap_or_default();
        let Some(part) = part_named(key) else {
            let help = match near_miss(
                name,
                PARTS.iter().flat_map(|(_, names)| names.iter().copied()),
            ) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => {
                    "the parts are Q, Σ, δ, q0 and F, or states, alphabet, delta, start and accept"
                        .to_owned()
                }
            };
            report.add(Diagnostic::new(key.span, format!("unknown part `{name}`")).help(help));
            all_known = false;
            continue;
        };
        if seen.contains(&part) {
            report.add(Diagnostic::new(key.span, format!("`{name}` is given twice")));
            continue;
        }
        seen.push(part);
        match (part, value) {
            (_, []) => report.add(Diagnostic::new(span(item), format!("`{name}` has no value"))),
            (Part::States, _) => written.states = Some(one_or_set(value)),
            (Part::Alphabet, _) => written.alphabet = Some(one_or_set(value)),
            (Part::Delta, _) => entries(value, &mut written, report),
            (Part::Start, _) => written.starts = vec![value],
            (Part::Accept, _) => written.accepting = one_or_set(value),
        }
    }
    if all_known && !seen.contains(&Part::Start) {
        report.add(
            Diagnostic::new(whole, "there is no start state").help("add `q0 = …` or `start = …`"),
        );
    } else if all_known && !seen.contains(&Part::Accept) {
        let help = "add `F = {…}` or `accept = {…}`; the set may be empty";
        report.add(Diagnostic::new(whole, "the accepting states are missing").help(help));
    }
    Some(written)
}

fn entries<'a>(delta: Item<'a>, written: &mut Written<'a>, report: &mut Report) {
    for item in one_or_set(delta) {
        match entry(item) {
            Ok(entry) => written.entries.push(entry),
            Err(found) => report.add(found),
        }
    }
}

/// `(q, a, p)`, `((q, a), p)`, `(q, a) -> p` or `δ(q, a) = p`.
fn entry<'a>(item: Item<'a>) -> Result<Entry<'a>, Diagnostic> {
    let malformed = |span: Span, message: &str| {
        let help = "an entry is `(q, a, p)`, `((q, a), p)`, `(q, a) -> p` or `δ(q, a) = p`";
        Diagnostic::new(span, message).help(help)
    };
    let rest = match item {
        [name, pair, ..] if pair.inside(Bracket::Round).is_some() && name.word().is_some() => {
            if part_named(name) != Some(Part::Delta) {
                return Err(malformed(name.span, "expected `δ` or `delta`"));
            }
            &item[1..]
        }
        _ => item,
    };
    let Some(mut parts) = rest[0].inside(Bracket::Round).map(list) else {
        return Err(malformed(span(item), "expected an entry of δ"));
    };
    if let [[pair], to] = parts[..]
        && let Some(pair) = pair.inside(Bracket::Round)
    {
        parts = list(pair).into_iter().chain([to]).collect();
    }
    let (from, on, to) = match (&parts[..], &rest[1..]) {
        (&[from, on, to], []) => (from, on, to),
        (&[from, on], [arrow, to @ ..])
            if (arrow.is(Mark::Arrow) || arrow.is(Mark::Equals)) && !to.is_empty() =>
        {
            (from, on, to)
        }
        ([_, _, _], [next, ..]) if next.inside(Bracket::Round).is_some() => {
            return Err(Diagnostic::new(next.span, "expected `,` before this"));
        }
        _ => return Err(malformed(span(item), "an entry needs a state, a symbol and a target")),
    };
    Ok(Entry { from, on, to, span: span(item) })
}
