//! The `automata!` block: statements in order, each seeing those before it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::{ParseStream, Parser};

use crate::assertion::Assertion;
use crate::definition::Definition;
use crate::emit::Emitter;
use crate::header::{Attributes, tokens_until, visibility};
use crate::language::{Language, Scope, Statement};

struct Block<'a> {
    emitter: &'a Emitter,
    scope: Scope,
    /// The names that are Rust items, unlike those bound by `let`.
    items: Vec<Ident>,
    output: TokenStream,
}

pub(crate) fn expand(emitter: &Emitter, input: TokenStream) -> TokenStream {
    let mut block =
        Block { emitter, scope: Scope::new(), items: Vec::new(), output: TokenStream::new() };
    let trees: Vec<TokenTree> = input.into_iter().collect();
    let ends = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
    for statement in trees.split(ends).filter(|statement| !statement.is_empty()) {
        let run = |input: ParseStream<'_>| block.statement(input);
        if let Err(error) = run.parse2(statement.iter().cloned().collect()) {
            block.output.extend(error.into_compile_error());
        }
    }
    block.output
}

impl Block<'_> {
    fn statement(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let attributes: Attributes = input.parse()?;
        let (limit, visibility) = (attributes.limit, visibility(input)?);
        let keyword: TokenTree = input.parse()?;
        let kind = keyword.to_string();
        if !["static", "const", "let", "assert"].contains(&kind.as_str()) {
            return Err(syn::Error::new(
                keyword.span(),
                "expected `static`, `const`, `let` or `assert`",
            ));
        }
        let is_item = kind == "static" || kind == "const";
        if !is_item {
            attributes.refuse_others()?;
        }
        let mut statement = Statement::new(&self.scope, limit);
        if kind == "assert" {
            let outcome =
                input.parse::<Assertion>().and_then(|assertion| assertion.check(&mut statement));
            self.output.extend(self.mention(&statement, &attributes));
            return outcome;
        }

        let name: Ident = input.parse()?;
        let colon: Option<Token![:]> = input.parse()?;
        let annotation =
            colon.map(|_| tokens_until(input, |input| input.peek(Token![=]))).transpose()?;
        input.parse::<Token![=]>()?;
        let language = syn::parse2::<Language>(input.parse()?);
        let nfa = language.and_then(|language| Ok(statement.evaluate(&[&language])?.remove(0)));
        self.output.extend(self.mention(&statement, &attributes));
        let variants = statement.variants;
        let krate = &self.emitter.krate;
        let symbol = variants.as_ref().map(|variants| &variants.path).into_iter();
        let ty = annotation.unwrap_or_else(|| quote!(#krate::Machine #(<#symbol>)*));
        // `mention` has given the notices, so later statements need not inherit them.
        let definition = nfa.map(|nfa| Definition { variants, ..nfa.into() });

        let machine = match &definition {
            Ok(definition) if is_item => self.emitter.machine(definition, limit, name.span()),
            Ok(_) => Ok(TokenStream::new()),
            Err(failure) => Err(failure.clone()),
        };
        self.scope.push((name.clone(), machine.clone().and(definition)));
        if !is_item {
            return machine.map(drop);
        }
        // A failed item still exists, with the error for its value, so its uses report nothing more.
        let value = machine.unwrap_or_else(|error| {
            let errors = error.into_compile_error();
            quote!({ #errors })
        });
        let others = attributes.others.iter().map(|(_, tokens)| tokens);
        self.output.extend(quote!(#(#others)* #visibility #keyword #name: #ty = #value;));
        if attributes.others.iter().all(|(name, _)| name != "cfg") {
            self.items.push(name);
        }
        Ok(())
    }

    /// Gives a statement's notices, and makes the items that it names count as used.
    fn mention(&self, statement: &Statement<'_>, attributes: &Attributes) -> TokenStream {
        let items = statement.uses.iter().filter(|name| self.items.contains(name));
        let notices = &statement.notices;
        let lints =
            attributes.others.iter().filter(|(name, _)| name == "allow").map(|(_, tokens)| tokens);
        quote!(#(#lints)* const _: fn() = || { #(let _ = &#items;)* #notices };)
    }
}
