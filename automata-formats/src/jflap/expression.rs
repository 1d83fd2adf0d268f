//! JFLAP's regular expressions: `+` is union and `!` the empty word, and every other character but
//! `*()` is a symbol.

use automata_engine::model::literal::quoted;
use automata_engine::support::error::{Diagnostic, Warning};
use automata_engine::support::limit::Budget;
use automata_engine::syntax::expr::Pattern;
use automata_engine::{Error, Limit, Sigma};
use roxmltree::Node;

use super::xml::{children, structure, text_of};
use crate::document::{Document, Warnings, of_expression};

/// `written` in the textbook's dialect. JFLAP 8 may have long `symbols`, and takes the longest.
fn translated(written: &str, symbols: &[String]) -> String {
    let (mut text, mut rest) = (String::new(), written);
    while let Some(c) = rest.chars().next() {
        let long = symbols
            .iter()
            .filter(|symbol| rest.starts_with(*symbol))
            .max_by_key(|symbol| symbol.len());
        let (piece, after) = rest.split_at(long.map_or(c.len_utf8(), String::len));
        match piece {
            "!" | "λ" | "ε" => text.push('ε'),
            "+" => text.push('∪'),
            "*" | "(" | ")" | "∅" => text.push(c),
            _ => text += &quoted(piece, '\''),
        }
        rest = after;
    }
    if text.is_empty() { "ε".to_owned() } else { text }
}

pub(super) fn read(root: Node<'_, '_>, text: &str, limit: Limit) -> Result<Document, Error> {
    let of_version_8 = root.descendants().find(|node| node.has_tag_name("exp"));
    let missing =
        || Diagnostic::new(root.range(), "this JFLAP file has no <expression>").into_error(text);
    let node = children(root, "expression").next().or(of_version_8).ok_or_else(missing)?;
    let written = text_of(node);
    let symbols = structure(root, "input_alph")
        .into_iter()
        .flat_map(|part| children(part, "symbol"))
        .map(text_of);
    let long: Vec<String> = symbols.filter(|symbol| symbol.chars().nth(1).is_some()).collect();
    Budget::new(limit, "matching the long symbols")
        .spend(long.iter().map(String::len).sum::<usize>().saturating_mul(written.len()))?;
    let expression = Pattern::Textbook(&translated(&written, &long)).read(&Sigma::Inferred, limit);
    let expression = expression.map_err(|error| match error.problems() {
        [problem, ..] => {
            Diagnostic::new(node.range(), format!("in this expression: {}", problem.message()))
                .into_error(text)
        }
        [] => error,
    })?;
    let mut warnings = Warnings::default();
    let quirk = |message: String| Diagnostic::warning(Warning::JflapQuirk, node.range(), message);
    if written.contains(char::is_whitespace) {
        warnings
            .add(quirk("the expression holds a space, which is a symbol, as in JFLAP".to_owned()));
    }
    for (sign, meaning, help) in [
        ('ε', "the empty word", "write `!`, which both take for the empty word"),
        ('∅', "the empty language", "JFLAP has no sign for it, so leave that part out"),
    ] {
        if written.contains(sign) && (sign == '∅' || of_version_8.is_none()) {
            warnings.add(
                quirk(format!("`{sign}` is read as {meaning}, but JFLAP takes it for a symbol"))
                    .help(help),
            );
        }
    }
    let mut document = Document { warnings: warnings.locate(text), ..of_expression(expression) };
    document.origin.typed = Some(written);
    Ok(document)
}
