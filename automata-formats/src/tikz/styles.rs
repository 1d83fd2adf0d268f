//! What the options of a node or a path say about the automaton, through the author's own styles.

use std::collections::HashMap;

use crate::latex::group_length;

const LONGEST_STYLE: usize = 2000;

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub(super) state: bool,
    pub(super) initial: bool,
    pub(super) accepting: bool,
    pub(super) has_output: bool,
    /// Whether there is an arrowhead at the start, and one at the end, if the options say.
    pub(super) heads: Option<(bool, bool)>,
}

impl Style {
    pub(super) fn then(self, next: Style) -> Style {
        Style {
            state: self.state || next.state,
            initial: self.initial || next.initial,
            accepting: self.accepting || next.accepting,
            has_output: self.has_output || next.has_output,
            heads: next.heads.or(self.heads),
        }
    }
}

/// The options in a list, cut at the commas that are outside braces and quotes.
pub(super) fn options(list: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut in_quotes) = (0_usize, false);
    let cuts = list.split(move |c: char| {
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        in_quotes ^= c == '"';
        c == ',' && depth == 0 && !in_quotes
    });
    cuts.map(str::trim)
}

/// The styles that a document defines.
pub(super) struct Styles<'a>(HashMap<&'a str, Style>);

impl<'a> Styles<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let content = |rest: &'a str| {
            let rest = rest.trim_start().trim_start_matches('=').trim_start();
            Some(&rest[1..group_length(rest, LONGEST_STYLE)? - 1])
        };
        let keyed = text.match_indices("/.style").filter_map(|(at, key)| {
            let name =
                text[..at].rsplit(|c: char| !c.is_alphanumeric() && !" _-".contains(c)).next()?;
            Some((at, name.trim(), content(&text[at + key.len()..])?))
        });
        let older = text.match_indices(r"\tikzstyle").filter_map(|(at, command)| {
            let rest = &text[at + command.len()..];
            let length = group_length(rest, 100)?;
            Some((at, rest[1..length - 1].trim(), content(&rest[length..])?))
        });
        let mut definitions: Vec<(usize, &str, &str)> = keyed.chain(older).collect();
        definitions.sort_unstable();
        let mut styles = Self(HashMap::new());
        // Twice, since a style may use one that is defined after it.
        for &(_, name, list) in definitions.iter().chain(&definitions) {
            styles.0.insert(name, styles.read(list));
        }
        styles
    }

    pub(super) fn named(&self, name: &str) -> Style {
        self.0.get(name).copied().unwrap_or_default()
    }

    pub(super) fn read(&self, list: &str) -> Style {
        options(list).fold(Style::default(), |style, option| {
            let is =
                |name: &str| !option.contains(['=', '/']) && option.split(' ').next() == Some(name);
            let tips = option.strip_prefix("arrows=").unwrap_or(option).split_once('-').filter(
                |(start, end)| {
                    let is_tip = |tip: &&str| {
                        tip.is_empty()
                            || ["<", ">", "{", "latex", "stealth", "Latex", "Stealth"]
                                .iter()
                                .any(|known| tip.starts_with(known))
                    };
                    [start, end].into_iter().all(is_tip) && !start.contains('=')
                },
            );
            style.then(self.named(option)).then(Style {
                state: is("state"),
                initial: is("initial"),
                accepting: is("accepting")
                    || option == "double"
                    || option.starts_with("double distance"),
                has_output: option == "state with output",
                heads: tips.map(|(start, end)| (!start.is_empty(), !end.is_empty())),
            })
        })
    }
}
