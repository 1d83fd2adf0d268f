//! Two symbols: up to eight are packed into a number, and cost one look-up together. Portable.

use automata_layout::{Packed, Table};

use super::walk::{ascii_run, widen};

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
/// Multiplying by this gathers bit 0 of each byte in the top byte.
const GATHER: u64 = 0x0102_0408_1020_4080;

#[inline(always)]
pub(super) fn accepts_from(
    table: &Table<'_>,
    packed: &Packed<'_>,
    state: usize,
    word: &[u8],
) -> bool {
    match packed.wide {
        false => run::<1>(table, packed, state, word),
        true => run::<2>(table, packed, state, word),
    }
}

/// Eight bytes as eight bits, if all are symbols.
#[inline(always)]
fn pack(packed: &Packed<'_>, bytes: [u8; 8]) -> Option<usize> {
    let (bytes, difference) = (u64::from_le_bytes(bytes), packed.zero ^ packed.one);
    let ones = bytes >> difference.trailing_zeros() & EACH_BYTE;
    let rebuilt = (u64::from(packed.zero) * EACH_BYTE) ^ (ones * u64::from(difference));
    (bytes == rebuilt).then_some((ones.wrapping_mul(GATHER) >> 56) as usize)
}

#[inline(always)]
fn run<const WIDTH: usize>(
    table: &Table<'_>,
    packed: &Packed<'_>,
    mut state: usize,
    word: &[u8],
) -> bool {
    let cell = |cells: &[u8], row: usize, state: usize| {
        widen(cells.as_chunks::<WIDTH>().0[row * packed.stride as usize..][state])
    };
    let length = usize::from(packed.length).clamp(1, 8);
    let mut rest = word;
    while let Some(&bytes) = rest.first_chunk::<8>() {
        let Some(bits) = pack(packed, bytes).filter(|_| table.is_live(state)) else { return false };
        state = cell(packed.cells, bits & ((1 << length) - 1), state);
        rest = &rest[length..];
    }
    // One look-up for the remainder, in place of a loop whose end the CPU cannot predict.
    if let Some(&bytes) = word.last_chunk::<8>().filter(|_| !packed.tails.is_empty()) {
        let row = |bits: usize| (bits | 1 << 8) >> (8 - rest.len());
        return pack(packed, bytes)
            .is_some_and(|bits| table.is_accepting(cell(packed.tails, row(bits), state)));
    }
    let (state, rest) = ascii_run(table, state, rest);
    rest.is_empty() && table.is_accepting(state)
}
