//! Gradescope's `submission_metadata.yml`.
//!
//! It is read as events, which keeps `007` as text, expands no alias, and keeps what came before
//! a damaged place.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};

use super::sites::Identity;

/// An open collection.
enum Frame {
    List,
    /// With the key whose value comes next, or is being read.
    Map(Option<String>),
}

/// For each submission's folder, who handed it in.
pub(super) fn submitters(text: &str) -> HashMap<String, Vec<Identity>> {
    use Frame::{List, Map};
    let mut found: HashMap<String, Vec<Identity>> = HashMap::new();
    let mut parser = Parser::new_from_str(text);
    let (mut open, mut person): (Vec<Frame>, Identity) = Default::default();
    while let Ok((event, _)) = parser.next_token() {
        let within = match &open[..] {
            [Map(Some(folder)), Map(Some(list)), List, Map(key)] if list == ":submitters" => {
                Some((folder, key.as_deref()))
            }
            _ => None,
        };
        match (&event, within) {
            (Event::Scalar(value, ..), Some((_, Some(key))))
                if !["", "~", "null"].contains(&&**value) =>
            {
                match key {
                    ":name" => person.name = value.clone(),
                    ":sid" => person.id = Some(value.clone()),
                    ":email" => person.email = Some(value.clone()),
                    _ => {}
                }
            }
            (Event::MappingEnd, Some((folder, _))) => {
                if person.name.is_empty() {
                    person.name = folder.clone();
                }
                found.entry(folder.clone()).or_default().push(std::mem::take(&mut person));
            }
            _ => {}
        }
        let ended = match event {
            Event::StreamEnd => break,
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                open.push(if matches!(event, Event::MappingStart(..)) { Map(None) } else { List });
                continue;
            }
            Event::Scalar(value, ..) => value,
            Event::MappingEnd | Event::SequenceEnd => {
                open.pop();
                String::new()
            }
            _ => String::new(),
        };
        if let Some(Map(key)) = open.last_mut() {
            *key = key.is_none().then_some(ended);
        }
    }
    found
}
