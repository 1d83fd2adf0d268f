//! An automaton that is ready to be emitted.

use automata_engine::Nfa;
use automata_engine::support::error;
use automata_engine::syntax::notation::{self, Options, Rules};
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::errors::combine;
use crate::tokens::{Flat, is_punct};
use crate::variants::{Data, Variant, Variants};

#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) nfa: Nfa,
    /// The enums whose variants are Σ and Q.
    pub(crate) variants: Option<Variants>,
    pub(crate) states: Option<Variants>,
    /// Items that go with it once: its warnings, and what makes the build track its file.
    pub(crate) notices: TokenStream,
    /// Whether its Σ is only what regexes name.
    pub(crate) is_open: bool,
}

impl From<Nfa> for Definition {
    fn from(nfa: Nfa) -> Self {
        Self { nfa, variants: None, states: None, notices: TokenStream::new(), is_open: false }
    }
}

impl Definition {
    /// Parses the notation. Errors that belong to no token go to `whole`.
    pub(crate) fn from_notation(
        input: TokenStream,
        rules: Rules,
        whole: Span,
    ) -> syn::Result<Self> {
        let (is_partial, input) = without_partial(input, rules)?;
        let (input, data) = Data::take(input)?;
        let (flat, options) = (Flat::new(input), Options { is_partial, ..rules.into() });
        let parsed =
            notation::parse(flat.tokens(), error::Span::default(), options).map_err(|found| {
                let errors = found.iter().map(|found| flat.error(found, whole));
                combine(errors).unwrap_or_else(|| syn::Error::new(whole, "expected an automaton"))
            })?;
        let notices = parsed.warnings.iter().map(|found| flat.warning(found, whole)).collect();
        let nfa = &parsed.nfa;
        let of = |path: Option<error::Span>,
                  names: &mut dyn Iterator<Item = &str>,
                  spans: &[error::Span],
                  what: &str| {
            let Some(path) = path.map(|path| flat.trees(path).collect::<TokenStream>()) else {
                return Ok(None);
            };
            let variant = |(name, &span): (&str, &error::Span)| match flat.trees(span).last() {
                Some(TokenTree::Ident(ident))
                    if ident.to_string().trim_start_matches("r#") == name =>
                {
                    Ok(data.variant(&path, name, ident))
                }
                _ => Err(flat.error(
                    &error::Diagnostic::new(
                        span,
                        format!("expected a variant, since {what} is an enum"),
                    ),
                    whole,
                )),
            };
            let named: syn::Result<Vec<Variant>> = names.zip(spans).map(variant).collect();
            named.map(|named| Some(Variants { path, named }))
        };
        let variants =
            of(parsed.enum_path, &mut nfa.alphabet().names(), &parsed.symbol_spans, "Σ")?;
        let states = of(
            parsed.state_path,
            &mut nfa.states().map(|state| nfa.name(state)),
            &parsed.state_spans,
            "Q",
        )?;
        Ok(Self { variants, states, notices, ..parsed.nfa.into() })
    }
}

/// Whether `input` begins with `#[partial]`, and the rest.
fn without_partial(input: TokenStream, rules: Rules) -> syn::Result<(bool, TokenStream)> {
    match &input.clone().into_iter().take(2).collect::<Vec<TokenTree>>()[..] {
        [hash, TokenTree::Group(body)]
            if is_punct(hash, '#') && body.stream().to_string() == "partial" =>
        {
            match rules {
                Rules::Dfa => Ok((true, input.into_iter().skip(2).collect())),
                _ => Err(syn::Error::new(
                    body.span(),
                    "`#[partial]` is for `dfa!`; an NFA may always lack moves",
                )),
            }
        }
        _ => Ok((false, input)),
    }
}
