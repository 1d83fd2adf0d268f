//! The engine's errors and warnings as the compiler's.

use automata_engine::{Error, Problem};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// Stable Rust gives a macro one message for each error, so the advice is a line of it.
pub(crate) fn with_help(message: &str, help: Option<&str>) -> String {
    help.map_or_else(|| message.to_owned(), |help| format!("{message}\nhelp: {help}"))
}

/// All of `errors` as one, if there are any.
pub(crate) fn combine(errors: impl IntoIterator<Item = syn::Error>) -> Option<syn::Error> {
    errors.into_iter().reduce(|mut all, next| {
        all.combine(next);
        all
    })
}

/// A problem inside a string or a file, with its line and a caret.
pub(crate) fn described(problem: &Problem) -> String {
    let mut message = problem.message().to_owned();
    if let (Some((line, column)), Some((excerpt, highlight))) =
        (problem.position(), problem.excerpt())
    {
        let indent = " ".repeat(excerpt[..highlight.start].chars().count());
        let carets = "^".repeat(excerpt[highlight].chars().count().max(1));
        let line = if line > 1 { format!("line {line}, ") } else { String::new() };
        message += &format!(
            " ({line}column {column})\n  {}\n  {indent}{carets}",
            excerpt.replace('\t', " ")
        );
    }
    with_help(&message, problem.help())
}

/// An item that makes the compiler warn at `span`. Stable Rust lets a macro warn only by using
/// something deprecated.
pub(crate) fn warning(span: Span, message: &str) -> TokenStream {
    let name = Ident::new("WARNING", span);
    quote!(const _: () = {
        #[deprecated(note = #message)]
        const #name: () = ();
        #name
    };)
}

/// `error` at `span`.
pub(crate) fn at(span: Span, error: &Error) -> syn::Error {
    let located = error.problems().iter().map(|problem| syn::Error::new(span, described(problem)));
    combine(located).unwrap_or_else(|| {
        let help = "raise it with an attribute such as `#[limit(1_000_000)]`: first inside the \
                    macro's braces, or on the item in `automata!`";
        syn::Error::new(span, with_help(&error.to_string(), Some(help)))
    })
}
