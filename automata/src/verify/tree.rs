//! Breadth-first search that remembers a shortest word to everything it meets.

use std::collections::HashSet;
use std::hash::Hash;

use crate::SymbolId;

pub(super) struct Tree<N> {
    /// The nodes that were reached, nearest first.
    pub(super) nodes: Vec<N>,
    /// For each but the first, the position of the node that led to it, and on which symbol.
    parents: Vec<Option<(usize, SymbolId)>>,
}

impl<N: Copy + Eq + Hash> Tree<N> {
    /// Grows from `root` until everything is met, or a node for which `stop` holds is the last.
    pub(super) fn grow(
        root: N,
        symbols: impl Iterator<Item = SymbolId> + Clone,
        next: impl Fn(N, SymbolId) -> N,
        stop: impl Fn(N) -> bool,
    ) -> Self {
        let mut tree = Self { nodes: vec![root], parents: vec![None] };
        let mut seen = HashSet::from([root]);
        let mut done = if stop(root) { 1 } else { 0 };
        while let Some(&node) = tree.nodes.get(done) {
            for on in symbols.clone() {
                let target = next(node, on);
                if seen.insert(target) {
                    tree.nodes.push(target);
                    tree.parents.push(Some((done, on)));
                    if stop(target) {
                        return tree;
                    }
                }
            }
            done += 1;
        }
        tree
    }

    /// The last node that was met, and a shortest word to it.
    pub(super) fn last(&self) -> (N, Vec<SymbolId>) {
        let at = self.nodes.len() - 1;
        let trail = std::iter::successors(self.parents[at], |&(parent, _)| self.parents[parent]);
        let mut word: Vec<SymbolId> = trail.map(|(_, on)| on).collect();
        word.reverse();
        (self.nodes[at], word)
    }
}
