//! Writing Mata's `@NFA-explicit` format.

use std::collections::BTreeSet;

use automata_engine::support::error::invalid;
use automata_engine::{Error, Limit, Nfa, StateId, SymbolId};

/// `name` as a token, unless the format has no way to say it.
fn token(name: &str) -> Option<String> {
    if name.chars().all(|c| c.is_alphanumeric() || "_-.,[]{}'∅".contains(c)) {
        return Some(name.to_owned());
    }
    // Inside quotes a backslash keeps the character after it, so it cannot come last or before a quote.
    let is_awkward =
        name.contains(char::is_control) || name.ends_with('\\') || name.contains("\\\"");
    (!is_awkward).then(|| format!("\"{}\"", name.replace('"', "\\\"")))
}

pub(crate) fn write(nfa: &Nfa, limit: Limit) -> Result<String, Error> {
    let nfa = nfa.remove_epsilon(limit)?;
    let symbol = |name: &str| {
        // Mata's parser takes `&` for a conjunction even in quotes, and aborts.
        token(name)
            .filter(|_| name != "&")
            .ok_or_else(|| invalid(format!("Mata's format cannot hold the symbol {name:?}")))
    };
    let symbols: Vec<String> = nfa.alphabet().names().map(symbol).collect::<Result<_, Error>>()?;
    let named: Option<Vec<String>> = nfa.states().map(|state| token(nfa.name(state))).collect();
    let states =
        named.unwrap_or_else(|| nfa.states().map(|state| format!("q{}", state.index())).collect());
    let key = |key: &str, keep: &dyn Fn(StateId) -> bool| {
        nfa.states()
            .filter(|&state| keep(state))
            .fold(key.to_owned(), |line, state| line + " " + &states[state.index()])
            + "\n"
    };

    let used: BTreeSet<SymbolId> = nfa.transitions().filter_map(|(_, on, _)| on).collect();
    let mut text = "@NFA-explicit\n".to_owned();
    text += &if used.len() == symbols.len() {
        "%Alphabet-auto\n".to_owned()
    } else {
        format!("%Alphabet-enum {}\n", symbols.join(" "))
    };
    // Without the list, Mata drops a name's first letter, and takes `q1`, `n1` and `1` for one state.
    text += &key("%States-enum", &|_| true);
    text += &key("%Initial", &|state| nfa.starts().contains(state));
    text += &key("%Final", &|state| nfa.is_accepting(state));
    for (from, on, to) in nfa.transitions().filter_map(|(from, on, to)| Some((from, on?, to))) {
        text.extend([
            &states[from.index()],
            " ",
            &symbols[on.index()],
            " ",
            &states[to.index()],
            "\n",
        ]);
    }
    Ok(text)
}
