//! Up to 9 live states: a byte's whole column fits a `u64`, and a step is one shift. Portable.

#[inline]
pub(super) fn accepts(rows: &[u8; 2048], accepting_lanes: u16, word: &[u8]) -> bool {
    let rows = rows.as_chunks::<8>().0;
    // Only the low 6 bits of `state` count, which is all that a shift looks at.
    let step = |state: u64, &byte: &u8| {
        u64::from_le_bytes(rows[usize::from(byte)]).wrapping_shr(state as u32)
    };
    let mut state: u64 = 6;
    let (blocks, rest) = word.as_chunks::<64>();
    for block in blocks {
        state = block.iter().fold(state, step);
        if state & 63 == 0 {
            return false;
        }
    }
    state = rest.iter().fold(state, step);
    (u32::from(accepting_lanes) << 1) >> ((state & 63) / 6) & 1 == 1
}
