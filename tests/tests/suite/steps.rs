//! Worked solutions, against the definition of acceptance and the textbook's answers.

use automata::steps::{self, Part, Product, Steps};
use automata::{Nfa, Sigma};

use crate::course::N4;
use crate::support::{Sketch, check, expr, from_the_end, limit, parse, words};

fn table(worked: &Steps, title: &str) -> Vec<Vec<String>> {
    let step = worked.steps().find(|step| step.title() == title).unwrap();
    let rows = step
        .parts()
        .iter()
        .find_map(|part| if let Part::Table(rows) = part { Some(rows) } else { None });
    rows.unwrap()
        .iter()
        .map(|row| row.iter().map(|cell| cell.text().to_owned()).collect())
        .collect()
}

/// `None` if it is past the readable size.
fn readable(worked: Result<Steps, automata::Error>) -> Option<Steps> {
    worked.inspect_err(|error| assert!(error.to_string().contains("at most"), "{error}")).ok()
}

#[test]
fn every_result_has_the_right_language() {
    fn law(a: Sketch, b: Sketch) {
        let nfa = a.nfa();
        let order: Vec<_> = nfa.states().skip(1).map(|state| nfa.name(state)).collect();
        let unary = [
            steps::determinize(&nfa, limit()),
            steps::minimize(&nfa),
            steps::remove_epsilon(&nfa),
            steps::eliminate(&nfa, &[]),
            steps::eliminate(&nfa, &order),
        ];
        for worked in unary.into_iter().filter_map(readable) {
            assert!(
                words("abc", 4)
                    .iter()
                    .all(|word| worked.result().accepts(word) == a.has_path(word)),
                "{worked}"
            );
        }
        for (kind, truths) in [
            (Product::Union, 0b1110),
            (Product::Intersection, 0b1000),
            (Product::Difference, 0b0100),
            (Product::SymmetricDifference, 0b0110),
        ] {
            let Some(worked) = readable(steps::product(&nfa, &b.nfa(), kind)) else { continue };
            let wanted = |word: &str| {
                truths >> (2 * u8::from(a.has_path(word)) + u8::from(b.has_path(word))) & 1 == 1
            };
            assert!(
                words("abc", 4).iter().all(|word| worked.result().accepts(word) == wanted(word)),
                "{worked}"
            );
        }
    }
    check(80, law as fn(_, _));
}

#[test]
fn each_pair_has_a_shortest_word_that_tells_it_apart() {
    fn law(sketch: Sketch) {
        let dfa = sketch.nfa().determinize(limit()).unwrap().to_nfa(limit()).unwrap();
        let Some(worked) = readable(steps::minimize(&dfa)).filter(|_| dfa.state_count() > 1) else {
            return;
        };
        let rows = table(&worked, "The table of pairs");
        let accepts = |name: &str, word: &str| {
            dfa.delta_hat(&dfa.state(name).into_iter().collect(), word)
                .iter()
                .any(|state| dfa.is_accepting(state))
        };
        for (at, row) in rows.iter().enumerate().skip(1) {
            for (cell, other) in row.iter().zip(&rows[0]).take(at + 1).skip(1) {
                let differs = |word: &str| accepts(&row[0], word) != accepts(other, word);
                let first = words(sketch.symbols, 5).into_iter().find(|word| differs(word));
                let word = cell.replace('ε', "");
                assert!(
                    if cell == "=" {
                        first.is_none()
                    } else {
                        differs(&word) && first.is_none_or(|first| first.len() == word.len())
                    },
                    "{worked}"
                );
            }
        }
    }
    check(40, law as fn(_));
}

#[test]
fn states_go_in_the_order_chosen() {
    let nfa = parse("| a | b; -> 1 | 1 | 2; * 2 | 2 | 2");
    assert_eq!(steps::eliminate(&nfa, &["2"]).unwrap().expression(), Some("a*b(a∪b)*"));
    let worked = steps::eliminate(&N4.nfa(), &["3", "2"]).unwrap();
    assert_eq!(
        table(&worked, "Eliminate 3")[1..],
        [["1 → 1", "∅", "ε", "∅", "a", "a"], ["2 → 1", "∅", "a∪b", "∅", "a", "(a∪b)a"]]
    );
    assert_eq!(worked.expression(), Some("(a∪ba*(a∪b)a)*"));
    for (order, cause) in [(["1", "1"], "`1` twice"), (["1", "7"], "`7`, which is not a state")] {
        assert!(steps::eliminate(&nfa, &order).unwrap_err().to_string().contains(cause));
    }
    for text in ["'l'ambda", "a'U'b'e'", "'Λ'∪'*'∪'go'", "∅"] {
        let written = steps::eliminate(&expr(text), &[]).unwrap();
        assert!(crate::readings::same_language(&expr(written.expression().unwrap()), &expr(text)));
    }
}

#[test]
fn an_expression_gets_the_textbooks_nfa() {
    let built = |text| steps::from_expr(text, &Sigma::Inferred);
    let wanted = "start = q0, F = {q0, q5, q7}, (q0, ε, q1), (q1, ε, {q2, q6}), (q2, a, q3), (q3, ε, q4), (q4, b, q5), (q6, a, q7), ({q5, q7}, ε, q1)";
    assert_eq!(built("(ab ∪ a)*").unwrap().result(), &parse(wanted));
    for text in ["ε", "∅*a", "a⁺b²", "Σ*ab", "(a+ε)(b*)*", "a^0b"] {
        assert!(words("ab", 5).iter().all(|word| built(text).unwrap().result().accepts(word) == expr(text).accepts(word)), "{text}");
    }
    assert!(built("a* ∩ aa").unwrap_err().to_string().contains("no intersection"));
}

