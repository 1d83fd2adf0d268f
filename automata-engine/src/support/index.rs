//! A hash index from a thing, such as a subset or a name, to its number, at 4 bytes a slot.
//!
//! The things live elsewhere. A slot holds a number plus one in its low bits, and as much of the
//! hash as fits above, so most misses are settled without looking at a thing.

#[derive(Clone, Debug)]
pub(crate) struct Index {
    slots: Vec<u32>,
    len: usize,
}

/// Mixes `word` into `hash`.
#[inline(always)]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

impl Default for Index {
    fn default() -> Self {
        Self { slots: vec![0; 256], len: 0 }
    }
}

impl Index {
    /// An index that stays under half full with this many things.
    pub(crate) fn with_capacity(things: usize) -> Self {
        Self { slots: vec![0; (2 * things).next_power_of_two()], len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn bytes(&self) -> usize {
        self.slots.len() * 4
    }

    /// Makes room for `extra` more things. `hashes` gives those of things `0..count` again.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, extra: usize, count: usize, hashes: impl Fn(usize) -> u64) {
        if (count + extra) * 4 >= self.slots.len() * 3 {
            self.grow(extra, count, hashes);
        }
    }

    #[inline(never)]
    fn grow(&mut self, extra: usize, count: usize, hashes: impl Fn(usize) -> u64) {
        let size = ((count + extra) * 3 / 2).next_power_of_two();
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

    /// The next number, for a thing that will never be looked up.
    #[inline(always)]
    pub(crate) fn skip(&mut self) -> u32 {
        self.len += 1;
        self.len as u32 - 1
    }

    /// Reads each hash's slot. Nothing depends on the reads, so their cache misses overlap.
    #[inline]
    pub(crate) fn warm(&self, hashes: &[u64]) {
        if self.slots.len() >= 1 << 17 {
            let mask = self.slots.len() - 1;
            let read = |all: u32, &hash: &u64| all ^ self.slots[(hash >> 32) as usize & mask];
            std::hint::black_box(hashes.iter().fold(0, read));
        }
    }

    /// The number of the thing that `is_same` accepts, or else the free slot where it would go.
    #[inline(always)]
    pub(crate) fn find(&self, hash: u64, is_same: impl Fn(usize) -> bool) -> Result<u32, usize> {
        let slots = &self.slots[..];
        let mask = slots.len() - 1;
        let mut at = (hash >> 32) as usize & mask;
        while slots[at] != 0 {
            let number = (slots[at] & mask as u32) - 1;
            if (slots[at] ^ hash as u32) & !(mask as u32) == 0 && is_same(number as usize) {
                return Ok(number);
            }
            at = (at + 1) & mask;
        }
        Err(at)
    }

    /// As `find`, but a new thing gets the next number. Says whether it was new.
    #[inline(always)]
    pub(crate) fn find_or_add(
        &mut self,
        hash: u64,
        is_same: impl Fn(usize) -> bool,
    ) -> (u32, bool) {
        match self.find(hash, is_same) {
            Ok(number) => (number, false),
            Err(free) => {
                self.len += 1;
                self.slots[free] = hash as u32 & !(self.slots.len() as u32 - 1) | self.len as u32;
                (self.len as u32 - 1, true)
            }
        }
    }
}
