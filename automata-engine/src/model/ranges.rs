//! Symbols as they are listed in a heading or on an edge: with runs and classes as ranges.

use std::borrow::Cow;

use super::alphabet::{Alphabet, class_of, has_classes, is_bytes};
use super::alphabet::{check_unmixed, translation};
use super::class::{Class, is_visible};
use super::draft::Draft;
use super::ids::SymbolId;
use super::literal::quoted;
use super::nfa::Nfa;
use super::spell::{self, Dialect};
use super::word::name_of_code;
use crate::support::error::{Error, invalid};
use crate::support::text::{grouped, single_char};

const SHORTEST_RANGE: usize = 5;
/// What only people read shows a class of up to this many ranges in full, and of others the first few.
pub const MOST_SHOWN: usize = 8;
const FIRST_FEW: usize = 3;

/// `char` or `u8`, if Σ has classes.
pub fn keyword(alphabet: &Alphabet) -> Option<&'static str> {
    has_classes(alphabet).then_some(if is_bytes(alphabet) { "u8" } else { "char" })
}

/// `symbols` cut into runs of consecutive characters that are `alike`, and single symbols.
pub(crate) fn runs<'a>(
    alphabet: &'a Alphabet,
    symbols: &'a [SymbolId],
    alike: impl Fn(SymbolId, SymbolId) -> bool + 'a,
) -> impl Iterator<Item = &'a [SymbolId]> {
    let code = |symbol: SymbolId| single_char(alphabet.name(symbol)).map(u32::from);
    let continues = move |&left: &SymbolId, &right: &SymbolId| {
        alike(left, right) && code(left).is_some_and(|left| code(right) == Some(left + 1))
    };
    let length = |run: &[SymbolId]| if run.len() < SHORTEST_RANGE { 1 } else { run.len() };
    symbols.chunk_by(continues).flat_map(move |run| run.chunks(length(run)))
}

/// One of those runs, as `dialect` spells it.
pub(crate) fn spelt(alphabet: &Alphabet, run: &[SymbolId], dialect: Dialect) -> String {
    let [first, last] = [run[0], run[run.len() - 1]].map(|symbol| alphabet.name(symbol));
    match dialect {
        _ if run.len() == 1 => dialect.symbol(first),
        Dialect::Shown => format!("{}…{}", dialect.symbol(first), dialect.symbol(last)),
        _ => format!("{}..={}", quoted(first, '\''), quoted(last, '\'')),
    }
}

/// The ranges of `class`; or if they pass `most`, the first few and the number of the others.
pub(crate) fn of_class(
    class: &Class,
    are_bytes: bool,
    dialect: Dialect,
    most: usize,
) -> Vec<String> {
    let member =
        |value: u32| match char::from_u32(value).filter(|c| !are_bytes || c.is_ascii_graphic()) {
            Some(c) if dialect == Dialect::Shown && is_visible(c) => dialect.symbol(&c.to_string()),
            Some(c) => quoted(&c.to_string(), '\''),
            None => format!("0x{value:02X}"),
        };
    let through = if dialect == Dialect::Shown { "…" } else { "..=" };
    let spelt = |&(low, high): &(u32, u32)| match low == high {
        true => member(low),
        false => format!("{}{through}{}", member(low), member(high)),
    };
    let ranges = class.written_ranges();
    let shown = if ranges.len() > most { FIRST_FEW } else { ranges.len() };
    let more = (shown < ranges.len())
        .then(|| format!("… {} more", grouped((ranges.len() - shown) as u64)));
    ranges[..shown].iter().map(spelt).chain(more).collect()
}

/// `class` for people: in short, and by what it lacks if that is shorter.
fn described(class: &Class, are_bytes: bool, dialect: Dialect) -> Vec<String> {
    let lacking = Class::everything(are_bytes).minus(class);
    if lacking.written_ranges().len() >= class.written_ranges().len() {
        return of_class(class, are_bytes, dialect, MOST_SHOWN);
    }
    let mut items = of_class(&lacking, are_bytes, dialect, MOST_SHOWN);
    match items.first_mut() {
        Some(first) => first.insert_str(0, "any but "),
        None => items.push(if are_bytes { "any byte" } else { "any character" }.to_owned()),
    }
    items
}

/// `symbols`, which are in the order of Σ, as `dialect` spells them. Only [`Dialect::Shown`] shortens.
pub fn listed(alphabet: &Alphabet, symbols: &[SymbolId], dialect: Dialect) -> Vec<String> {
    if !has_classes(alphabet) {
        return runs(alphabet, symbols, |_, _| true)
            .map(|run| spelt(alphabet, run, dialect))
            .collect();
    }
    let classes: Vec<Class> = symbols.iter().map(|&symbol| class_of(alphabet, symbol)).collect();
    let long = symbols.iter().zip(&classes).filter(|(_, class)| class.size() == 0);
    let mut items = match dialect {
        Dialect::Shown => described(&Class::union(&classes), is_bytes(alphabet), dialect),
        _ => of_class(&Class::union(&classes), is_bytes(alphabet), dialect, usize::MAX),
    };
    items.extend(long.map(|(&symbol, _)| dialect.symbol(alphabet.name(symbol))));
    items
}

/// One symbol, for a message or a proof.
pub fn brief(alphabet: &Alphabet, symbol: SymbolId) -> String {
    let class = class_of(alphabet, symbol);
    if !has_classes(alphabet) || class.size() == 0 {
        return spell::symbol(alphabet.name(symbol));
    }
    let items = described(&class, is_bytes(alphabet), Dialect::Text).join(", ");
    if class.size() == 1 { items } else { format!("{{{items}}}") }
}

/// `nfa` with a symbol for each character that it moves on, for `format`, which has no classes.
pub fn spelt_out<'a>(nfa: &'a Nfa, format: &str) -> Result<Cow<'a, Nfa>, Error> {
    const MOST_CHARACTERS: u32 = 1024;
    let alphabet = &nfa.alphabet;
    if !has_classes(alphabet) {
        return Ok(Cow::Borrowed(nfa));
    }
    check_unmixed(alphabet)?;
    let mut is_used = vec![false; alphabet.len()];
    nfa.transitions().filter_map(|(_, on, _)| on).for_each(|on| is_used[on.index()] = true);
    let classes: Vec<Class> = alphabet
        .symbols()
        .filter(|on| is_used[on.index()])
        .map(|on| class_of(alphabet, on))
        .collect();
    let used = Class::union(&classes);
    if is_bytes(alphabet) || used.size() > MOST_CHARACTERS {
        let what = if is_bytes(alphabet) {
            "bytes".to_owned()
        } else {
            format!("moves on {} characters, past the limit of 1,024", grouped(used.size().into()))
        };
        return Err(invalid(format!(
            "{format} has no classes, and cannot hold {what}; give a small alphabet, or write a regex or a `.fa` file"
        )));
    }
    let listed = Alphabet::of_distinct(used.codes().map(name_of_code).collect());
    let split = nfa.with_symbols(&listed);
    let mut draft = Draft {
        names: nfa.names.to_vec(),
        accepting: nfa.accepting.clone(),
        starts: nfa.starts.iter().collect(),
        transitions: Vec::new(),
    };
    let in_list = translation(&split.alphabet, &listed);
    draft.transitions.extend(
        split.transitions().map(|(from, on, to)| (from, on.and_then(|on| in_list[on.index()]), to)),
    );
    Ok(Cow::Owned(draft.finish(listed)))
}
