//! An automaton in a worked solution. It is laid out only if it is drawn, and then once.

use std::fmt;
use std::sync::{Arc, OnceLock};

use automata_formats::{Lit, Picture, Style};

use super::Part;
use super::shared::name;
use crate::{Error, Nfa, StateId, SymbolId};

/// An automaton in a worked solution.
#[derive(Clone)]
pub struct Diagram {
    pub(super) nfa: Nfa,
    pub(super) places: Vec<(f64, f64)>,
    /// Whether its symbols are expressions.
    pub(super) is_generalised: bool,
    pub(super) lit: Option<StateId>,
    /// The figure before it, whose states should be found where they were.
    pub(super) earlier: Option<Arc<Diagram>>,
    pub(super) picture: Arc<OnceLock<Result<Picture, Error>>>,
}

impl Diagram {
    pub(super) fn of(nfa: &Nfa) -> Self {
        Self {
            nfa: nfa.clone(),
            places: Vec::new(),
            is_generalised: false,
            lit: None,
            earlier: None,
            picture: Arc::default(),
        }
    }

    pub(super) fn part(self) -> Part {
        Part::Figure(Box::new(self))
    }

    /// Where this figure has each state of `later`, if it has them all.
    fn places_of(&self, later: &Nfa) -> Option<Vec<(f64, f64)>> {
        let own: Vec<[f64; 4]> = self.picture().ok()?.ellipses().collect();
        let place = |state: StateId| {
            let [x, y, ..] = own[self.nfa.state(later.name(state))?.index()];
            Some((x, y))
        };
        later.states().map(place).collect()
    }

    pub(super) fn picture(&self) -> Result<&Picture, Error> {
        let lay_out = || {
            let earlier = self.earlier.as_ref().and_then(|earlier| earlier.places_of(&self.nfa));
            let style = Style {
                places: &self.places,
                earlier: &earlier.unwrap_or_default(),
                has_bare_labels: self.is_generalised,
                ..Style::default()
            };
            Picture::of(&self.nfa, style)
        };
        self.picture.get_or_init(lay_out).as_ref().map_err(Error::clone)
    }

    /// A line for each move.
    pub(super) fn edges(&self) -> Vec<String> {
        let nfa = &self.nfa;
        let line = |(from, on, to): (StateId, Option<SymbolId>, StateId)| {
            let label = on.map_or("ε", |on| nfa.alphabet().name(on));
            format!("{} → {}: {label}", name(nfa, from), name(nfa, to))
        };
        nfa.transitions().map(line).collect()
    }

    /// The automaton. During state elimination, its symbols are expressions.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The picture.
    ///
    /// # Errors
    /// If it is too large to draw.
    pub fn svg(&self) -> Result<String, Error> {
        Ok(self.picture()?.svg(&Lit::of_states(self.lit)))
    }
}

impl fmt::Debug for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagram").field("nfa", &self.nfa).finish_non_exhaustive()
    }
}

/// Has each figure in `parts` keep its states where the one before had them.
pub(super) fn keep_places<'a>(parts: impl Iterator<Item = &'a mut Part>) {
    let mut earlier: Option<Arc<Diagram>> = None;
    for part in parts {
        if let Part::Figure(diagram) = part {
            diagram.earlier = earlier;
            earlier = Some(Arc::new(Diagram::clone(diagram)));
        }
    }
}
