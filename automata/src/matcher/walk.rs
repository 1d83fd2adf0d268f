//! The plain table walk. Each step waits for the one before, so it runs at one cache hit a symbol.

use automata_layout::{ELSEWHERE, Table};

/// Whether `word` leads from `state` to acceptance. Every kernel must agree with this.
#[inline]
pub(crate) const fn accepts_from(table: &Table<'_>, mut state: usize, word: &[u8]) -> bool {
    let mut at = table.skip_space(word, 0);
    while at < word.len() && table.is_live(state) {
        let (Some(column), end) = table.read_symbol(word, at) else { return false };
        state = table.next(state, column);
        at = table.skip_space(word, end);
    }
    table.is_accepting(state)
}

#[inline]
pub(crate) fn longest_prefix(table: &Table<'_>, text: &[u8]) -> Option<usize> {
    let mut state = table.start as usize;
    let mut longest = table.is_accepting(state).then_some(0);
    let mut at = table.skip_space(text, 0);
    while at < text.len() && table.is_live(state) {
        let (Some(column), end) = table.read_symbol(text, at) else { break };
        state = table.next(state, column);
        if table.is_accepting(state) {
            longest = Some(end);
        }
        at = table.skip_space(text, end);
    }
    longest
}

/// The same walk, with a tight loop for each run of one-byte symbols.
#[inline(always)]
pub(super) fn accepts(table: &Table<'_>, mut word: &[u8]) -> bool {
    const BETWEEN_CHECKS: usize = 256;
    let mut state = table.start as usize;
    while !table.is_spaced() && table.is_live(state) {
        let block = &word[..word.len().min(BETWEEN_CHECKS)];
        let (next, rest) = ascii_run(table, state, block);
        (state, word) = (next, &word[block.len() - rest.len()..]);
        if word.is_empty() {
            return table.is_accepting(state);
        }
        if !rest.is_empty() {
            let (Some(column), end) = table.read_symbol(word, 0) else { return false };
            (state, word) = (table.next(state, column), &word[end..]);
        }
    }
    accepts_from(table, state, word)
}

/// Walks up to the first byte that is not a whole symbol. Returns the state there, and the rest.
#[inline(always)]
pub(crate) fn ascii_run<'a>(table: &Table<'_>, state: usize, text: &'a [u8]) -> (usize, &'a [u8]) {
    match table.cells.width {
        1 => run::<1>(table, state, text),
        2 => run::<2>(table, state, text),
        _ => run::<4>(table, state, text),
    }
}

#[inline(always)]
pub(super) fn widen<const WIDTH: usize>(cell: [u8; WIDTH]) -> usize {
    let mut bytes = [0; 4];
    bytes[..WIDTH].copy_from_slice(&cell);
    u32::from_le_bytes(bytes) as usize
}

#[inline(always)]
fn run<'a, const WIDTH: usize>(
    table: &Table<'_>,
    mut state: usize,
    text: &'a [u8],
) -> (usize, &'a [u8]) {
    let cells = table.cells.bytes.as_chunks::<WIDTH>().0;
    for (at, &byte) in text.iter().enumerate() {
        let column = table.ascii[usize::from(byte)];
        if column == ELSEWHERE {
            return (state, &text[at..]);
        }
        state = widen(cells[usize::from(column) * table.states as usize..][state]);
    }
    (state, &[])
}
