//! Writing names so that the notation reads them back, and nothing else reads the same.

use super::{Kind, Report, item, lexer, tree};
use crate::names::{natural_order, printable, single_char};
use crate::sort::sort_by;

/// Where the spelling has to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// A `.fa` file or a terminal.
    Text,
    /// A macro call, which Rust's lexer reads first.
    Rust,
    /// A picture or a typeset table, which only people read: names stand as they were typed.
    Shown,
}

impl Dialect {
    /// A state's name.
    pub fn state(self, name: &str) -> String {
        match self {
            Dialect::Shown => printable(name),
            Dialect::Rust if name == "∅" => "[]".to_owned(),
            _ if self.is_plain(name) => name.to_owned(),
            Dialect::Text if is_subset(name) => name.to_owned(),
            Dialect::Rust
                if is_subset(name)
                    && name
                        .split(['[', ',', ']'])
                        .all(|part| part.is_empty() || self.is_plain(part)) =>
            {
                name.to_owned()
            }
            _ => quoted(name, '"'),
        }
    }

    /// A symbol's name.
    pub fn symbol(self, name: &str) -> String {
        if self.is_plain(name) && !is_epsilon(name) {
            name.to_owned()
        } else {
            quoted(name, if single_char(name).is_some() { '\'' } else { '"' })
        }
    }

    /// The empty word.
    pub fn epsilon(self) -> &'static str {
        if self == Dialect::Rust { "eps" } else { "ε" }
    }

    pub(crate) fn empty_set(self) -> &'static str {
        if self == Dialect::Rust { "{}" } else { "∅" }
    }

    fn is_plain(self, name: &str) -> bool {
        match self {
            Dialect::Shown => {
                name != "," && !name.contains(|c: char| c.is_whitespace() || c.is_control())
            }
            Dialect::Text => {
                name.starts_with(lexer::is_word_char)
                    && name.trim_end_matches('\'').chars().all(lexer::is_word_char)
            }
            Dialect::Rust if name.starts_with(|c: char| c.is_ascii_digit()) => {
                name.bytes().all(|byte| byte.is_ascii_digit())
            }
            Dialect::Rust => {
                name.starts_with(|c: char| c.is_ascii_alphabetic())
                    && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            }
        }
    }
}

/// A state's name, in text.
pub fn state(name: &str) -> String {
    Dialect::Text.state(name)
}

/// A symbol's name, in text.
pub fn symbol(name: &str) -> String {
    Dialect::Text.symbol(name)
}

/// `text` between two of `quote`, with Rust's escapes for whatever cannot be seen.
pub fn quoted(text: &str, quote: char) -> String {
    let mut literal = String::from(quote);
    for c in text.chars() {
        match c {
            '\'' | '"' if c != quote => literal.push(c),
            _ => literal.extend(c.escape_debug()),
        }
    }
    literal.push(quote);
    literal
}

pub(super) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "λ" | "eps")
}

fn enclosed<'a>(open: char, names: impl Iterator<Item = &'a str>, close: char) -> String {
    let mut names: Vec<&str> = names.collect();
    sort_by(&mut names, |left, right| natural_order(left, right));
    let names: Vec<String> = names.into_iter().map(state).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{open}{}{close}", names.join(",")) }
}

/// A set of states: `{1,3}`, or `∅`.
pub fn set<'a>(names: impl Iterator<Item = &'a str>) -> String {
    enclosed('{', names, '}')
}

/// The name of the state that is this subset: `[1,3]`, or `∅`.
pub fn subset<'a>(names: impl Iterator<Item = &'a str>) -> String {
    enclosed('[', names, ']')
}

/// Whether `name` is what [`subset`] gives for some set.
pub fn is_subset(name: &str) -> bool {
    let Some(inside) = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return name == "∅";
    };
    let is_sorted = |left: &&str, right: &&str| natural_order(left, right).is_lt();
    if inside.split(',').all(|member| Dialect::Text.is_plain(member)) {
        return inside.split(',').is_sorted_by(is_sorted);
    }
    // Reading a nested subset spells its members, which reads them again: hence the low depth.
    const DEEPEST: usize = 4;
    let Ok(tokens) = lexer::tokens(name) else { return false };
    let depths = tokens.iter().scan(0_usize, |depth, token| {
        *depth += usize::from(matches!(token.kind, Kind::Open(_)));
        *depth = depth.saturating_sub(usize::from(matches!(token.kind, Kind::Close(_))));
        Some(*depth)
    });
    if depths.max() > Some(DEEPEST) {
        return false;
    }
    let nodes = tree::build(tokens, &mut Report::default());
    nodes.is_some_and(|nodes| {
        !nodes.is_empty() && item::state_name(&nodes).is_ok_and(|read| read == name)
    })
}
