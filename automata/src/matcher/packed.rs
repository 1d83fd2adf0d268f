//! Two symbols: up to eight are packed into a number, and cost one look-up together. Portable.

use super::walk::{ascii_run, widen};
use crate::raw::{Packed, Table};

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
/// Multiplying by this gathers bit 0 of each byte in the top byte.
const GATHER: u64 = 0x0102_0408_1020_4080;

#[inline(always)]
pub(super) fn accepts_from(table: &Table, packed: &Packed, state: usize, word: &[u8]) -> bool {
    match packed.wide {
        false => run::<1>(table, packed, state, word),
        true => run::<2>(table, packed, state, word),
    }
}

#[inline]
fn run<const WIDTH: usize>(
    table: &Table,
    packed: &Packed,
    mut state: usize,
    mut word: &[u8],
) -> bool {
    let cells = packed.cells.as_chunks::<WIDTH>().0;
    let difference = packed.zero ^ packed.one;
    let length = usize::from(packed.length).clamp(1, 8);
    while let Some(&bytes) = word.first_chunk::<8>() {
        let bytes = u64::from_le_bytes(bytes);
        let ones = bytes >> difference.trailing_zeros() & EACH_BYTE;
        if bytes != (u64::from(packed.zero) * EACH_BYTE) ^ (ones * u64::from(difference))
            || !table.is_live(state)
        {
            return false;
        }
        let row = (ones.wrapping_mul(GATHER) >> 56) as usize & ((1 << length) - 1);
        state = widen(cells[row * packed.stride as usize..][state]);
        word = &word[length..];
    }
    let (state, rest) = ascii_run(table, state, word);
    rest.is_empty() && table.is_accepting(state)
}
