//! Lists of symbols, with each long run of characters as a range.

use super::alphabet::Alphabet;
use super::ids::SymbolId;
use super::literal::quoted;
use super::spell::Dialect;
use crate::support::text::single_char;

const SHORTEST_RANGE: usize = 5;

/// `symbols` cut into runs of consecutive characters that are `alike`, and single symbols.
pub fn runs<'a>(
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
pub fn spelt(alphabet: &Alphabet, run: &[SymbolId], dialect: Dialect) -> String {
    let [first, last] = [run[0], run[run.len() - 1]].map(|symbol| alphabet.name(symbol));
    match dialect {
        _ if run.len() == 1 => dialect.symbol(first),
        Dialect::Shown => format!("{}…{}", dialect.symbol(first), dialect.symbol(last)),
        _ => format!("{}..={}", quoted(first, '\''), quoted(last, '\'')),
    }
}
