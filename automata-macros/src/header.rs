//! Attributes and visibility, passed on as tokens. Parsing them in full would need syn's `derive`
//! feature, which doubles what syn adds to a cold build.

use automata_engine::Limit;
use automata_engine::compile::{MACRO_STATES, macro_limit};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{LitInt, Token, token};

/// The attributes before a macro's notation or a block's statement.
pub(crate) struct Attributes {
    /// From `#[limit(n)]`, or the default.
    pub(crate) limit: Limit,
    /// `#[partial]`, or nothing.
    pub(crate) partial: TokenStream,
    /// The rest, each with its first word.
    pub(crate) others: Vec<(String, TokenStream)>,
}

impl Parse for Attributes {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut attributes = Self {
            limit: macro_limit(MACRO_STATES),
            partial: TokenStream::new(),
            others: Vec::new(),
        };
        while input.peek(Token![#]) && input.peek2(token::Bracket) {
            let (hash, body): (Token![#], Group) = (input.parse()?, input.parse()?);
            let mut trees = body.stream().into_iter();
            match trees.next().map(|name| name.to_string()).unwrap_or_default() {
                name if name == "limit" => {
                    let malformed = |_| {
                        syn::Error::new(
                            body.span(),
                            "expected `#[limit(n)]`, with n a number of states",
                        )
                    };
                    attributes.limit =
                        macro_limit(number.parse2(trees.collect()).map_err(malformed)?);
                }
                name if name == "partial" => attributes.partial = quote!(#hash #body),
                name => attributes.others.push((name, quote!(#hash #body))),
            }
        }
        Ok(attributes)
    }
}

fn number(input: ParseStream<'_>) -> syn::Result<usize> {
    let inside;
    syn::parenthesized!(inside in input);
    inside.parse::<LitInt>()?.base10_parse()
}

impl Attributes {
    /// Where no Rust item results, nothing but the limit and doc comments has a meaning.
    pub(crate) fn refuse_others(&self) -> syn::Result<()> {
        match self.others.iter().find(|(name, _)| name != "doc") {
            Some((_, other)) => Err(syn::Error::new_spanned(
                other,
                "the only attributes here are `#[limit(…)]`, and `#[partial]` in `dfa!`",
            )),
            None => Ok(()),
        }
    }
}

/// The tokens up to where `stops` holds.
pub(crate) fn tokens_until(
    input: ParseStream<'_>,
    stops: fn(ParseStream<'_>) -> bool,
) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !stops(input) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

/// `pub`, `pub(…)`, a `$vis` from another macro, or nothing.
pub(crate) fn visibility(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    tokens_until(input, |input| {
        let is_passed_on = input.cursor().group(proc_macro2::Delimiter::None).is_some();
        !(is_passed_on || input.peek(Token![pub]) || input.peek(token::Paren))
    })
}
