//! JFLAP 7's grammars: each capital letter is a variable, and the first production's is the start.

use automata_engine::support::error::{Diagnostic, Warning};
use automata_engine::support::text::single_char;
use automata_engine::{Error, Limit};
use roxmltree::Node;

use super::xml::{child_text, children};
use crate::document::{Document, Warnings};
use crate::grammar::{self, Item, Production};

pub(super) fn read(root: Node<'_, '_>, text: &str, limit: Limit) -> Result<Document, Error> {
    let (mut productions, mut warnings): (Vec<Production>, Warnings) = Default::default();
    for node in children(root, "production") {
        let [left, right] =
            ["left", "right"].map(|side| child_text(node, side).unwrap_or_default());
        if !single_char(&left).is_some_and(char::is_uppercase) {
            return Err(Diagnostic::new(
                node.range(),
                "the grammar is not right-linear, since this left side is not one variable",
            )
            .into_error(text));
        }
        for sign in right.chars().filter(|sign| " |λε".contains(*sign)) {
            let message = format!("`{sign}` is a terminal, as in JFLAP");
            warnings.add(
                Diagnostic::warning(Warning::JflapQuirk, node.range(), message).help(
                    "give each choice a row of its own, and leave it empty for the empty word",
                ),
            );
        }
        let item = |c: char| {
            if c.is_uppercase() { Item::Variable(c.into()) } else { Item::Terminal(c.into()) }
        };
        productions.push(Production {
            left,
            right: right.chars().map(item).collect(),
            place: node.range(),
        });
    }
    let missing = || {
        Diagnostic::new(
            root.range(),
            "this JFLAP grammar has no <production> as JFLAP 7 writes them",
        )
        .into_error(text)
    };
    grammar::document(
        &productions,
        &productions.first().ok_or_else(missing)?.left,
        warnings,
        text,
        limit,
    )
}
