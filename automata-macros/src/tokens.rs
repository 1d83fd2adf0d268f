//! Rust tokens as the notation's, and the way back from a notation span to the Rust tokens.

use std::borrow::Cow;

use automata_engine::support::error::{self, Diagnostic};
use automata_engine::syntax::notation::{Bracket, Kind, Token, punctuation};
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

use crate::errors::{warning, with_help};

/// One Rust token. Brackets stand alone.
enum Atom {
    Tree(TokenTree),
    Bracket(Kind<'static>, Span),
}

impl Atom {
    fn span(&self) -> Span {
        match self {
            Atom::Tree(tree) => tree.span(),
            Atom::Bracket(_, span) => *span,
        }
    }
}

/// A macro's input with its groups opened up. Notation spans count its atoms.
pub(crate) struct Flat(Vec<Atom>);

impl Flat {
    pub(crate) fn new(input: TokenStream) -> Self {
        let mut atoms: Vec<Atom> = Vec::new();
        let mut open: Vec<(proc_macro2::token_stream::IntoIter, Option<Atom>)> =
            vec![(input.into_iter(), None)];
        while let Some((trees, _)) = open.last_mut() {
            match trees.next() {
                // A doc comment arrives as `#[doc = "…"]`.
                Some(TokenTree::Group(group))
                    if is_doc(&group)
                        && atoms
                            .pop_if(|last| matches!(last, Atom::Tree(hash) if is_punct(hash, '#')))
                            .is_some() => {}
                Some(TokenTree::Group(group)) => {
                    let bracket = bracket(&group);
                    atoms.extend(
                        bracket
                            .map(|bracket| Atom::Bracket(Kind::Open(bracket), group.span_open())),
                    );
                    let close = bracket
                        .map(|bracket| Atom::Bracket(Kind::Close(bracket), group.span_close()));
                    open.push((group.stream().into_iter(), close));
                }
                Some(tree) => atoms.push(Atom::Tree(tree)),
                None => atoms.extend(open.pop().and_then(|(_, close)| close)),
            }
        }
        Self(atoms)
    }

    pub(crate) fn tokens(&self) -> Vec<Token<'static>> {
        let mut tokens: Vec<Token<'static>> = Vec::new();
        let mut at = 0;
        while let Some(atom) = self.0.get(at) {
            let (kind, length) = match atom {
                Atom::Bracket(kind, _) => (kind.clone(), 1),
                Atom::Tree(TokenTree::Punct(_)) => self.punctuation(at),
                Atom::Tree(TokenTree::Literal(literal)) => (self::literal(literal), 1),
                Atom::Tree(ident) => (
                    Kind::Word(Cow::Owned(ident.to_string().trim_start_matches("r#").to_owned())),
                    1,
                ),
            };
            tokens.push(Token { kind, span: (at..at + length).into() });
            at += length;
        }
        tokens
    }

    fn punctuation(&self, at: usize) -> (Kind<'static>, usize) {
        let mut text = String::new();
        for atom in self.0[at..].iter().take(3) {
            let Atom::Tree(TokenTree::Punct(punct)) = atom else { break };
            text.push(punct.as_char());
            if punct.spacing() == Spacing::Alone {
                break;
            }
        }
        punctuation(&text).unwrap_or_else(|| (Kind::Stray(Cow::Owned(text[..1].to_owned())), 1))
    }

    /// The Rust tokens in `span`, without brackets.
    pub(crate) fn trees(&self, span: error::Span) -> impl Iterator<Item = TokenTree> {
        self.0[span.start..span.end].iter().filter_map(|atom| match atom {
            Atom::Tree(tree) => Some(tree.clone()),
            Atom::Bracket(..) => None,
        })
    }

    /// An item that warns of `found` on its first token, or at `whole` if it has none.
    pub(crate) fn warning(&self, found: &Diagnostic, whole: Span) -> TokenStream {
        let span = self.0[found.span.start..found.span.end].first().map_or(whole, Atom::span);
        warning(span, &with_help(&found.message, found.help.as_deref()))
    }

    /// `found` on its tokens, or at `whole` if it has none.
    pub(crate) fn error(&self, found: &Diagnostic, whole: Span) -> syn::Error {
        let message = with_help(&found.message, found.help.as_deref());
        let atoms = &self.0[found.span.start..found.span.end];
        // Stable Rust cannot join spans, but an error reaches from its first token to its last.
        let marker = |atom: &Atom| proc_macro2::Ident::new("marker", atom.span());
        match (atoms.first().map(marker), atoms.last().map(marker)) {
            (Some(first), Some(last)) => syn::Error::new_spanned(quote!(#first #last), message),
            _ => syn::Error::new(whole, message),
        }
    }
}

pub(crate) fn is_punct(tree: &TokenTree, c: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == c)
}

fn is_doc(group: &Group) -> bool {
    group.delimiter() == Delimiter::Bracket
        && group.stream().into_iter().next().is_some_and(|name| name.to_string() == "doc")
}

fn bracket(group: &Group) -> Option<Bracket> {
    match group.delimiter() {
        Delimiter::Parenthesis => Some(Bracket::Round),
        Delimiter::Bracket => Some(Bracket::Square),
        Delimiter::Brace => Some(Bracket::Curly),
        Delimiter::None => None,
    }
}

fn literal(literal: &Literal) -> Kind<'static> {
    let text = literal.to_string();
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        // Rust takes the full stop after a last `1` for a decimal point.
        return Kind::Word(Cow::Owned(text.trim_end_matches('.').to_owned()));
    }
    match Lit::new(literal.clone()) {
        Lit::Str(string) if string.suffix().is_empty() => Kind::Quoted(Cow::Owned(string.value())),
        Lit::Char(c) if c.suffix().is_empty() => Kind::Quoted(Cow::Owned(c.value().to_string())),
        Lit::Byte(byte) => Kind::of_byte(byte.value()),
        _ => Kind::Stray(Cow::Owned(text)),
    }
}

/// A lone `δ` or `ε` trips `mixed_script_confusables` in the user's crate, unless some identifier
/// there is unmistakably Greek. This is an item that holds one, if `input` has any Greek.
pub(crate) fn greek_anchor(input: TokenStream) -> Option<TokenStream> {
    let is_greek = |atom: &Atom| match atom {
        Atom::Tree(TokenTree::Ident(ident)) => {
            ident.to_string().contains(|c: char| ('\u{370}'..='\u{3ff}').contains(&c))
        }
        _ => false,
    };
    let sigma = || proc_macro2::Ident::new("Σ", Span::call_site());
    Flat::new(input).0.iter().any(is_greek).then(sigma).map(|sigma| {
        quote!(
            const _: &str = ::core::stringify!(#sigma);
        )
    })
}
