//! What the label of a JFLAP edge means.

use automata_engine::support::text::printable;

/// One way along an edge.
pub(super) enum Path {
    /// These symbols in a row. ε if there are none.
    Sequence(Vec<char>),
    /// Any one symbol from the first to the last.
    Range(char, char),
}

pub(super) struct Label {
    pub(super) paths: Vec<Path>,
    /// A message and its help, for each way in which JFLAP's reading may surprise.
    pub(super) surprises: Vec<(String, &'static str)>,
    pub(super) has_unread_commas: bool,
}

/// Reads `text` as JFLAP 7 does, except that a bracket that makes JFLAP throw is a plain symbol.
pub(super) fn read(text: &str, comma_is_choice: bool) -> Label {
    let is_list = text.contains(',')
        && !text.contains('[')
        && text.split(',').all(|choice| !choice.trim().is_empty());
    let mut label = Label {
        paths: Vec::new(),
        surprises: Vec::new(),
        has_unread_commas: is_list && !comma_is_choice,
    };
    if is_list && comma_is_choice {
        // Among choices, λ can only have been meant as the empty word.
        let choice = |choice: &str| {
            Path::Sequence(choice.trim().chars().filter(|_| !is_lambda(choice.trim())).collect())
        };
        label.paths = text.split(',').map(choice).collect();
        return label;
    }
    let mut surprise = |what: &str, help: &'static str| {
        label.surprises.push((format!("the label `{}` {what}", printable(text)), help))
    };
    let chars: Vec<char> = text.chars().collect();
    match chars.iter().position(|&c| c == '[').map(|at| &chars[at..]) {
        Some(&[_, low, _, high, ..]) => {
            if !matches!(chars[..], ['[', _, '-', _, ']']) || low > high {
                let range = if low > high {
                    "an empty range".to_owned()
                } else {
                    format!("the range from {low:?} to {high:?} only")
                };
                surprise(
                    &format!("means {range}, as in JFLAP"),
                    "draw an edge for each range, written like `[a-z]`",
                );
            }
            return Label { paths: vec![Path::Range(low, high)], ..label };
        }
        Some(_) => surprise(
            "is read as ordinary symbols, though JFLAP cannot run it",
            "a range is written like `[a-z]`",
        ),
        None if is_list => surprise(
            "means those characters in a row, comma included, as in JFLAP",
            "draw an edge for each symbol, or pass `--comma-is-choice`",
        ),
        None if text.contains(['λ', 'ε', 'ϵ']) => surprise(
            "holds an ordinary Greek symbol, not the empty word, as in JFLAP",
            "for an ε-move, leave the label empty",
        ),
        None if text.contains(char::is_whitespace) => surprise(
            "holds a space, which is a symbol, as in JFLAP",
            "remove it unless words contain spaces",
        ),
        None => {}
    }
    Label { paths: vec![Path::Sequence(chars)], ..label }
}

fn is_lambda(text: &str) -> bool {
    matches!(text, "λ" | "ε" | "ϵ")
}
