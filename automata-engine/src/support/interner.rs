//! Numbering names.

use std::hash::{BuildHasher, RandomState};

use super::index::{Index, mix};

/// Numbers distinct names in the order in which they first appear.
#[derive(Clone, Debug)]
pub struct Interner {
    /// The names, in order.
    pub names: Vec<String>,
    keys: Vec<u64>,
    index: Index,
    /// Keyed at random, so that no file can be made to collide. Numbering does not depend on it.
    hasher: RandomState,
    seed: u64,
}

impl Default for Interner {
    fn default() -> Self {
        let hasher = RandomState::new();
        Self {
            names: Vec::new(),
            keys: Vec::new(),
            index: Index::default(),
            seed: hasher.hash_one(0),
            hasher,
        }
    }
}

/// A name this short is its own key, so finding it never visits the heap.
const SHORT_NAME: usize = 7;

fn spread(seed: u64, key: u64) -> u64 {
    mix(mix(seed, key), seed)
}

impl Interner {
    fn key(&self, name: &str) -> u64 {
        match name.len() {
            ..=SHORT_NAME => name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte)),
            _ => self.hasher.hash_one(name) | 1 << 63,
        }
    }

    /// The number of `name`, if it has one.
    pub fn get(&self, name: &str) -> Option<usize> {
        let key = self.key(name);
        let is_same = |at: usize| {
            self.keys[at] == key && (name.len() <= SHORT_NAME || self.names[at] == name)
        };
        self.index.find(spread(self.seed, key), is_same).ok().map(|at| at as usize)
    }

    /// The number of `name`, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> usize {
        self.get(name).unwrap_or_else(|| {
            let key = self.key(name);
            self.index.reserve(1, self.names.len(), |at| spread(self.seed, self.keys[at]));
            self.names.push(name.to_owned());
            self.keys.push(key);
            self.index.find_or_add(spread(self.seed, key), |_| false).0 as usize
        })
    }

    /// The names, in order.
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }
}
