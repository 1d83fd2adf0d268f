//! The extra tables that let the matcher skip the plain walk: at most 64 KiB a machine.

use automata_layout::{Aligned, Kernels, Packed};

use crate::model::alphabet::{class_ranges, has_classes, is_bytes};
use crate::model::dfa::Dfa;
use crate::model::ids::{StateId, SymbolId};
use crate::model::word::byte_name;
use crate::support::arena::Arena;

const MOST_BYTES: usize = 64 << 10;
/// A table of this size stays in the first-level cache beside the input.
const CACHED_BYTES: usize = 16 << 10;

/// `dfa` is minimal, and its symbols are not long.
pub(super) fn for_dfa<'a>(dfa: &Dfa, arena: &'a Arena) -> Kernels<'a> {
    let alphabet = &dfa.alphabet;
    if alphabet.is_empty() || !(has_classes(alphabet) || alphabet.names().all(str::is_ascii)) {
        return Kernels::default();
    }
    let by_byte: [Option<SymbolId>; 256] =
        std::array::from_fn(|byte| alphabet.symbol(byte_name(byte as u8)));
    let bytes: Vec<u8> = (0..128).filter(|&byte| by_byte[usize::from(byte)].is_some()).collect();
    if let [zero, one] = bytes[..] {
        return Kernels { packed: packed(dfa, zero, one, arena), ..Kernels::default() };
    }
    // The dead state needs no lane: it is where every foreign byte leads too.
    let dead = dfa.dead_states();
    let live: Vec<StateId> = dfa.states().filter(|&state| !dead.contains(state)).take(17).collect();
    let lane = |state: StateId, symbol: Option<SymbolId>| {
        live.iter().position(|&to| Some(to) == symbol.map(|on| dfa.next(state, on)))
    };
    let accepting = live.iter().take(16).enumerate().filter(|&(_, &state)| dfa.is_accepting(state));
    let (mut shift, mut shuffle): (Vec<u8>, Vec<u8>) = Default::default();
    for symbol in by_byte.into_iter().filter(|_| !live.is_empty()) {
        if live.len() <= 9 {
            let field = |(at, &state): (usize, &StateId)| {
                (lane(state, symbol).map_or(0, |to| to + 1) as u64 * 6) << ((at + 1) * 6)
            };
            shift.extend(live.iter().enumerate().map(field).sum::<u64>().to_le_bytes());
        }
        if live.len() <= 16 {
            let row = (0..16).map(|at| live.get(at).and_then(|&state| lane(state, symbol)));
            shuffle.extend(row.map(|to| to.map_or(0x80, |to| to as u8)));
        }
    }
    let mut beyond_ascii = class_ranges(alphabet).iter().filter(|range| range.1 > 0x7F);
    let leads_on = |&(.., on): &(u32, u32, SymbolId)| {
        live.iter().any(|&state| lane(state, Some(on)).is_some())
    };
    Kernels {
        partial: !shuffle.is_empty() && !is_bytes(alphabet) && beyond_ascii.any(leads_on),
        shift: aligned(&shift, arena),
        shuffle: aligned(&shuffle, arena),
        accepting_lanes: accepting.map(|(at, _)| 1 << at).sum(),
        packed: None,
    }
}

/// `None` for a table that was left empty, since it does not apply.
fn aligned<'a, const N: usize>(bytes: &[u8], arena: &'a Arena) -> Option<&'a Aligned<[u8; N]>> {
    Some(arena.keep(Aligned(bytes.try_into().ok()?)))
}

fn packed<'a>(dfa: &Dfa, first: u8, second: u8, arena: &'a Arena) -> Option<Packed<'a>> {
    // The matcher reads a symbol off the lowest bit in which the two bytes differ.
    let bit = 1 << (first ^ second).trailing_zeros();
    let (zero, one) = if first & bit == 0 { (first, second) } else { (second, first) };
    let symbol = |byte: u8| dfa.alphabet.symbol(&char::from(byte).to_string());
    let symbols = [symbol(zero)?, symbol(one)?];

    let stride = dfa.state_count().max(16);
    let wide = stride > 256;
    let row_bytes = stride << usize::from(wide);
    let longest = |room: usize| (2..=8).rev().find(|length| row_bytes << length <= room);
    let length = longest(CACHED_BYTES).filter(|&length| length >= 4).or(longest(MOST_BYTES))?;

    let bytes = |rows: &[StateId]| {
        let mut cells: Vec<u8> = Vec::new();
        for row in rows.chunks(dfa.state_count()) {
            let end = cells.len() + row_bytes;
            row.iter()
                .for_each(|state| cells.extend(&state.0.to_le_bytes()[..1 + usize::from(wide)]));
            cells.resize(end, 0);
        }
        cells
    };
    // Row `bits` of one length gives rows `bits` and `bits + 2^length` of the next.
    let mut rows: Vec<StateId> = dfa.states().collect();
    let mut tails = if length == 8 { vec![0; row_bytes] } else { Vec::new() };
    for _ in 0..length {
        if length == 8 {
            tails.extend(bytes(&rows));
        }
        rows = symbols
            .iter()
            .flat_map(|&on| rows.iter().map(move |&state| dfa.next(state, on)))
            .collect();
    }
    let [cells, tails] = [bytes(&rows), tails].map(|table| arena.keep(table).as_slice());
    Some(Packed { zero, one, length, stride: stride as u32, wide, cells, tails })
}