#[test]
fn past_a_readable_size_it_is_refused() {
    let large = steps::determinize(&from_the_end(7), limit()).unwrap();
    assert_eq!(large.to_string().matches("Row ").count(), 128);
    let dense: String =
        (0..49).map(|pair| format!("({}, {}, {}),", pair / 7, pair % 5, pair % 7)).collect();
    for refusal in [
        large.latex().err(),
        large.markdown().err(),
        steps::minimize(&from_the_end(5)).err(),
        steps::eliminate(&expr("a^12"), &[]).err(),
        steps::eliminate(&parse(&format!("q0 = 0, F = {{6}}, {dense}")), &[]).err(),
        steps::from_expr("a^21", &Sigma::Inferred).err(),
        steps::from_expr("(a^900)^900", &Sigma::Inferred).err(),
        steps::remove_epsilon(&expr("a^64")).err(),
        steps::product(&expr("(a^9)*"), &expr("(a^10)*"), Product::Union).err(),
    ] {
        assert!(refusal.unwrap().to_string().starts_with("a worked solution has at most"));
    }
}

#[test]
fn names_stay_text_in_a_worked_solution() {
    let mut builder = Nfa::builder();
    let nfa = builder
        .start("<b>%")
        .accept("[x](y)|\\z")
        .transition("<b>%", '$', "[x](y)|\\z")
        .build()
        .unwrap();
    for worked in [
        steps::minimize(&nfa),
        steps::eliminate(&nfa, &[]),
        steps::remove_epsilon(&nfa),
        steps::product(&nfa, &nfa, Product::Union),
    ] {
        let worked = worked.unwrap();
        let (markdown, latex) = (worked.markdown().unwrap(), worked.latex().unwrap());
        assert!(
            markdown.contains(r"\<b\>") && !markdown.contains("<b>") && !markdown.contains("](y"),
            "{markdown}"
        );
        assert!(
            latex.contains(r"$<$b$>$\%") && !latex.contains(r"\z") && latex.is_ascii(),
            "{latex}"
        );
    }
}

#[test]
fn a_cell_admits_every_spelling_of_a_right_entry_and_no_wrong_one() {
    let judge =
        |worked: Result<Steps, automata::Error>, text: &str, right: &[&str], wrong: &[&str]| {
            let worked = worked.unwrap();
            let tables = worked
                .steps()
                .flat_map(|step| step.parts())
                .filter_map(|part| if let Part::Table(rows) = part { Some(rows) } else { None });
            let cell = tables
                .flatten()
                .flatten()
                .find(|cell| cell.text() == text && cell.reason().is_some())
                .unwrap();
            right.iter().for_each(|typed| assert!(cell.admits(typed), "{typed} for {text}"));
            wrong.iter().for_each(|typed| assert!(!cell.admits(typed), "{typed} for {text}"));
        };
    let (n4, named) = (N4.nfa(), parse("start = q1, F = {q2}, (q1, a, {q1, q12}), (q12, a, q2)"));
    judge(
        steps::determinize(&n4, limit()),
        "[1,3]",
        &["{3, 1}", "1 3", "13"],
        &["1", "1,2,3", "", "1,3,x", "∅"],
    );
    judge(steps::determinize(&n4, limit()), "∅", &["{}", "-", "Ø", "[]"], &["", "3", "x"]);
    judge(
        steps::determinize(&named, limit()),
        "[q1,q12]",
        &["q12q1", "{q_1, q₁₂}"],
        &["q1 q2", "q1"],
    );
    judge(steps::remove_epsilon(&n4), "{2,3}", &["3,2"], &["2"]);
    judge(steps::product(&n4, &n4, Product::Union), "([2],[2])", &["[2], [2]"], &["([2],[3])"]);
    judge(steps::minimize(&n4), "aa", &["ba", "aaa"], &["a", "=", "ε", "ac"]);
    judge(steps::minimize(&n4), "II", &["ii"], &["I", "III"]);
    judge(
        steps::eliminate(&n4, &["3"]),
        "(a∪b)a",
        &["aa+ba", "(b|a)a", "Σ(a+a)(eps)"],
        &["a+ba", "(a"],
    );
}

#[test]
fn states_stay_put_from_one_figure_to_the_next() {
    // The direction of each named state from the first, since a figure may be spread out.
    let bearings = |diagram: &steps::Diagram, names: &[&str]| {
        let svg = diagram.svg().unwrap();
        let number = |line: &str, key: &str| {
            line.split(key).nth(1).unwrap().split('"').next().unwrap().parse::<f64>().unwrap()
        };
        let circles = svg.lines().filter(|line| line.contains(" cx="));
        let mut centres: Vec<_> =
            circles.map(|line| (number(line, " cx=\""), number(line, " cy=\""))).collect();
        centres.dedup();
        let at = |name: &&str| centres[diagram.nfa().state(name).unwrap().index()];
        let (x, y) = at(&names[0]);
        names.iter().map(at).map(|other| (other.1 - y).atan2(other.0 - x)).collect::<Vec<_>>()
    };
    for (worked, first, names) in [
        (steps::eliminate(&N4.nfa(), &["2"]), 1, &["start", "1", "3", "end"][..]),
        (steps::remove_epsilon(&N4.nfa()), 0, &["1", "2", "3"]),
    ] {
        let worked = worked.unwrap();
        let parts = worked.steps().flat_map(steps::Step::parts);
        let figures: Vec<_> = parts
            .filter_map(|part| if let Part::Figure(diagram) = part { Some(diagram) } else { None })
            .collect();
        let [before, after] = [first, first + 1].map(|at| bearings(figures[at], names));
        assert!(before.iter().zip(&after).all(|(before, after)| (before - after).abs() < 0.01));
    }
}
