//! The extra tables that let the matcher skip the plain walk: at most 64 KiB a machine.

use crate::model::dfa::Dfa;
use crate::model::ids::{StateId, SymbolId};

const MOST_BYTES: usize = 64 << 10;
/// A table of this size stays in the first-level cache beside the input.
const CACHED_BYTES: usize = 16 << 10;

/// The fields of `automata::raw::Kernels`. An empty table is one that does not apply.
#[derive(Clone, Default)]
#[expect(missing_docs, reason = "documented on the type that this mirrors")]
pub struct Kernels {
    pub shift: Vec<u8>,
    pub shuffle: Vec<u8>,
    pub accepting_lanes: u16,
    pub packed: Option<Packed>,
}

/// The fields of `automata::raw::Packed`.
#[derive(Clone)]
#[expect(missing_docs, reason = "documented on the type that this mirrors")]
pub struct Packed {
    pub zero: u8,
    pub one: u8,
    pub length: u8,
    pub stride: u32,
    pub wide: bool,
    pub cells: Vec<u8>,
    pub tails: Vec<u8>,
}

impl Kernels {
    /// `dfa` is minimal, and its symbols are single characters.
    pub(super) fn for_dfa(dfa: &Dfa) -> Self {
        let names = dfa.alphabet.names();
        if dfa.alphabet.is_empty() || !names.clone().all(str::is_ascii) {
            return Self::default();
        }
        let mut by_byte: [Option<SymbolId>; 256] = [None; 256];
        for (symbol, name) in dfa.alphabet.symbols().zip(names) {
            by_byte[usize::from(name.as_bytes()[0])] = Some(symbol);
        }
        let bytes: Vec<u8> =
            (0..128).filter(|&byte| by_byte[usize::from(byte)].is_some()).collect();
        if let [zero, one] = bytes[..] {
            return Self { packed: packed(dfa, zero, one), ..Self::default() };
        }
        // The dead state needs no lane: it is where every foreign byte leads too.
        let dead = dfa.dead_states();
        let live: Vec<StateId> =
            dfa.states().filter(|&state| !dead.contains(state)).take(17).collect();
        let lane = |state: StateId, symbol: Option<SymbolId>| {
            live.iter().position(|&to| Some(to) == symbol.map(|on| dfa.next(state, on)))
        };
        let accepting =
            live.iter().take(16).enumerate().filter(|&(_, &state)| dfa.is_accepting(state));
        let mut kernels =
            Self { accepting_lanes: accepting.map(|(at, _)| 1 << at).sum(), ..Self::default() };
        for symbol in by_byte.into_iter().filter(|_| !live.is_empty()) {
            if live.len() <= 9 {
                let field = |(at, &state): (usize, &StateId)| {
                    (lane(state, symbol).map_or(0, |to| to + 1) as u64 * 6) << ((at + 1) * 6)
                };
                kernels.shift.extend(live.iter().enumerate().map(field).sum::<u64>().to_le_bytes());
            }
            if live.len() <= 16 {
                let row = (0..16).map(|at| live.get(at).and_then(|&state| lane(state, symbol)));
                kernels.shuffle.extend(row.map(|to| to.map_or(0x80, |to| to as u8)));
            }
        }
        kernels
    }
}

fn packed(dfa: &Dfa, first: u8, second: u8) -> Option<Packed> {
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
    Some(Packed { zero, one, length, stride: stride as u32, wide, cells: bytes(&rows), tails })
}
