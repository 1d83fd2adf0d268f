//! Which part of a tuple is which.

use std::collections::HashSet;

use super::entry::looks_like_delta;
use super::item::{Item, one_or_set, qualified, set_members, span, state_name};
use super::token::Mark;
use super::tree::Shape;
use super::vocabulary::{Part, part_named};
use crate::model::signs::folded;
use crate::support::error::{Diagnostic, Span};

const TUPLES: &str = "a tuple is <Q, Σ, δ, q0, F>, or <Q, q0, F, δ> with Σ inferred";

/// One place in a tuple: what stands there, and what that means if it is a name bound elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub(super) written: Item<'a>,
    pub(super) value: Item<'a>,
}

impl<'a> Slot<'a> {
    pub(super) fn name(self) -> Option<&'a str> {
        if let [node] = self.written { node.word() } else { None }
    }

    fn is_set(self) -> bool {
        set_members(qualified(self.value).map_or(self.value, |(_, set)| set)).is_some()
    }

    fn is_called(self, part: Part) -> bool {
        self.name().and_then(part_named) == Some(part)
    }
}

/// The part in each slot. δ may stand anywhere, and Q comes before Σ until [`are_swapped`] is asked.
/// `function` is what the entries below call δ.
pub(super) fn parts(
    slots: &[Slot<'_>],
    function: Option<&str>,
    whole: Span,
) -> Result<Vec<Part>, Diagnostic> {
    use Part::{Accept, Alphabet, Delta, Start, States};
    let misplaced = |at: usize, message: &str| {
        Err(Diagnostic::new(span(slots[at].written), message).help(TUPLES))
    };
    for slot in slots {
        if let [first, second, ..] = slot.written
            && !matches!(second.shape, Shape::Mark(_))
            && !first.is(Mark::PathSeparator)
        {
            return Err(Diagnostic::new(second.span, "expected `,` before this"));
        }
    }
    // The usual place is tried first, since a state may be called `delta`, or be a triple.
    let usual = if slots.len() == 4 { 3 } else { 2 };
    let find = |test: &dyn Fn(Slot<'_>) -> bool| {
        std::iter::once(usual)
            .chain(0..slots.len())
            .find(|&at| slots.get(at).is_some_and(|&slot| test(slot)))
    };
    let is_function = |slot: Slot<'_>| {
        slot.is_called(Delta)
            || slot
                .name()
                .zip(function)
                .is_some_and(|(name, function)| folded(name) == folded(function))
    };
    let is_empty = |at: usize| {
        slots.get(at).and_then(|slot| set_members(slot.written)).is_some_and(|set| set.is_empty())
    };
    let delta =
        find(&|slot| looks_like_delta(slot.value) || (is_function(slot) && !is_empty(usual)));
    let mut parts = match (slots.len(), delta) {
        (5, _) => vec![States, Alphabet, Start, Accept],
        (4, None)
            if slots[1].is_set() && !slots[2].is_set() && slots[3].is_set() && !is_empty(3) =>
        {
            return misplaced(2, "δ is missing before this part");
        }
        (4, Some(2)) if slots[3].is_set() => {
            return misplaced(3, "the start state q0 is missing before this part");
        }
        (4, Some(2)) => return misplaced(3, "the accepting states F are missing after this part"),
        (4, _) => vec![States, Start, Accept],
        (6.., _) => return misplaced(5, "the tuple of a finite automaton has no sixth part"),
        (found, _) => {
            return Err(Diagnostic::new(whole, format!("expected 5 parts or 4, found {found}"))
                .help(TUPLES));
        }
    };
    parts.insert(delta.unwrap_or(usual), Delta);
    let [states, start, accept] = [States, Start, Accept]
        .map(|part| parts.iter().position(|&found| found == part).unwrap_or(0));
    if slots[start].is_called(Accept) && slots[accept].is_called(Start) {
        parts.swap(start, accept);
    } else if !slots[accept].is_set()
        && slots[states].name().is_none()
        && !slots[accept].is_called(Accept)
        && slots[accept].value.as_ptr() == slots[accept].written.as_ptr()
    {
        return match slots[start].is_set() {
            true => misplaced(start, "q0 and F are swapped: the start state comes first"),
            false => {
                Err(Diagnostic::new(span(slots[accept].written), "F is a set")
                    .help("put it in braces"))
            }
        };
    }
    if !slots[states].is_set() && slots[states].name().is_none() && slots.len() == 4 {
        return misplaced(states, "expected the set of states Q");
    }
    Ok(parts)
}

/// Whether Σ stands first: by its name, or since the states in `used` lie in the second part only.
pub(super) fn are_swapped(first: Slot<'_>, second: Slot<'_>, used: &[Item<'_>]) -> bool {
    let names = |items: &[Item<'_>]| -> HashSet<String> {
        items.iter().filter_map(|name| Some(folded(&state_name(name).ok()?).into_owned())).collect()
    };
    if first.is_called(Part::Alphabet) || second.is_called(Part::States) {
        return true;
    }
    let (used, first, second) =
        (names(used), names(&one_or_set(first.value)), names(&one_or_set(second.value)));
    used.is_subset(&second) && !used.is_subset(&first)
}
