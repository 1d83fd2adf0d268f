//! An owner for values that are only lent out.

use std::any::Any;
use std::cell::OnceCell;

/// Keeps a few values of any types for as long as it lives.
#[derive(Default)]
pub struct Arena(OnceCell<(Box<dyn Any>, Box<Arena>)>);

impl Arena {
    /// Takes `value` over, and lends it back.
    pub fn keep<T: Any>(&self, value: T) -> &T {
        let mut last = self;
        while let Some((_, next)) = last.0.get() {
            last = next;
        }
        let (kept, _) = last.0.get_or_init(|| (Box::new(value), Box::default()));
        kept.downcast_ref().expect("it was stored as this type")
    }
}
