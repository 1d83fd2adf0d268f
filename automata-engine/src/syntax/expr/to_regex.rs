//! An automaton as a pattern of the `regex` crate, with classes.

use regex_syntax::hir::{self, HirKind};

use super::state_elimination::shortest;
use super::term::{Shape, Term};
use crate::model::alphabet::{Alphabet, check_unmixed, class_of, has_classes, is_bytes, is_spaced};
use crate::model::class::{Class, is_visible};
use crate::model::nfa::Nfa;
use crate::support::error::{Error, invalid};
use crate::support::limit::Limit;

/// Classes that would take hundreds of ranges to spell out. Each comes before those within it.
const NAMED: [&str; 8] =
    [r"\w", r"\p{Alphabetic}", r"\p{L}", r"\p{Ll}", r"\p{Lu}", r"\p{N}", r"\d", r"\s"];

/// A pattern whose whole matches are the words of `nfa`. One over bytes begins with `(?-u)`.
pub fn to_regex(nfa: &Nfa, limit: Limit) -> Result<String, Error> {
    let alphabet = nfa.alphabet();
    check_unmixed(alphabet)?;
    if is_spaced(alphabet) {
        return Err(invalid("a regex cannot hold a symbol of several characters"));
    }
    let named = NAMED.into_iter().filter(|_| has_classes(alphabet) && !is_bytes(alphabet));
    let writer =
        Writer { alphabet, named: named.filter_map(|name| Some((name, members(name)?))).collect() };
    let pattern = shortest(nfa, limit, &|term| {
        term.map_or(r"[^\s\S]".to_owned(), |term| writer.term(&term, Place::Whole))
    })?;
    Ok(if is_bytes(alphabet) { format!("(?-u){pattern}") } else { pattern })
}

fn members(pattern: &str) -> Option<Class> {
    let HirKind::Class(hir::Class::Unicode(class)) = regex_syntax::parse(pattern).ok()?.into_kind()
    else {
        return None;
    };
    Some(Class::of_values(
        class.iter().map(|range| (range.start().into(), range.end().into())),
        false,
    ))
}

/// How tightly a term's surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Whole,
    Factor,
    Repeated,
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    named: Vec<(&'static str, Class)>,
}

impl Writer<'_> {
    fn term(&self, term: &Term, place: Place) -> String {
        let (text, fits) = match term.shape() {
            Shape::Symbol(symbol) => return self.class(&class_of(self.alphabet, *symbol)),
            Shape::Concat(parts) if parts.is_empty() => return "()".to_owned(),
            Shape::Concat(parts) => {
                (parts.iter().map(|part| self.term(part, Place::Factor)).collect(), Place::Factor)
            }
            Shape::Star(inner) => (self.term(inner, Place::Repeated) + "*", Place::Factor),
            Shape::Plus(inner) => (self.term(inner, Place::Repeated) + "+", Place::Factor),
            Shape::Union(parts) if parts[0].size() == 0 => {
                (self.choice(&parts[1..], Place::Repeated) + "?", Place::Factor)
            }
            Shape::Union(parts) => return self.choice(parts, place),
        };
        if place > fits { format!("({text})") } else { text }
    }

    /// The single symbols among `options` make one class.
    fn choice(&self, options: &[Term], place: Place) -> String {
        let class = |option: &Term| match option.shape() {
            Shape::Symbol(symbol) => Some(class_of(self.alphabet, *symbol)),
            _ => None,
        };
        let singles: Vec<Class> = options.iter().filter_map(class).collect();
        let others = &options[singles.len()..];
        match (singles.is_empty(), others) {
            (false, []) => self.class(&Class::union(&singles)),
            (true, [only]) => self.term(only, place),
            (has_none, _) => {
                let first = (!has_none).then(|| self.class(&Class::union(&singles)));
                let all: Vec<String> = first
                    .into_iter()
                    .chain(others.iter().map(|other| self.term(other, Place::Whole)))
                    .collect();
                if place > Place::Whole { format!("({})", all.join("|")) } else { all.join("|") }
            }
        }
    }

    fn class(&self, class: &Class) -> String {
        let (plain, count) = self.items(class);
        let lacking = Class::everything(is_bytes(self.alphabet)).minus(class);
        match self.items(&lacking) {
            (_, 0) => "(?s:.)".to_owned(),
            (negated, _) if negated == r"\n" => ".".to_owned(),
            _ if count == 1 => plain,
            (negated, _) if has_classes(self.alphabet) && negated.len() < plain.len() => {
                format!("[^{negated}]")
            }
            _ => format!("[{plain}]"),
        }
    }

    /// What stands between the brackets of `class`, and how many things that is. A range is two.
    fn items(&self, class: &Class) -> (String, usize) {
        let (mut items, mut rest, mut count) = (String::new(), class.clone(), 0);
        for (name, members) in &self.named {
            let left = rest.minus(members);
            if left.ranges().len() < rest.ranges().len() && members.minus(class).size() == 0 {
                (rest, count) = (left, count + 1);
                items += name;
            }
        }
        for (low, high) in rest.written_ranges() {
            items += &self.member(low);
            items.extend((high > low + 1).then_some('-'));
            items.extend((high > low).then(|| self.member(high)));
            count += 1 + usize::from(high > low);
        }
        (items, count)
    }

    fn member(&self, value: u32) -> String {
        match char::from_u32(value).filter(|c| c.is_ascii() || !is_bytes(self.alphabet)) {
            Some(c) if regex_syntax::is_meta_character(c) => format!(r"\{c}"),
            Some(c) if is_visible(c) => c.into(),
            Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().collect(),
            _ if value < 0x100 => format!(r"\x{value:02X}"),
            _ => format!(r"\x{{{value:X}}}"),
        }
    }
}
