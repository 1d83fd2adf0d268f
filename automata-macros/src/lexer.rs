//! `lexer { Kind::A = …, skip = … }` in an `automata!` block.

use automata_engine::compile::lexer::{Fault, RuleId, compile};
use automata_engine::model::word::shortened;
use automata_engine::support::arena::Arena;
use automata_engine::{Alphabet, Nfa};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitChar, LitStr, Token};

use crate::emit::Emitter;
use crate::errors::{self, with_help};
use crate::header::tokens_until;
use crate::language::{Language, Statement};
use crate::tokens::is_punct;

struct Rule {
    /// `Kind::A` or `skip`.
    name: TokenStream,
    /// `Kind`, unless it skips.
    kind: Option<TokenStream>,
    language: Language,
}

pub(crate) struct Rules(Vec<Rule>);

/// The automaton of just `text`.
fn literal(text: &str, span: Span) -> Language {
    let mut builder = Nfa::builder();
    text.chars().enumerate().for_each(|(at, c)| _ = builder.transition(at, c, at + 1));
    let nfa = builder.start(0).accept(text.chars().count()).build();
    Language::Literal(span, Box::new(nfa.map(Into::into).map_err(|error| errors::at(span, &error))))
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let name = tokens_until(input, |input| input.peek(Token![=]) || input.peek(Token![,]))?;
        let kind = match &name.clone().into_iter().collect::<Vec<TokenTree>>()[..] {
            [word] if word.to_string() == "skip" => None,
            [path @ .., _, colon, TokenTree::Ident(_)] if is_punct(colon, ':') => {
                Some(path.iter().cloned().collect())
            }
            _ => {
                return Err(syn::Error::new(
                    span,
                    "expected a variant with no data and its enum, as in `Token::Name`, or `skip`",
                ));
            }
        };
        input.parse::<Token![=]>()?;
        let span = input.span();
        let language = if input.peek(LitStr) {
            literal(&input.parse::<LitStr>()?.value(), span)
        } else if input.peek(LitChar) {
            literal(&input.parse::<LitChar>()?.value().to_string(), span)
        } else {
            Language::parse_at(input, 1)?
        };
        Ok(Self { name, kind, language })
    }
}

impl Parse for Rules {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let keyword: TokenTree = input.parse()?;
        let inside;
        syn::braced!(inside in input);
        let rules = Self(inside.parse_terminated(Rule::parse, Token![,])?.into_iter().collect());
        match rules.kind() {
            Some(_) => Ok(rules),
            None => Err(syn::Error::new(
                keyword.span(),
                "a lexer needs a rule such as `Token::Name = regex(\"…\")`",
            )),
        }
    }
}

impl Rules {
    pub(crate) fn come_next(input: ParseStream<'_>) -> bool {
        input.cursor().ident().is_some_and(|(word, _)| word == "lexer")
            && input.peek2(syn::token::Brace)
    }

    /// The enum of the kinds.
    pub(crate) fn kind(&self) -> Option<&TokenStream> {
        self.0.iter().find_map(|rule| rule.kind.as_ref())
    }

    fn error(&self, (rule, fault): &(RuleId, Fault)) -> syn::Error {
        let shown = |rule: &RuleId| self.0[rule.0].name.to_string().replace(' ', "");
        let (what, help) = match fault {
            Fault::MatchesEpsilon => (
                "matches the empty word ε".to_owned(),
                Some("a token needs a character, so write `x+` for `x*`".to_owned()),
            ),
            Fault::MatchesNothing => ("matches no word".to_owned(), None),
            Fault::NeverWins(word, taker) => (
                format!(
                    "can never win: earlier rules take all its words, as `{}` takes `{}`",
                    shown(taker),
                    shortened(word)
                ),
                Some(format!("put it before `{}`", shown(taker))),
            ),
        };
        syn::Error::new_spanned(
            &self.0[rule.0].name,
            with_help(&format!("`{}` {what}", shown(rule)), help.as_deref()),
        )
    }

    /// An expression of type `Lexer`. If it cannot be built, the error is at `span`.
    pub(crate) fn emit(
        &self,
        emitter: &Emitter,
        statement: &mut Statement<'_>,
        span: Span,
    ) -> syn::Result<TokenStream> {
        let rules =
            self.0.iter().map(|rule| statement.evaluate_within(&rule.language, &Alphabet::chars()));
        let (rules, failures): (Vec<syn::Result<Nfa>>, Vec<syn::Result<Nfa>>) =
            rules.partition(Result::is_ok);
        errors::combine(failures.into_iter().filter_map(Result::err)).map_or(Ok(()), Err)?;
        let (rules, arena): (Vec<Nfa>, Arena) =
            (rules.into_iter().flatten().collect(), Arena::default());
        let compiled =
            compile(&rules, statement.limit, &arena).map_err(|error| errors::at(span, &error))?;
        errors::combine(compiled.faults.iter().map(|fault| self.error(fault)))
            .map_or(Ok(()), Err)?;

        let union = emitter.tables(
            &compiled.minimal,
            &compiled.description,
            (quote!(of_text), TokenStream::new()),
        );
        let arm = |(number, Rule { name, kind, .. }): (u32, &Rule)| {
            kind.as_ref().map(|_| quote!(#number => ::core::option::Option::Some(#name),))
        };
        let (krate, arms) = (&emitter.krate, (0..).zip(&self.0).filter_map(arm));
        Ok(
            quote!(#krate::raw::lexer(#union, #[inline(always)] |rule| match rule { #(#arms)* _ => ::core::option::Option::None })),
        )
    }
}
