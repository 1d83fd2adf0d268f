//! What can be verified, and how it gives up its evidence.

use super::evidence::Evidence;
use super::failure::Failure;
use super::{classes, emitted};
use crate::{Limit, Machine, Nfa, SymbolId, raw, unpack};

/// A [`Machine`], whose emitted tables are checked; or an [`Nfa`], whose tables are constructed at
/// run time and then checked.
pub trait Subject: Sealed {}

impl<S> Subject for Machine<S> {}
impl Subject for Nfa {}

mod sealed {
    use super::{Evidence, Failure, Limit, Nfa};

    pub trait Sealed {
        /// `screen` may refuse the NFA before any costly work.
        fn evidence(
            &self,
            screen: impl Fn(&Nfa) -> Result<(), Failure>,
            limit: Limit,
        ) -> Result<Evidence<'_>, Failure>;
    }
}

pub(super) use sealed::Sealed;

impl<S> Sealed for Machine<S> {
    fn evidence(
        &self,
        screen: impl Fn(&Nfa) -> Result<(), Failure>,
        _: Limit,
    ) -> Result<Evidence<'_>, Failure> {
        let (table, description) = raw::parts(self);
        classes::check_partition(description)?;
        let nfa = unpack::nfa(description);
        screen(&nfa)?;
        emitted::check_shape(table, description)?;
        let separator = if table.is_spaced() { " " } else { "" };
        let accepts = move |word: &[SymbolId], text: &mut String| {
            if description.variants {
                return self.accepts_symbols(
                    word.iter().filter_map(|on| (self.symbol)(on.index() as u32)),
                );
            }
            if table.bytes {
                let bytes: Vec<u8> = word
                    .iter()
                    .filter_map(|on| u8::try_from(description.code(on.index())?).ok())
                    .collect();
                return raw::of_bytes(table, description).accepts(&bytes);
            }
            text.clear();
            for symbol in word {
                text.push_str(description.symbols.get(symbol.index()));
                text.push_str(separator);
            }
            raw::of_text(table, description).accepts(text)
        };
        Ok(Evidence {
            dfa: unpack::subset_dfa(description, &nfa),
            minimal: unpack::dfa(description, &nfa, table, None),
            nfa,
            accepts: Box::new(accepts),
            emitted: Some((table, description)),
        })
    }
}

impl Sealed for Nfa {
    fn evidence(
        &self,
        screen: impl Fn(&Nfa) -> Result<(), Failure>,
        limit: Limit,
    ) -> Result<Evidence<'_>, Failure> {
        screen(self)?;
        let dfa = self.determinize(limit)?;
        let minimal = dfa.minimize();
        let table = minimal.clone();
        let accepts = move |word: &[SymbolId], _: &mut String| {
            table.is_accepting(word.iter().fold(table.start(), |state, &on| table.next(state, on)))
        };
        Ok(Evidence { nfa: self.clone(), dfa, minimal, accepts: Box::new(accepts), emitted: None })
    }
}
