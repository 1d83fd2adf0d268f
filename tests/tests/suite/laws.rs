//! Laws of the subset construction and the machine, over random NFAs with ε-cycles.

use automata::{Dfa, Nfa, StateSet, verify};

use crate::support::{Sketch, check, limit, machine, words};

#[test]
fn every_representation_accepts_the_words_that_have_a_path() {
    fn law(sketch: Sketch) -> bool {
        let nfa = sketch.nfa();
        let (dfa, all, built) = (
            nfa.determinize(limit()).unwrap(),
            nfa.determinize_all(limit()).unwrap(),
            machine(&nfa),
        );
        let (minimal, back) = (dfa.minimize(), dfa.to_nfa(limit()).unwrap());
        words("abc", 4).iter().all(|w| {
            let answers = [
                nfa.accepts(w),
                nfa.run(w).is_accepted(),
                dfa.accepts(w),
                all.accepts(w),
                minimal.accepts(w),
                back.accepts(w),
            ];
            let matched = [
                built.accepts(w),
                built.accepts_const(w),
                built.accepts_symbols(w.chars()),
                built.check(w).is_ok(),
            ];
            answers.iter().chain(&matched).all(|&answer| answer == sketch.has_path(w))
        })
    }
    check(300, law as fn(_) -> _);
}

#[test]
fn the_verifier_passes_what_is_right() {
    fn law(sketch: Sketch) {
        let (nfa, built) = (sketch.nfa(), machine(&sketch.nfa()));
        assert_eq!(built.nfa(), nfa);
        verify::induction(&built).unwrap();
        let pairs = (1 << nfa.state_count()) * words(sketch.symbols, 4).len();
        assert_eq!(verify::exhaustive(&built, 4).unwrap().cases(), pairs as u64);
        verify::subset_table(&nfa, &built.dfa().to_nfa(limit()).unwrap()).unwrap();
        verify::minimal_size(&built).unwrap();
    }
    check(300, law as fn(_));
}

#[test]
fn the_dfa_does_not_depend_on_how_subsets_are_stored() {
    fn law(sketch: Sketch) -> bool {
        let table = |extra| sketch.padded(extra).determinize(limit()).unwrap().to_string();
        [61, 125, 190, 300, 600].into_iter().all(|extra| table(extra) == table(0))
    }
    check(100, law as fn(_) -> _);
}

#[test]
fn wide_and_nearly_deterministic_constructions_are_proved() {
    fn law(moves: Vec<(u8, u8, u8)>, has_epsilon: bool) {
        for symbols in [5, 64, 65, 130] {
            let mut builder = Nfa::builder();
            builder.states(0..600).start(0).accept(3);
            // Each symbol gets a column of its own, and most rows have no choice.
            for on in 0..symbols {
                builder.transition(on % 7, on, on / 7 % 20);
            }
            for &(from, on, to) in &moves {
                builder.transition(from % 20, on % symbols, to % 20);
            }
            if has_epsilon {
                builder.epsilon(2, 5);
            }
            verify::reachable().induction(&builder.build().unwrap()).unwrap();
        }
    }
    check(10, law as fn(_, _));
}

#[test]
fn large_constructions_are_proved() {
    for extra in [0, 60, 120, 190, 260, 600] {
        let chain = (1..12).flat_map(|q| [(q, Some('a'), q + 1), (q, Some('b'), q + 1)]);
        let moves = [(0, Some('a'), 0), (0, Some('b'), 0), (0, Some('b'), 13), (13, None, 1)]
            .into_iter()
            .chain(chain)
            .collect();
        let nfa =
            Sketch { symbols: "ab", starts: vec![0], accepting: vec![12], moves }.padded(extra);
        assert_eq!(verify::reachable().induction(&nfa).unwrap().cases(), 2 * 4096);
    }
}

#[test]
fn large_dfas_minimise_to_the_same_table_as_small_ones() {
    fn law(sketch: Sketch) -> bool {
        // Idle states double the table of all subsets each, and add nothing to the language.
        let padded =
            sketch.padded(16 - sketch.nfa().state_count()).determinize_all(limit()).unwrap();
        padded.minimize() == sketch.nfa().determinize(limit()).unwrap().minimize()
    }
    check(20, law as fn(_) -> _);
    let twice = crate::support::expr("(0∪1)* 1 (0∪1)^15 ∪ ((0∪1)(0∪1))* 1 (0∪1)^15 ∪ 0^40");
    let minimal = twice.determinize(limit()).unwrap().minimize();
    // Besides the windows, 0⁰ to 0³⁹. After 0⁴⁰ the state is that of the window 10¹⁵.
    assert_eq!(minimal.state_count(), (1 << 16) + 40);
}

#[test]
fn delta_hat_composes_and_its_values_are_closed() {
    fn law(sketch: Sketch, picks: Vec<bool>) -> bool {
        let nfa = sketch.nfa();
        let from: StateSet =
            nfa.states().zip(picks).filter_map(|(state, pick)| pick.then_some(state)).collect();
        words("ab", 2).iter().all(|u| {
            let middle = nfa.delta_hat(&from, u);
            nfa.epsilon_closure(&middle) == middle
                && words("ab", 2)
                    .iter()
                    .all(|v| nfa.delta_hat(&middle, v) == nfa.delta_hat(&from, format!("{u}{v}")))
        })
    }
    check(200, law as fn(_, _) -> _);
}

