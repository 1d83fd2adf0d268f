//! Compiled tables as tokens. Every table is one byte string, so the token count is constant.

use automata_engine::Limit;
use automata_engine::compile::{self, Input};
use automata_engine::support::arena::Arena;
use automata_layout::{Bytewise, Kernels, Numbers, Packed, Strings, Table};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::definition::{Definition, Variants};
use crate::errors;

pub(crate) struct Emitter {
    /// The path of the `automata` crate, as its user knows it.
    pub(crate) krate: TokenStream,
}

impl Emitter {
    /// An expression of type `Machine`. If it cannot be built, the error is at `span`.
    pub(crate) fn machine(
        &self,
        definition: &Definition,
        limit: Limit,
        span: Span,
    ) -> syn::Result<TokenStream> {
        let krate = &self.krate;
        let variants = definition.variants.is_some();
        let input = if variants { Input::Variants } else { Input::Text };
        let arena = Arena::default();
        let (minimal, compiled) = compile::compile(&definition.nfa, input, limit, &arena)
            .map_err(|error| errors::at(span, &error))?;
        let (minimal, subset) = (self.table(&minimal), self.table(&compiled.subset));
        let (states, symbols) = (self.strings(&compiled.states), self.strings(&compiled.symbols));
        let [classes, sorted_symbols, moves, starts, accepting, subset_ends, subset_members] = [
            &compiled.classes,
            &compiled.sorted_symbols,
            &compiled.moves,
            &compiled.starts,
            &compiled.accepting,
            &compiled.subset_ends,
            &compiled.subset_members,
        ]
        .map(|numbers| self.numbers(numbers));
        let (constructor, codec) = match &definition.variants {
            Some(variants) => (quote!(of_variants), codec(variants, &definition.nfa, span)?),
            None if compiled.subset.bytes => (quote!(of_bytes), TokenStream::new()),
            None => (quote!(of_text), TokenStream::new()),
        };
        let notices = &definition.notices;
        Ok(quote!({
            #notices
            const __AUTOMATA_MINIMAL: &#krate::raw::Table<'static> = &#minimal;
            const __AUTOMATA_DESCRIPTION: &#krate::raw::Description<'static> = &#krate::raw::Description {
                subset: #subset,
                variants: #variants,
                states: #states,
                symbols: #symbols,
                classes: #classes,
                sorted_symbols: #sorted_symbols,
                moves: #moves,
                starts: #starts,
                accepting: #accepting,
                subset_ends: #subset_ends,
                subset_members: #subset_members,
            };
            #krate::raw::#constructor(__AUTOMATA_MINIMAL, __AUTOMATA_DESCRIPTION, #codec)
        }))
    }

    fn numbers(&self, Numbers { bytes, width }: &Numbers<'_>) -> TokenStream {
        let (krate, bytes) = (&self.krate, Literal::byte_string(bytes));
        quote!(#krate::raw::Numbers { bytes: #bytes, width: #width })
    }

    fn strings(&self, Strings { text, ends }: &Strings<'_>) -> TokenStream {
        let (krate, ends) = (&self.krate, self.numbers(ends));
        quote!(#krate::raw::Strings { text: #text, ends: #ends })
    }

    fn table(&self, table: &Table<'_>) -> TokenStream {
        let krate = &self.krate;
        let Table { states, columns, start, bytes, .. } = table;
        let [cells, ranges, word_columns] =
            [&table.cells, &table.ranges, &table.word_columns].map(|numbers| self.numbers(numbers));
        let (flags, ascii) = (Literal::byte_string(table.flags), Literal::byte_string(table.ascii));
        let (words, kernels) = (self.strings(&table.words), self.kernels(&table.kernels));
        quote!(#krate::raw::Table {
            states: #states,
            columns: #columns,
            start: #start,
            cells: #cells,
            flags: #flags,
            bytes: #bytes,
            ascii: #ascii,
            ranges: #ranges,
            words: #words,
            word_columns: #word_columns,
            kernels: #kernels,
        })
    }

    fn kernels(
        &self,
        Kernels { bytewise, shift, shuffle, accepting_lanes, packed }: &Kernels<'_>,
    ) -> TokenStream {
        let krate = &self.krate;
        let aligned = |bytes: &[u8]| {
            let literal = Literal::byte_string(bytes);
            quote!(&#krate::raw::Aligned(*#literal))
        };
        let optional = |value: Option<TokenStream>| match value {
            Some(value) => quote!(::core::option::Option::Some(#value)),
            None => quote!(::core::option::Option::None),
        };
        let shift = optional(shift.map(|rows| aligned(&rows.0)));
        let shuffle = optional(shuffle.map(|rows| aligned(&rows.0)));
        let packed = optional(packed.as_ref().map(|Packed { zero, one, length, stride, wide, cells, tails }| {
            let (cells, tails) = (aligned(cells), Literal::byte_string(tails));
            quote!(#krate::raw::Packed { zero: #zero, one: #one, length: #length, stride: #stride, wide: #wide, cells: &(#cells).0, tails: #tails })
        }));
        let bytewise = optional(bytewise.map(|Bytewise { rows, columns, cells, clues }| {
            let [columns, cells, clues] = [columns, cells, clues].map(Literal::byte_string);
            quote!(#krate::raw::Bytewise { rows: #rows, columns: #columns, cells: #cells, clues: #clues })
        }));
        quote!(#krate::raw::Kernels { bytewise: #bytewise, shift: #shift, shuffle: #shuffle, accepting_lanes: #accepting_lanes, packed: #packed })
    }
}

/// The functions from a variant to its position in Σ, and back. The first is an exhaustive
/// `match`, so the compiler itself reports a variant that is misspelt or left out.
fn codec(
    Variants { path, idents }: &Variants,
    nfa: &automata_engine::Nfa,
    span: Span,
) -> syn::Result<TokenStream> {
    let ident = |name: &str| {
        let found = idents.iter().find(|(known, _)| known == name).map(|(_, ident)| ident);
        found.ok_or_else(|| {
            syn::Error::new(span, format!("symbol `{name}` is not a variant of `{path}`"))
        })
    };
    let idents: Vec<&proc_macro2::Ident> =
        nfa.alphabet().names().map(ident).collect::<syn::Result<_>>()?;
    let codes: Vec<u32> = (0..).take(idents.len()).collect();
    let at_path = path.clone().into_iter().last().map_or(span, |tree| tree.span());
    let variant = quote_spanned!(Span::mixed_site().located_at(at_path)=> variant);
    let scrutinee = quote_spanned!(Span::mixed_site().located_at(at_path)=> *#variant);
    // With a last arm from elsewhere, rustc does not offer to add the missing one inside our macro.
    let first = idents.iter().take(1);
    let last_arm = quote_spanned!(Span::mixed_site()=> #(#[allow(unreachable_patterns)] #path::#first => { 0 })*);
    Ok(quote! {
        |#variant: &#path| match #scrutinee { #(#path::#idents => #codes,)* #last_arm },
        |code| match code {
            #(#codes => ::core::option::Option::Some(#path::#idents),)*
            _ => ::core::option::Option::None,
        }
    })
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenTree;

    use super::*;

    fn expand(expression: &str) -> TokenStream {
        let nfa = automata_engine::Nfa::from_expr(expression).unwrap();
        Emitter { krate: quote!(renamed) }
            .machine(&nfa.into(), Limit::default(), Span::call_site())
            .unwrap()
    }

    fn count(tokens: TokenStream) -> usize {
        tokens
            .into_iter()
            .map(
                |tree| {
                    if let TokenTree::Group(group) = tree { 1 + count(group.stream()) } else { 1 }
                },
            )
            .sum()
    }

    #[test]
    fn the_token_count_does_not_grow_with_the_table() {
        assert_eq!(count(expand("(0∪1)*1")), count(expand("(0∪1)*1(0∪1)^11")));
    }

    #[test]
    fn two_expansions_are_identical() {
        let expression = "(a∪b∪c∪d∪e)*(ab∪cd)(a∪e)^3";
        assert_eq!(expand(expression).to_string(), expand(expression).to_string());
    }

    #[test]
    fn greek_is_emitted_only_for_greek_input() {
        assert!(crate::tokens::greek_anchor(quote!((s, eps, "ε"))).is_none());
        assert!(crate::tokens::greek_anchor("{(s, ε, t)}".parse().unwrap()).is_some());
    }
}
