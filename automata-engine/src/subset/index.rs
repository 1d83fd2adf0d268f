//! A hash index from a subset to its number, at 4 bytes a slot.
//!
//! The subsets live elsewhere. A slot holds a number plus one in its low bits, and as much of the
//! hash as fits above, so most misses are settled without looking at a subset.

use crate::ids::StateId;

pub(super) struct Index {
    slots: Vec<u32>,
    len: usize,
}

/// Mixes `word` into `hash`.
#[inline(always)]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

impl Index {
    pub(super) fn new() -> Self {
        Self { slots: vec![0; 256], len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        self.slots.len() * 4
    }

    /// Makes room for `extra` more subsets. `hashes` gives those of subsets `0..count` again.
    pub(super) fn reserve(&mut self, extra: usize, count: usize, hashes: impl Fn(usize) -> u64) {
        if (count + extra) * 4 < self.slots.len() * 3 {
            return;
        }
        let size = ((count + extra) * 2).next_power_of_two();
        // Freed first, so that the two tables never take memory together.
        self.slots = Vec::new();
        self.slots = vec![0; size];
        self.len = 0;
        let mut batch: Vec<u64> = Vec::new();
        for first in (0..count).step_by(64) {
            batch.clear();
            batch.extend((first..count.min(first + 64)).map(&hashes));
            self.warm(&batch);
            for &hash in &batch {
                self.find_or_add(hash, |_| false);
            }
        }
    }

    /// Reads each hash's slot. Nothing depends on the reads, so their cache misses overlap.
    #[inline]
    pub(super) fn warm(&self, hashes: &[u64]) {
        if self.slots.len() >= 1 << 17 {
            let mask = self.slots.len() - 1;
            let read = |all: u32, &hash: &u64| all ^ self.slots[(hash >> 32) as usize & mask];
            std::hint::black_box(hashes.iter().fold(0, read));
        }
    }

    /// The number of the subset that `is_same` accepts, or else the next number, marked as new.
    #[inline(always)]
    pub(super) fn find_or_add(
        &mut self,
        hash: u64,
        is_same: impl Fn(usize) -> bool,
    ) -> (StateId, bool) {
        let slots = &mut self.slots[..];
        let mask = slots.len() - 1;
        let tag = hash as u32 & !(mask as u32);
        let mut at = (hash >> 32) as usize & mask;
        loop {
            let slot = slots[at];
            if slot == 0 {
                self.len += 1;
                slots[at] = tag | self.len as u32;
                return (StateId(self.len as u32 - 1), true);
            }
            let number = (slot & mask as u32) - 1;
            if slot & !(mask as u32) == tag && is_same(number as usize) {
                return (StateId(number), false);
            }
            at = (at + 1) & mask;
        }
    }
}
