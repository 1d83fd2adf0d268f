//! The longest match in linear time, with no allocator.
//!
//! With the rules `a` and `a*b`, each `a` of a long run would scan to the run's end in vain. Reps
//! (TOPLAS 1998) remembers each state and position from which a scan has failed. Here only those of
//! the current position are kept, as a set that is stepped along beside the scan. A scan stops when
//! it joins one of them, so each state is followed in vain at most once from each position.

use automata_layout::{Lexicon, MOST_LOOPING, Table};

use super::{Match, SHORT_LOOKAHEAD};

/// States from which the rest of the text holds no accepting state.
#[derive(Clone, Copy, Default)]
pub(super) struct Doomed {
    /// A bit for each of the lexicon's looping states. The others soon die by themselves.
    looping: [u64; MOST_LOOPING / 64],
    /// The state in which the last token ended, though it accepts itself.
    last: Option<u32>,
}

fn bit(lexicon: &Lexicon<'_>, state: usize) -> Option<(usize, u64)> {
    let (mut low, mut high) = (0, lexicon.looping.len());
    while low < high {
        let middle = low + (high - low) / 2;
        match lexicon.looping.get(middle).cmp(&state) {
            core::cmp::Ordering::Less => low = middle + 1,
            core::cmp::Ordering::Greater => high = middle,
            core::cmp::Ordering::Equal => return Some((middle / 64, 1 << (middle % 64))),
        }
    }
    None
}

impl Doomed {
    fn insert(&mut self, lexicon: &Lexicon<'_>, state: usize) {
        bit(lexicon, state).into_iter().for_each(|(word, bit)| self.looping[word] |= bit);
    }

    fn has(&self, lexicon: &Lexicon<'_>, state: usize) -> bool {
        bit(lexicon, state).is_some_and(|(word, bit)| self.looping[word] & bit != 0)
    }

    fn after(&self, table: &Table<'_>, lexicon: &Lexicon<'_>, column: usize) -> Self {
        let mut next = Self::default();
        self.last
            .into_iter()
            .for_each(|state| next.insert(lexicon, table.next(state as usize, column)));
        for (word, mut bits) in self.looping.into_iter().enumerate() {
            while bits != 0 {
                let state = lexicon.looping.get(64 * word + bits.trailing_zeros() as usize);
                next.insert(lexicon, table.next(state, column));
                bits &= bits - 1;
            }
        }
        next
    }
}

/// The longest match at `start`, and what is doomed where the next scan starts, if that is worth knowing.
#[cold]
#[inline(never)]
pub(super) fn scan(
    table: &Table<'_>,
    lexicon: &Lexicon<'_>,
    text: &[u8],
    start: usize,
    mut doomed: Doomed,
) -> (Match, Option<Doomed>) {
    let (mut state, mut at) = (table.start as usize, start);
    let (mut best, mut kept) = (Match { row: 0, end: start }, doomed);
    while at < text.len() && table.is_live(state) && !doomed.has(lexicon, state) || at == start {
        let (Some(column), end) = table.read_symbol(text, at) else { break };
        (state, doomed) = (table.next(state, column), doomed.after(table, lexicon, column));
        if table.is_accepting(state) {
            (best, kept) =
                (Match { row: state + 1, end }, Doomed { last: Some(state as u32), ..doomed });
        } else if at == start {
            // If no token starts here, the next scan starts after this character.
            kept = doomed;
            kept.insert(lexicon, state);
        }
        at = end;
    }
    let is_worth_knowing =
        at - best.end > SHORT_LOOKAHEAD || kept.looping != [0; MOST_LOOPING / 64];
    (best, is_worth_knowing.then_some(kept))
}
