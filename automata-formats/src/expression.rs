//! A file that holds a textbook expression.

use automata_engine::model::signs::{canonical, looks_like_word};

/// `text` with its comment lines blanked, unless they are all that there is.
pub(crate) fn without_comments(text: &str) -> String {
    let is_comment =
        |line: &str| line.trim_start().starts_with("# ") || line.trim_start().starts_with("//");
    let kept: Vec<&str> =
        text.lines().map(|line| if is_comment(line) { "" } else { line }).collect();
    if kept.iter().all(|line| line.trim().is_empty()) { text.to_owned() } else { kept.join("\n") }
}

/// Whether `text` is one line with an expression's signs, and with none of an automaton's.
pub(crate) fn is_expression(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let (Some(line), None) = (lines.next(), lines.next()) else { return false };
    let (mut quote, mut signs): (Option<char>, String) = Default::default();
    for c in line.chars().map(canonical) {
        match quote {
            Some(open) if c == open => quote = None,
            Some(_) => {}
            None if c == '\'' || c == '"' => quote = Some(c),
            None => signs.push(c),
        }
    }
    let named = signs
        .split_once('=')
        .filter(|(name, _)| name.trim().chars().all(|c| c.is_alphanumeric() || "_()".contains(c)));
    let signs = named.map_or(signs.as_str(), |(_, rest)| rest);
    let is_automaton = signs.contains(['=', '→', ';', '<', '⟨', '\t'])
        || (signs.contains('δ') && signs.contains(','))
        || signs.contains("->")
        || signs.contains("{(")
        || signs.contains("},");
    let has_operator = signs.contains(['∪', '∩', '*', '⁺', '+', '|', '^', '\\']);
    let is_one_word = named.is_none()
        && !signs.trim().contains([' ', ',', ':', '{'])
        && !looks_like_word(signs.trim());
    !is_automaton
        && signs.split(' ').filter(|run| looks_like_word(run)).count() < 2
        && (has_operator || is_one_word)
}
