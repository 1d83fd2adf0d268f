//! When a sign is a symbol, and when it is the empty word, the empty set or an operator.

use automata::format::{self, Format, Operand, Reader};
use automata::{Alphabet, Nfa, Sigma, Warning};

use crate::readings::{all_read, all_warn, read, same_language};
use crate::support::{expr, limit, parse};

fn over(text: &str, symbols: &str) -> Result<Nfa, automata::Error> {
    Nfa::from_expr_over(text, &Sigma::Exactly(Alphabet::new(symbols.chars()).unwrap()), limit())
}

fn warnings(text: &str) -> Vec<String> {
    let document =
        Operand::Expr(text.into()).load(&Reader::new(), &Sigma::Inferred, limit()).unwrap();
    assert!(
        document.warnings().iter().all(|warning| warning.kind() == Some(Warning::DoubtfulSign))
    );
    document.warnings().iter().map(|warning| warning.message().to_owned()).collect()
}

#[test]
fn the_odd_one_out_is_the_convention() {
    let with = |sign: &str| format!("start = p, F = {{q}}, (p, {sign}, q), (q, a, q)");
    all_read(
        "a*",
        &["Λ", "∈", "𝜖", "epsilon", "Lambda", "Є"].map(with).each_ref().map(String::as_str),
    );
    all_read("a*", &["Σ = {a}, start = p, F = {q}, (p, e, q), (q, a, q)"]);
    for (text, symbols) in [
        ("start = p, F = {p}, (p, Λ, p), (p, α, p)", 2),
        ("start = p, F = {p}, (p, lambda, p), (p, var, p)", 2),
        ("start = p, F = {p}, (p, 'Λ', p), (p, \"epsilon\", p), (p, a, p)", 3),
        ("Σ = {a, Λ}, start = p, F = {p}, (p, Λ, p)", 2),
    ] {
        let document = read(text).unwrap();
        assert_eq!(
            (document.nfa().alphabet().len(), document.warnings().len()),
            (symbols, 0),
            "{text}"
        );
    }
    all_warn(&[(&with("e"), "`e` is read as a symbol")]);
    let known = |symbols: &str| Reader::new().alphabet(Alphabet::new(symbols.chars()).unwrap());
    assert!(known("a").read(with("e").as_bytes()).unwrap().nfa().accepts(""));
    assert!(known("aΛ").read(with("Λ").as_bytes()).unwrap().nfa().accepts("Λ"));
}

#[test]
fn what_an_earlier_release_wrote_keeps_its_symbols() {
    for text in [
        "      | a | Λ | 𝑎 | lambda\n→ * p | p | p | p | p\n",
        "|        | a   | Λ   | 𝑎   | lambda |\n| ---    | --- | --- | --- | ---    |\n| → \\* p | p   | p   | p   | p      |\n",
    ] {
        assert_eq!(parse(text).alphabet(), &Alphabet::new(["a", "Λ", "𝑎", "lambda"]).unwrap());
    }
}

#[test]
fn an_expression_file_of_version_1_keeps_its_symbols() {
    let folder = tempfile::tempdir().unwrap();
    let open = |reader: Reader, text: &str| {
        let path = folder.path().join("stored.expr");
        std::fs::write(&path, text).unwrap();
        reader.open(path).unwrap()
    };
    for (text, word) in [
        ("(a∪Λ)b\n", "Λb"),
        ("aΦ*\n", "aΦΦ"),
        ("a∖b∪ε\n", "a∖b"),
        ("(ab)⁺ᶜ\n", "abᶜ"),
        ("'+'∪𝑎★\n", "𝑎★"),
        ("lambda\n", "lambda"),
    ] {
        let document = open(Reader::new(), text);
        assert!(document.nfa().accepts(word), "{text}");
        assert_eq!(document.warnings().len(), 1, "{text}");
    }
    // We never wrote these, or Σ decides, or they read as they always did.
    let over_ab = Reader::new().alphabet(Alphabet::new(["a", "b"]).unwrap());
    for (reader, text) in [
        (Reader::new(), "(a+Λ)b\n"),
        (Reader::new(), "(a ∪ Λ)b\n"),
        (over_ab, "(a∪Λ)b\n"),
        (Reader::new(), "('Λ'∪ε)b\n"),
        (Reader::new(), "(α∪φ)*b\n"),
    ] {
        let document = open(reader, text);
        assert!(document.nfa().accepts("b") && document.warnings().is_empty(), "{text}");
    }
}

