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
    /// `count` blocks, with each state in the one that `numbers` gives it.
    pub(crate) fn new(numbers: &[u32], count: usize) -> Self {
        let mut blocks = vec![Block { start: 0, unmarked: 0, end: 0 }; count];
        numbers
            .iter()
            .filter(|&&number| number != NO_BLOCK)
            .for_each(|&number| blocks[number as usize].end += 1);
        let mut start = 0;
        for block in &mut blocks {
            (*block, start) = (Block { start, unmarked: start, end: start }, start + block.end);
        }
        let mut order = vec![StateId(0); start as usize];
        let place = |(state, &number): (usize, &u32)| {
            let Some(block) = blocks.get_mut(number as usize) else {
                return Place { block: NO_BLOCK, position: 0 };
            };
            order[block.end as usize] = StateId::new(state);
            block.end += 1;
            Place { block: number, position: block.end - 1 }
        };
        let places = numbers.iter().enumerate().map(place).collect();
        Self { order, places, blocks, touched: Vec::new() }
    }

    /// Whether `state` has a block to itself, so that marking it would split nothing.
    #[inline(always)]
    pub(crate) fn is_alone(&self, state: StateId) -> bool {
        let Block { start, end, .. } = self.blocks[self.block_of(state) as usize];
        end - start == 1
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
