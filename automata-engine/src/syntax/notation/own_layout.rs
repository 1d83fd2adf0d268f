//! Recognising what we wrote. Earlier releases wrote a symbol such as `Λ` with no quotes, and it
//! must stay a symbol.

use unicode_width::UnicodeWidthStr;

/// Whether `text` is a table or a list of parts, spaced exactly as ours are.
pub(super) fn is_ours(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
    let (Some(first), Some(second)) = (lines.next(), lines.clone().next()) else { return false };
    let bar = |line: &str| line.find(" | ").map(|at| line[..at].width());
    let is_row = |line: &str| {
        let mut chars = line.chars();
        let head: [Option<char>; 5] = std::array::from_fn(|_| chars.next());
        matches!(head, [Some('→' | ' '), Some(' '), Some('*' | ' '), Some(' '), Some(name)] if name != ' ')
    };
    if first.starts_with("Q = {") {
        // Parts are written only for a Σ too wide for a table.
        let is_wide = second.matches(", ").count() >= 12 || second.contains("..=");
        is_wide
            && ["Σ = {", "q0 = ", "F = {"]
                .iter()
                .zip(lines)
                .all(|(start, line)| line.starts_with(start))
    } else if first.starts_with("|    ") {
        let is_rule = second.split_terminator('|').skip(1).all(|cell| cell.trim_end() == " ---");
        is_rule && second.starts_with("| ---") && bar(first) == bar(second)
    } else {
        first.trim_start().starts_with("| ") && bar(first) == bar(second) && lines.all(is_row)
    }
}
