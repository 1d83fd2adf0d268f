//! Finding elements and their text.

use roxmltree::Node;

pub(super) fn children<'a>(
    node: Node<'a, 'a>,
    name: &'a str,
) -> impl Iterator<Item = Node<'a, 'a>> + Clone {
    node.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn text_of(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

pub(super) fn child_text(node: Node<'_, '_>, name: &str) -> Option<String> {
    node.children().find(|child| child.has_tag_name(name)).map(text_of)
}

/// JFLAP 8's `<structure type="…">`, anywhere below `node`.
pub(super) fn structure<'a>(node: Node<'a, 'a>, kind: &str) -> Option<Node<'a, 'a>> {
    node.descendants()
        .find(|found| found.has_tag_name("structure") && found.attribute("type") == Some(kind))
}
