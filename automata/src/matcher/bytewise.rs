//! A byte a step, on several pieces of the input at once. Portable.
//!
//! A lone walk waits for one load after another. But real DFAs forget: after a few bytes, or a line
//! end, most states have met or died. So the state at each cut is guessed from a short look back, the
//! pieces are walked interleaved, and a piece whose guess proves wrong is walked again.

use automata_layout::Bytewise;

const PIECES: usize = 4;
/// A shorter piece would not repay its look back.
const SHORTEST_PIECE: usize = 512;
const LONGEST_PIECE: usize = 32_000;
const FIRST_LOOK_BACK: usize = 128;
/// How far a lone walk goes before it asks whether it is lost.
const BETWEEN_CHECKS: usize = 64;

#[inline(always)]
fn column(table: &Bytewise<'_>, byte: u8) -> usize {
    u32::from_le_bytes(table.columns.as_chunks().0[usize::from(byte)]) as usize
}

/// In the fewest instructions.
#[inline(always)]
fn step(table: &Bytewise<'_>, row: usize, byte: u8) -> usize {
    u16::from_le_bytes(table.cells.as_chunks().0[column(table, byte) + row]).into()
}

#[inline(always)]
fn walk_blindly(table: &Bytewise<'_>, row: usize, text: &[u8]) -> usize {
    // Finding the column first leaves only the load to wait for.
    let cells = table.cells.as_chunks().0;
    text.iter().fold(row, |row, &byte| u16::from_le_bytes(cells[column(table, byte)..][row]).into())
}

#[inline]
fn walk_alone(table: &Bytewise<'_>, mut row: usize, text: &[u8]) -> usize {
    for block in text.chunks(BETWEEN_CHECKS) {
        if row == 0 {
            break;
        }
        row = walk_blindly(table, row, block);
    }
    row
}

/// The row that `text` leads to from `row`.
#[inline(always)]
pub(crate) fn walk(table: &Bytewise<'_>, row: usize, text: &[u8]) -> usize {
    if text.len() <= BETWEEN_CHECKS {
        walk_blindly(table, row, text)
    } else {
        walk_far(table, row, text)
    }
}

/// Blocks start small and grow, so that an early rejection stays early.
#[inline]
fn walk_far(table: &Bytewise<'_>, mut row: usize, mut text: &[u8]) -> usize {
    let (mut alone, mut piece, mut look_back) =
        (SHORTEST_PIECE / 2, SHORTEST_PIECE, FIRST_LOOK_BACK);
    while row != 0 && text.len() >= alone + PIECES * SHORTEST_PIECE {
        let (before, rest) = text.split_at(alone);
        let (block, after) = rest.split_at(piece.min(rest.len() / PIECES) * PIECES);
        let (next, misses) = match walk_alone(table, row, before) {
            0 => return 0,
            row => walk_pieces(table, row, block, look_back),
        };
        // Where even a long look back fails, guessing is tried only now and then.
        let is_hopeless = misses == PIECES - 1 && look_back >= 8 * FIRST_LOOK_BACK;
        alone = if is_hopeless { 16 * block.len() } else { 0 };
        look_back = if misses > 0 { piece.min(3 * look_back) } else { look_back };
        (row, text, piece) = (next, after, LONGEST_PIECE.min(4 * piece));
    }
    walk_alone(table, row, text)
}

/// The row after `block`, and how many guesses were wrong.
#[inline(always)]
fn walk_pieces(table: &Bytewise<'_>, row: usize, block: &[u8], look_back: usize) -> (usize, usize) {
    let length = block.len() / PIECES;
    let pieces: [&[u8]; PIECES] = core::array::from_fn(|at| &block[at * length..][..length]);
    let mut guesses = [row; PIECES];
    for at in length - look_back.min(length / 4)..length {
        for (guess, before) in guesses[1..].iter_mut().zip(pieces) {
            // A wrong state soon dies, and then a likelier one takes over.
            let likely = u16::from_le_bytes(table.likely.as_chunks().0[usize::from(before[at])]);
            let next = step(table, *guess, before[at]);
            *guess = if next == 0 { likely.into() } else { next };
        }
    }
    let ends = interleave(table, guesses, pieces);
    let (mut row, mut misses) = (row, 0);
    for ((guess, end), piece) in guesses.into_iter().zip(ends).zip(pieces) {
        misses += usize::from(guess != row);
        row = if guess == row { end } else { walk_alone(table, row, piece) };
    }
    (row, misses)
}

/// Kept apart, so that its loop has the registers to itself.
#[inline(never)]
fn interleave<const N: usize>(
    table: &Bytewise<'_>,
    mut rows: [usize; N],
    pieces: [&[u8]; N],
) -> [usize; N] {
    let (table, length) = (*table, pieces[0].len());
    let pieces = pieces.map(|piece| &piece[..length]);
    for at in 0..length {
        for (row, piece) in rows.iter_mut().zip(pieces) {
            *row = step(&table, *row, piece[at]);
        }
    }
    rows
}