#[test]
fn an_accepting_path_is_a_path_that_spells_the_word() {
    fn law(sketch: Sketch) -> bool {
        let nfa = sketch.nfa();
        words("ab", 4).iter().all(|word| {
            nfa.run(word).path().is_none_or(|path| {
                let spelt: String =
                    path.iter().filter_map(|&(on, _)| Some(nfa.alphabet().name(on?))).collect();
                spelt == *word
                    && nfa.starts().contains(path[0].1)
                    && nfa.is_accepting(path[path.len() - 1].1)
                    && path
                        .windows(2)
                        .all(|step| nfa.delta(step[0].1, step[1].0).contains(step[1].1))
            })
        })
    }
    check(200, law as fn(_) -> _);
}

#[test]
fn minimal_dfas_are_canonical() {
    fn law(sketch: Sketch) -> bool {
        let minimal = |nfa: &Nfa| nfa.determinize(limit()).unwrap().minimize();
        let reordered = Sketch {
            symbols: if sketch.symbols == "ab" { "ba" } else { sketch.symbols },
            ..sketch.clone()
        };
        minimal(&sketch.nfa()) == minimal(&reordered.nfa().reverse().trim().reverse())
            && minimal(&sketch.nfa()) == sketch.nfa().determinize_all(limit()).unwrap().minimize()
    }
    check(300, law as fn(_) -> _);
}

#[test]
fn printed_tables_read_back() {
    fn law(sketch: Sketch) {
        let (nfa, dfa) = (sketch.nfa(), sketch.nfa().determinize(limit()).unwrap());
        assert_eq!(nfa.to_string().parse::<Nfa>().unwrap(), nfa);
        assert_eq!(dfa.to_string().parse::<Dfa>().unwrap(), dfa);
        let twice = dfa
            .to_nfa(limit())
            .unwrap()
            .reverse()
            .determinize(limit())
            .unwrap()
            .to_nfa(limit())
            .unwrap()
            .trim();
        assert_eq!(twice.to_string().parse::<Nfa>().unwrap(), twice);
    }
    check(300, law as fn(_));
}

#[test]
fn a_cursor_knows_the_active_states_and_what_can_follow() {
    fn law(sketch: Sketch) {
        let (nfa, built) = (sketch.nfa(), machine(&sketch.nfa()));
        let can_accept = |word: &str| {
            let starts: Vec<usize> = nfa
                .delta_hat(nfa.starts(), word)
                .iter()
                .map(|q| nfa.name(q).parse().unwrap())
                .collect();
            !starts.is_empty() && !Sketch { starts, ..sketch.clone() }.nfa().is_empty().holds()
        };
        for word in words("abc", 3) {
            let mut cursor = built.cursor();
            cursor.feed_str(&word);
            let active = nfa.delta_hat(nfa.starts(), &word);
            assert!(cursor.active_states().eq(active.iter().map(|q| nfa.name(q))));
            assert_eq!(
                (cursor.is_accepting(), cursor.can_accept()),
                (sketch.has_path(&word), can_accept(&word))
            );
            assert!(
                cursor
                    .expected()
                    .symbols()
                    .eq(sketch.symbols.chars().filter(|c| can_accept(&format!("{word}{c}"))))
            );
            let longest = (0..=word.len()).rev().find(|&end| sketch.has_path(&word[..end]));
            assert_eq!(
                (built.longest_prefix(&word), built.longest_prefix_of_symbols(word.chars())),
                (longest, longest)
            );
            let position =
                (0..word.len()).find(|&at| !can_accept(&word[..=at])).unwrap_or(word.len());
            let wanted = (!sketch.has_path(&word)).then_some(position);
            assert_eq!(built.check(&word).err().map(|rejection| rejection.position()), wanted);
            assert_eq!(
                built.check_symbols(word.chars()).err().map(|rejection| rejection.position()),
                wanted
            );
        }
    }
    check(100, law as fn(_));
}

/// Neither side has a set that includes another, so the antichains would be quadratic.
#[test]
fn large_dfas_are_compared_within_a_small_limit() {
    let cycle = |states: usize, odd: Option<usize>| {
        let mut builder = Nfa::builder();
        for state in 0..states {
            builder.transition(state, 'a', (state + 1) % states).accept(state / 2 * 2);
        }
        odd.into_iter().for_each(|state| _ = builder.accept(state));
        builder.start(0).build().unwrap()
    };
    let search = automata::Search::shortest().within(automata::Limit::states(30_000));
    let (left, right, wider) =
        (cycle(20_000, None), cycle(20_002, None), cycle(20_002, Some(19_001)));
    assert!(left.is_equivalent_to(&right, search).unwrap().holds());
    assert!(cycle(2, None).is_subset_of(&wider, search).unwrap().holds());
    for verdict in
        [left.is_equivalent_to(&wider, search), wider.is_subset_of(&cycle(2, None), search)]
    {
        assert_eq!(verdict.unwrap().witness().unwrap().word().len(), 19_001);
    }
}
