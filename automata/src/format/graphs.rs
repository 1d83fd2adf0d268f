//! DOT and Mermaid. States get ids of our own, so a name only ever stands in a label.

use automata_engine::model::spell::Dialect;

use super::edges::{edges, walk_order};
use crate::Nfa;

pub(super) fn dot(nfa: &Nfa) -> String {
    // Graphviz expands both backslash escapes and HTML entities in a label.
    let label = |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    let mut text = "digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n".to_owned();
    for state in walk_order(nfa) {
        let (id, shape) =
            (state.index(), if nfa.is_accepting(state) { ", shape=doublecircle" } else { "" });
        text += &format!(
            "    s{id} [label=\"{}\"{shape}];\n",
            label(&Dialect::Shown.state(nfa.name(state)))
        );
        if nfa.starts().contains(state) {
            text += &format!(
                "    start{id} [shape=none, label=\"\", width=0, height=0];\n    start{id} -> s{id};\n"
            );
        }
    }
    for edge in edges(nfa) {
        let symbols = label(&edge.labels(nfa, Dialect::Shown).join(", "));
        text +=
            &format!("    s{} -> s{} [label=\"{symbols}\"];\n", edge.from.index(), edge.to.index());
    }
    text + "}\n"
}

pub(super) fn mermaid(nfa: &Nfa) -> String {
    // Labels pass through Markdown and HTML, so all punctuation goes as an entity.
    let label = |text: &str| -> String {
        let code = |c: char| {
            if c.is_ascii_punctuation() && c != ',' {
                format!("#{};", u32::from(c))
            } else {
                c.to_string()
            }
        };
        text.chars().map(code).collect()
    };
    let mut text = "flowchart LR\n".to_owned();
    for state in walk_order(nfa) {
        let (id, rings) = (state.index(), if nfa.is_accepting(state) { 3 } else { 2 });
        let name = label(&Dialect::Shown.state(nfa.name(state)));
        text += &format!("    s{id}{}\"{name}\"{}\n", "(".repeat(rings), ")".repeat(rings));
        if nfa.starts().contains(state) {
            text += &format!(
                "    start{id}[\" \"] --> s{id}\n    style start{id} fill:none,stroke:none\n"
            );
        }
    }
    for edge in edges(nfa) {
        let symbols = label(&edge.labels(nfa, Dialect::Shown).join(", "));
        text += &format!("    s{} -->|\"{symbols}\"| s{}\n", edge.from.index(), edge.to.index());
    }
    text
}
