//! An automaton that is ready to be emitted.

use automata_engine::Nfa;
use automata_engine::support::error;
use automata_engine::syntax::notation::{self, Rules};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::errors::combine;
use crate::tokens::Flat;

#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) nfa: Nfa,
    pub(crate) variants: Option<Variants>,
    /// Items that go with it once: its warnings, and what makes the build track its file.
    pub(crate) notices: TokenStream,
    /// Whether its Σ is only what regexes name.
    pub(crate) is_open: bool,
}

/// The enum whose variants are Σ.
#[derive(Clone)]
pub(crate) struct Variants {
    pub(crate) path: TokenStream,
    /// Each symbol's name, and the user's own token for it, where the compiler reports a misspelling.
    pub(crate) idents: Vec<(String, Ident)>,
}

impl From<Nfa> for Definition {
    fn from(nfa: Nfa) -> Self {
        Self { nfa, variants: None, notices: TokenStream::new(), is_open: false }
    }
}

impl Definition {
    /// Parses the notation. Errors that belong to no token go to `whole`.
    pub(crate) fn from_notation(
        input: TokenStream,
        rules: Rules,
        whole: Span,
    ) -> syn::Result<Self> {
        let flat = Flat::new(input);
        let parsed = notation::parse(flat.tokens(), error::Span::default(), rules.into()).map_err(
            |found| {
                let errors = found.iter().map(|found| flat.error(found, whole));
                combine(errors).unwrap_or_else(|| syn::Error::new(whole, "expected an automaton"))
            },
        )?;
        let notices = parsed.warnings.iter().map(|found| flat.warning(found, whole)).collect();
        let Some(path) = parsed.enum_path else { return Ok(Self { notices, ..parsed.nfa.into() }) };
        let ident = |(name, &span): (&str, &error::Span)| match flat
            .trees(span)
            .collect::<Vec<TokenTree>>()
            .as_slice()
        {
            [TokenTree::Ident(ident)] => Ok((name.to_owned(), ident.clone())),
            _ => Err(flat.error(
                &error::Diagnostic::new(span, "expected a variant, since Σ is an enum"),
                whole,
            )),
        };
        let idents = parsed
            .nfa
            .alphabet()
            .names()
            .zip(&parsed.symbol_spans)
            .map(ident)
            .collect::<syn::Result<_>>()?;
        let variants = Variants { path: flat.trees(path).collect(), idents };
        Ok(Self { variants: Some(variants), notices, ..parsed.nfa.into() })
    }
}
