//! Q or Σ as the variants of a Rust enum.

use crate::support::error::{Diagnostic, Span};
use crate::support::interner::Interner;
use crate::syntax::notation::item::{self, Item, Symbol, list, members, qualified, span};
use crate::syntax::notation::report::Report;
use crate::syntax::notation::token::REST;
use crate::syntax::notation::tree::Node;
use crate::syntax::notation::vocabulary::Part;
use crate::syntax::notation::written::Written;

/// Reports `path`, unless it is spelt as `first` is.
pub(super) fn check_same(first: Item<'_>, path: Item<'_>, what: &str, report: &mut Report) {
    if !first.iter().map(Node::word).eq(path.iter().map(Node::word)) {
        let help = format!("all {what} come from one enum, spelt one way");
        report.add(Diagnostic::new(span(path), "this is not the enum named before").help(help));
    }
}

fn states_in_moves<'a>(written: &Written<'a>) -> impl Iterator<Item = Item<'a>> {
    written.entries.iter().flat_map(|entry| [entry.from, entry.to]).flat_map(members)
}

/// The path of the enum whose variants are Q, if any state has one.
pub(super) fn state_path(written: &Written<'_>, report: &mut Report) -> Option<Span> {
    let claimed = written.claims.iter().filter(|claim| claim.part != Part::Alphabet);
    let rows = written.table.iter().flat_map(|table| table.rows.iter().copied());
    let states = claimed.flat_map(|claim| claim.items.iter().copied()).chain(rows);
    let paths = states.chain(states_in_moves(written)).filter_map(|item| Some(qualified(item)?.0));
    let mut paths = written.state_paths.iter().copied().chain(paths);
    let first = paths.next()?;
    paths.for_each(|path| check_same(first, path, "states", report));
    Some(span(first))
}

/// The error for `alphabet = Event` or `states = State`, which would make every move a mistake.
pub(super) fn bare_enum(written: &Written<'_>, part: Part) -> Option<Diagnostic> {
    let [only] = written.claims(part).next()?.items[..] else { return None };
    let name = only
        .last()?
        .word()
        .filter(|name| name.len() > 1 && name.starts_with(char::is_uppercase))?;
    let mut used = Interner::default();
    if part == Part::Alphabet {
        let mut symbols: Vec<Symbol<'_>> = Vec::new();
        for label in written.entries.iter().flat_map(|entry| list(entry.on)) {
            item::symbols(label, &mut symbols).ok()?;
        }
        symbols
            .iter()
            .flat_map(|symbol| symbol.name.as_deref())
            .for_each(|name| _ = used.intern(name));
    } else {
        states_in_moves(written)
            .filter_map(|item| item.last()?.word())
            .for_each(|name| _ = used.intern(name));
    }
    let is_variant = |name: &&str| name.starts_with(|c: char| c.is_ascii_uppercase());
    let variants: Vec<&str> = used.iter().filter(is_variant).take(12).collect();
    let has_others = used.iter().any(|other| !is_variant(&other) && other != REST);
    if variants.len() < 2 - usize::from(!has_others)
        || used.get(name).is_some()
        || variants.contains(&"Sigma")
    {
        return None;
    }
    let path: Vec<&str> = only.iter().filter_map(Node::word).collect();
    let help = format!(
        "a macro cannot see into an enum, so list its variants: `{}::{{{}}}`",
        path.join("::"),
        variants.join(", ")
    );
    let what = if part == Part::Alphabet { "symbol" } else { "state" };
    Some(Diagnostic::new(span(only), format!("`{name}` is read as the only {what}")).help(help))
}
