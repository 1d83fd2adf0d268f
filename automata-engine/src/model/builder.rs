//! Building an NFA by name, at run time.

use crate::model::alphabet::Alphabet;
use crate::model::draft::Draft;
use crate::model::ids::{StateId, SymbolId};
use crate::model::nfa::Nfa;
use crate::support::error::{Error, invalid};
use crate::support::interner::Interner;
use crate::support::names::suggest;

/// Collects the parts of an [`Nfa`]. Names are anything that prints: `1`, `'a'`, `"even"`.
///
/// Q and Σ are inferred unless [`states`](Self::states) or [`alphabet`](Self::alphabet) is called.
///
/// ```
/// # use automata_engine::Nfa;
/// let nfa = Nfa::builder().start(1).accept(3).transition(1, 'a', 2).epsilon(2, 3).build()?;
/// assert!(nfa.accepts("a"));
/// # Ok::<(), automata_engine::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    states: Option<Vec<String>>,
    alphabet: Option<Vec<String>>,
    starts: Vec<String>,
    accepting: Vec<String>,
    moves: Vec<(String, Option<String>, String)>,
}

impl Nfa {
    /// An empty builder.
    pub fn builder() -> NfaBuilder {
        NfaBuilder::default()
    }
}

impl NfaBuilder {
    /// Declares members of Q.
    pub fn states<T: ToString>(&mut self, names: impl IntoIterator<Item = T>) -> &mut Self {
        self.states.get_or_insert_default().extend(names.into_iter().map(|name| name.to_string()));
        self
    }

    /// Declares members of Σ.
    pub fn alphabet<T: ToString>(&mut self, names: impl IntoIterator<Item = T>) -> &mut Self {
        let declared = self.alphabet.get_or_insert_default();
        declared.extend(names.into_iter().map(|name| name.to_string()));
        self
    }

    /// Adds a start state.
    pub fn start(&mut self, state: impl ToString) -> &mut Self {
        self.starts.push(state.to_string());
        self
    }

    /// Adds a state to F.
    pub fn accept(&mut self, state: impl ToString) -> &mut Self {
        self.accepting.push(state.to_string());
        self
    }

    /// Adds `to` to δ(from, on). `"ε"` is an ordinary symbol here; see [`epsilon`](Self::epsilon).
    pub fn transition(
        &mut self,
        from: impl ToString,
        on: impl ToString,
        to: impl ToString,
    ) -> &mut Self {
        self.moves.push((from.to_string(), Some(on.to_string()), to.to_string()));
        self
    }

    /// Adds `to` to δ(from, ε).
    pub fn epsilon(&mut self, from: impl ToString, to: impl ToString) -> &mut Self {
        self.moves.push((from.to_string(), None, to.to_string()));
        self
    }

    /// The automaton.
    ///
    /// # Errors
    /// If there is no start, a name is empty, or a name is outside a declared Q or Σ.
    pub fn build(&self) -> Result<Nfa, Error> {
        if self.starts.is_empty() {
            return Err(invalid("the automaton has no start state"));
        }
        let mut states = Names::new("state", "Q", self.states.as_deref())?;
        let mut symbols = Names::new("symbol", "Σ", self.alphabet.as_deref())?;
        let mut draft = Draft::default();
        for name in &self.starts {
            draft.starts.push(StateId::new(states.find(name)?));
        }
        for (from, on, to) in &self.moves {
            let on = on.as_ref().map(|name| symbols.find(name)).transpose()?.map(SymbolId::new);
            let from = StateId::new(states.find(from)?);
            draft.transitions.push((from, on, StateId::new(states.find(to)?)));
        }
        let accepting = self.accepting.iter().map(|name| states.find(name));
        let accepting: Vec<usize> = accepting.collect::<Result<_, Error>>()?;
        draft.names = states.known.names;
        draft.accepting = vec![false; draft.names.len()];
        accepting.into_iter().for_each(|state| draft.accepting[state] = true);
        let alphabet = match symbols.declared {
            true => Alphabet::of_distinct(symbols.known.names),
            false => symbols.known.into_sorted_alphabet(&mut draft),
        };
        Ok(draft.finish(alphabet))
    }
}

struct Names {
    noun: &'static str,
    title: &'static str,
    declared: bool,
    known: Interner,
}

impl Names {
    fn new(
        noun: &'static str,
        title: &'static str,
        given: Option<&[String]>,
    ) -> Result<Self, Error> {
        let mut names = Self { noun, title, declared: false, known: Interner::default() };
        for name in given.unwrap_or_default() {
            names.find(name)?;
        }
        names.declared = given.is_some();
        Ok(names)
    }

    fn find(&mut self, name: &str) -> Result<usize, Error> {
        let Self { noun, title, .. } = *self;
        if name.is_empty() {
            return Err(invalid(format!("a {noun} cannot be the empty string")));
        }
        if self.declared && self.known.get(name).is_none() {
            let advice = suggest(name, title, self.known.iter());
            return Err(invalid(format!("{noun} `{name}` is not in {title}; {advice}")));
        }
        Ok(self.known.intern(name))
    }
}
