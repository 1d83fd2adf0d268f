//! The part of a certificate that is about one automaton.

use automata_engine::model::ranges;
use automata_engine::support::text::printable;

use super::{Instance, Row, Table};
use crate::{StateId, SymbolId};

const THEORY: &str = include_str!("theory.v");

const THEOREMS: &str = "
(** ** Part 4. The theorems about these tables, closed by computation *)

Lemma subset_table_passes : check_subset_table M subset_table subset = true.
Proof. vm_compute. reflexivity. Qed.

Lemma minimal_table_passes : check_quotient (symbols M) subset_table minimal_table merged = true.
Proof. vm_compute. reflexivity. Qed.

Theorem subset_table_meets_the_claim : forall P row w,
  row < rows subset_table -> members (subset row) == E M P -> over (symbols M) w ->
  members (subset (run subset_table row w)) == delta_hat M P w.
Proof. intros P row w. intros. now apply (table_claim _ _ _ subset_table_passes). Qed.

Theorem subset_table_is_right : forall w,
  over (symbols M) w -> (dfa_accepts subset_table w <-> accepts M w).
Proof. exact (table_language _ _ _ subset_table_passes). Qed.

Theorem minimal_table_is_right : forall w,
  over (symbols M) w -> (dfa_accepts minimal_table w <-> accepts M w).
Proof.
  intros w H.
  exact (iff_trans (quotient_language _ _ _ _ minimal_table_passes w H) (subset_table_is_right w H)).
Qed.

(** Each is followed by \"Closed under the global context\": it rests on no axiom. *)
Check claim. Print Assumptions claim.
Check same_language. Print Assumptions same_language.
Check subset_table_meets_the_claim. Print Assumptions subset_table_meets_the_claim.
Check subset_table_is_right. Print Assumptions subset_table_is_right.
Check minimal_table_is_right. Print Assumptions minimal_table_is_right.
";

/// A list of lists, with `per_line` items on a line. Coq's parser recurses on a long list.
fn pages(items: impl Iterator<Item = String>, per_line: usize) -> String {
    let items: Vec<String> = items.collect();
    let page = |page: &[String]| {
        let lines: Vec<String> = page.chunks(per_line).map(|line| line.join("; ")).collect();
        format!("[ {} ]", lines.join(";\n    "))
    };
    format!("[\n  {}\n]", items.chunks(256).map(page).collect::<Vec<String>>().join(";\n  "))
}

fn numbers(states: impl Iterator<Item = StateId>) -> String {
    format!(
        "[{}]",
        states.map(|state| state.index().to_string()).collect::<Vec<String>>().join("; ")
    )
}

/// A name as a Coq string, in which only `"` is special. Coq reads a long string slowly.
fn name((number, name): (usize, &str)) -> String {
    const LONGEST: usize = 80;
    let cut: String =
        name.chars().take(LONGEST).chain(name.chars().nth(LONGEST).map(|_| '…')).collect();
    format!("({number}, \"{}\"%string)", printable(&cut).replace('"', "\"\""))
}

/// The number with a bit for each of `states`, in hexadecimal.
fn bits(states: &[StateId]) -> String {
    let mut digits = vec![0_u32; states.iter().max().map_or(0, |last| last.index()) / 4 + 1];
    states.iter().for_each(|state| digits[state.index() / 4] |= 1 << (state.index() % 4));
    digits.iter().rev().fold("0x".to_owned(), |text, digit| text + &format!("{digit:x}"))
}

impl Table {
    fn text(&self) -> String {
        let row = |Row { accepts, cells }: &Row| {
            format!("row {accepts} {}", numbers(cells.iter().copied()))
        };
        format!("table {} {}", self.start.index(), pages(self.rows.iter().map(row), 1))
    }
}

impl Instance<'_> {
    pub(super) fn text(&self) -> String {
        let Self { nfa, origin, .. } = self;
        let alphabet = nfa.alphabet();
        let symbols: Vec<String> = alphabet
            .symbols()
            .map(|on| match alphabet.members(on)[..] {
                [ref only] if only.start() == only.end() => alphabet.name(on).to_owned(),
                [] => alphabet.name(on).to_owned(),
                _ => ranges::brief(alphabet, on),
            })
            .collect();
        let label = |on: Option<SymbolId>| {
            on.map_or("None".to_owned(), |on| format!("Some {}", on.index()))
        };
        let moves = nfa
            .transitions()
            .map(|(from, on, to)| format!("({}, {}, {})", from.index(), label(on), to.index()));
        let merged = self.table.beside(&self.minimal).into_iter();
        let merged =
            merged.map(|row| row.map_or("None".to_owned(), |row| format!("Some {}", row.index())));
        format!(
            "{THEORY}
(** ** Part 3. One automaton *)

(** The names are only for the reader. No theorem depends on them. *)
Definition state_names : list (list (state * String.string)) := {}.

Definition symbol_names : list (list (symbol * String.string)) := {}.

Definition M : nfa := {{|
symbols := {};
starts := {};
finals := {};
moves := concat {}
|}}.

(** The subset table, {origin}. Rows are numbered from 0. *)
Definition subset_table : dfa := {}.

(** The subset that each of those rows stands for. *)
Definition subset : N -> N := item 0 {}.

Definition minimal_table : dfa := {}.

(** For each row of the subset table that is reached, its row of the minimal one. *)
Definition merged : N -> option N := item None {}.
{THEOREMS}",
            pages(nfa.states().map(|state| nfa.name(state)).enumerate().map(name), 1),
            pages(symbols.iter().map(String::as_str).enumerate().map(name), 1),
            alphabet.len(),
            numbers(nfa.starts().iter()),
            numbers(nfa.states().filter(|&state| nfa.is_accepting(state))),
            pages(moves, 4),
            self.table.text(),
            pages(self.subsets.iter().map(|subset| bits(subset)), 8),
            self.minimal.text(),
            pages(merged, 8),
        )
    }
}
