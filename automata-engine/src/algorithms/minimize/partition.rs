//! A partition of states whose blocks split in time proportional to the smaller half.

use crate::model::ids::StateId;

/// The block of a state that takes no part.
pub(crate) const NO_BLOCK: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// A stretch of `order`, with its marked states first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

pub(crate) struct Partition {
    order: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// Blocks that are the stretches of `order` up to each of `ends`, among `states` states.
    pub(crate) fn new(states: usize, order: Vec<StateId>, ends: &[u32]) -> Self {
        let mut places = vec![Place { block: NO_BLOCK, position: 0 }; states];
        let mut blocks: Vec<Block> = Vec::new();
        let mut start = 0;
        for &end in ends {
            for position in start..end {
                let place = Place { block: blocks.len() as u32, position };
                places[order[position as usize].index()] = place;
            }
            blocks.push(Block { start, unmarked: start, end });
            start = end;
        }
        Self { order, places, blocks, touched: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.blocks.len()
    }

    /// Whether every block is a single state.
    pub(crate) fn is_discrete(&self) -> bool {
        self.blocks.len() == self.order.len()
    }

    #[inline(always)]
    pub(crate) fn block_of(&self, state: StateId) -> u32 {
        self.places[state.index()].block
    }

    #[inline(always)]
    pub(crate) fn members(&self, block: u32) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.order[start as usize..end as usize]
    }

    /// Splits each block into its states in `marked` and the rest. The smaller part becomes a new
    /// block, which is pushed on `new_blocks`. `marked` has no repeats.
    #[inline]
    pub(crate) fn split(&mut self, marked: &[StateId], new_blocks: &mut Vec<u32>) {
        let (order, places) = (&mut self.order[..], &mut self.places[..]);
        for &state in marked {
            let Place { block: number, position } = places[state.index()];
            let block = &mut self.blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unmarked == block.start {
                self.touched.push(number);
            }
            let displaced = order[block.unmarked as usize];
            order[position as usize] = displaced;
            places[displaced.index()].position = position;
            order[block.unmarked as usize] = state;
            places[state.index()].position = block.unmarked;
            block.unmarked += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[number as usize];
            let (smaller, larger) = match unmarked - start <= end - unmarked {
                true => (start..unmarked, unmarked..end),
                false => (unmarked..end, start..unmarked),
            };
            self.blocks[number as usize] =
                Block { start: larger.start, unmarked: larger.start, end: larger.end };
            if smaller.start < smaller.end {
                let new = self.blocks.len() as u32;
                for state in &order[smaller.start as usize..smaller.end as usize] {
                    places[state.index()].block = new;
                }
                self.blocks.push(Block {
                    start: smaller.start,
                    unmarked: smaller.start,
                    end: smaller.end,
                });
                new_blocks.push(new);
            }
        }
    }
}