#[test]
fn symbols_that_look_like_captions_read_back() {
    for symbols in [["a", "closure"], ["input", "next"], ["q₀", "ϵ"], ["'", "p'"], ["a", "…"]]
    {
        let mut builder = automata::Nfa::builder();
        builder
            .start("p")
            .accept("q")
            .transition("p", symbols[0], "q")
            .transition("p", symbols[1], "q")
            .transition("r", symbols[0], "p");
        let nfa = builder.build().unwrap();
        for format in [Format::Fa, Format::Markdown, Format::Latex, Format::Dot, Format::Tikz] {
            let text = automata::format::write(&nfa, format, limit()).unwrap();
            assert_eq!(read(&text).unwrap().nfa(), &nfa, "{text}");
        }
    }
}

#[test]
fn symbols_that_look_like_signs_are_written_so_that_they_read_back() {
    for text in [
        "'Λ'a",
        "a'Φ'",
        "0'U'1",
        "a∪'!'",
        "'e''p''s''i''l''o''n'",
        "'∈''𝑎''Σ''∑'",
        "'lambda'a",
        "r'='a",
    ] {
        let nfa = expr(text);
        for format in [
            Format::Fa,
            Format::Markdown,
            Format::Expression,
            Format::Dot,
            Format::Tikz,
            Format::Latex,
        ] {
            let written = format::write(&nfa, format, limit()).unwrap();
            let document = read(&written).unwrap_or_else(|error| panic!("{written}\n{error}"));
            assert!(
                same_language(document.nfa(), &nfa) && document.warnings().is_empty(),
                "{written}{:?}",
                document.warnings()
            );
        }
    }
}

#[test]
fn expressions_as_courses_write_them() {
    for (text, meant) in [
        ("a(b+Λ)", "ab+a"),
        ("a(b ∪ lambda) + Φ", "ab+a"),
        ("Ø⋆ ∙ 𝑎", "a"),
        (r"\(\left(\mathtt{a} \mid b\right)^\ast \cdot \{a, \epsilon\}^{2}\)", "(a+b)*"),
        ("1{0,1}*{00}", "1(0+1)*00"),
        ("(ab+)+c", ""),
        ("(ab+)c+", "abb*cc*"),
        ("(a + b)+", "(a+b)(a+b)*"),
        ("(a+b)*a ∩ a(a+b)* + bb", "a+a(a+b)*a+bb"),
        (r"\overline{a^*}^* ∩ (b+a)", "b"),
        ("(Σ*a)^c ∩ (a+b)²", "ab+bb"),
        ("(a+b)² ∖ aa ∖ bb", "ab+ba"),
    ] {
        match Nfa::from_expr(text) {
            Ok(nfa) => assert!(same_language(&nfa, &expr(meant)), "{text}"),
            Err(error) => {
                assert!(meant.is_empty() && error.to_string().contains("`^+`"), "{text}: {error}")
            }
        }
    }
    for count in ["a{2}", "a{0,1}", "(01){2,3}"] {
        assert!(Nfa::from_expr(count).unwrap_err().to_string().contains("a regex's count"));
    }
}

#[test]
fn an_ordinary_character_is_a_sign_only_if_sigma_lacks_it() {
    for (text, sign, meant) in [
        ("(0 U 1)0", "U", "00+10"),
        ("(0,1)0", ",", "00+10"),
        ("(0/1)0", "/", "00+10"),
        ("(0∨1)0", "∨", "00+10"),
        ("(1+e)0", "e", "0+10"),
        ("(!+1)0", "!", "0+10"),
        ("0* & 00", "&", "00"),
        ("R = 01", "=", "01"),
        ("¬(0*) ∩ (0+1)", "¬", "1"),
        ("(1+eps)0", "eps", "0+10"),
    ] {
        assert!(same_language(&over(text, "01").unwrap(), &expr(meant)), "{text}");
        assert!(
            matches!(&warnings(text)[..], [only] if only.contains(&format!("`{sign}`"))),
            "{text}"
        );
    }
    assert!(
        over("(0 U e).1.", "01").unwrap().accepts("1")
            && over("0U1", "01U").unwrap().accepts("0U1")
    );
    assert!(over("!(0)", "01").is_err() && over("0.*1", "01").is_err());
    for text in ["AUG(A+C+G+U)*", "1(e+E)0", "αΛ+Φβ", "a-b"] {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
    assert!(expr("αΛ+Φβ").accepts("Φβ"));
}

#[test]
fn a_file_may_hold_an_expression() {
    all_read("(a+b)*a", &["(a∪b)*a\n", "// mine\n$(a \\cup b)^* a$", "(a|b)*a"]);
    assert!(read("I could not solve this + sorry").is_err());
}
