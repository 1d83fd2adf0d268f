//! Reading files as people save them.

use automata::format::{Document, Reader};
use automata::{Machine, Warning, automata, include_automaton, verify_tests, words};

use crate::course::N4;

static FROM_FA: Machine = include_automaton!("../examples/course/n4.fa");
static FROM_JFLAP: Machine = include_automaton!("../examples/assignment/class/submission-1/p1.jff");

automata! {
    assert file("../examples/course/l01.fa") == expr("(0∪1)*01");
}

verify_tests!(FROM_JFLAP);

#[test]
fn a_macro_compiles_a_file() {
    assert_eq!(FROM_FA.nfa(), N4.nfa());
    assert!(FROM_JFLAP.accepts("101") && !FROM_JFLAP.accepts("10"));
}

/// The lint fails the build if the macro stops warning.
#[test]
#[deny(unfulfilled_lint_expectations)]
fn a_macro_passes_a_files_warnings_on() {
    #[expect(deprecated)]
    static COMMAS: Machine = include_automaton!("../examples/assignment/class/submission-2/p3.jff");
    assert!(COMMAS.nfa().alphabet().symbol(",").is_some());
}

fn read(bytes: impl AsRef<[u8]>) -> Document {
    Reader::new().read(bytes.as_ref()).unwrap()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Reader::new().read(bytes.as_ref()).unwrap_err().to_string()
}

fn language(document: &Document) -> String {
    words::list(document.nfa()).take(4).map(|word| word.to_string()).collect::<Vec<_>>().join(" ")
}

fn jflap(body: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><structure>&#13;\n<type>fa</type>\n<automaton>{body}</automaton></structure>"
    )
}

fn labelled(label: &str) -> String {
    jflap(&format!(
        "<state id=\"0\" name=\"p\"><initial/></state><state id=\"7\" name=\"é\"><final/></state>\
         <transition><from>0</from><to>7</to><read>{label}</read></transition>"
    ))
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let mata = "# é\n@NFA-explicit\n%Initial p\n%Final é\np a é\n";
    for clean in [labelled("a"), "q0 = p\nF = {é}\n(p, a, é)\n".to_owned(), mata.to_owned()] {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let marked = format!("\u{feff}{clean}");
        for saved in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&clean, u16::to_le_bytes),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            format!("\n \u{a0}\n{clean}\n\n\u{1a}").into_bytes(),
            clean.chars().map(|c| c as u8).collect(),
        ] {
            assert_eq!(read(&saved).nfa(), read(labelled("a")).nfa());
        }
    }
}

#[test]
fn a_code_page_is_never_guessed_silently() {
    assert!(read(b"q0 = \xe9t\xe9, F = {}").warnings()[0].message().contains("windows-1252"));
    let greek = b"q0 = p, F = {q}, (p, \xe5, q)";
    assert!(refusal(greek).contains(
        "column 22: the file is not UTF-8, and this is 'å' in windows-1252 but 'ε' in windows-1253"
    ));
    assert_eq!(
        language(&Reader::new().encoding("windows-1253").unwrap().read(&greek[..]).unwrap()),
        "ε"
    );
    let declared: Vec<u8> = labelled("é")
        .replace("?>", " encoding=\"windows-1251\"?>")
        .chars()
        .map(|c| c as u8)
        .collect();
    assert_eq!(language(&read(declared)), "й");
}

#[test]
fn jflap_labels_mean_what_they_mean_in_jflap() {
    for (label, words, warning) in [
        ("", "ε", None),
        ("ab", "ab", None),
        (",", ",", None),
        ("[0-2]", "0 1 2", None),
        ("0,1", "0,1", Some("comma included")),
        ("[a-bA-Z]", "a b", Some("from 'a' to 'b' only")),
        ("[.]", "[.]", Some("ordinary symbols")),
        ("λ", "λ", Some("not the empty word")),
        (" a", "\" a\"", Some("holds a space")),
    ] {
        let document = read(labelled(label));
        assert_eq!(language(&document), words);
        assert_eq!(document.warnings().len(), warning.iter().len());
        assert!(warning.is_none_or(|part| document.warnings()[0].message().contains(part)));
    }
    let kinds = ["0,1", "λ"].map(|label| read(labelled(label)).warnings()[0].kind());
    assert_eq!(kinds, [Some(Warning::CommaLabel), Some(Warning::JflapQuirk)]);
    let choice = Reader::new().comma_is_choice(true).read(labelled("0, 11,λ").as_bytes()).unwrap();
    assert_eq!(language(&choice), "ε 0 11");
}

#[test]
fn other_jflap_layouts() {
    let version_4 =
        "<structure><type>fa</type><state id=\"3\"><initial/><final/></state></structure>";
    assert_eq!(read(version_4).nfa().to_string(), "       | ε\n→ * q3 | -");
    let twins =
        read(jflap("<state id=\"0\" name=\"q\"><initial/></state><state id=\"1\" name=\"q\"/>"));
    assert!(twins.nfa().state("q").is_some() && twins.nfa().state("q_2").is_some());
    assert_eq!(
        language(&read("<structure><type>re</type><expression>(a+!)b?</expression></structure>")),
        "b? ab?"
    );
    let state = "<name>q0</name><id>0</id>";
    let version_8 = format!(
        "<structure type=\"editor_panel\"><structure type=\"fsa\">\
         <structure type=\"state_set\"><state>{state}</state></structure>\
         <structure type=\"final_states\"><state>{state}</state></structure>\
         <structure type=\"start_state\"><state>{state}</state></structure>\
         <structure type=\"transition_set\"><fsa_trans><input>x</input><from>{state}</from><to>{state}</to></fsa_trans></structure>\
         </structure></structure>"
    );
    assert_eq!(language(&read(version_8)), "ε x xx xxx");
}

#[test]
fn mata_has_opaque_symbols_and_several_starts() {
    let text =
        "@NFA-explicit\n%Initial p \\\n q\n%Final r\n%Epsilon e\np 01 r # one\nq 1 s\ns e r\n";
    assert_eq!(language(&read(text)), "01 1");
}

#[test]
fn refusals_name_the_cause() {
    let initial = |id| format!("<state id=\"{id}\"><initial/></state>");
    for (text, cause) in [
        (jflap("<state id=\"0\"/>"), "line 3, column 1: no state is initial"),
        (jflap(&(initial(0) + &initial(1))), "several states are initial: q0, q1"),
        (jflap(&(initial(0) + &initial(0))), "two states have the id 0"),
        (labelled("a").replace("<to>7", "<to>8"), "no state with the id `8`"),
        (jflap("").replace(">fa<", ">turing<"), "of type `turing`"),
        (
            "<structure type=\"editor_panel\"><structure type=\"pda\"/></structure>".to_owned(),
            "of type `pda`",
        ),
        (labelled("a")[..90].to_owned(), "the XML is malformed"),
        ("<html></html>".to_owned(), "not a JFLAP file"),
        ("<!DOCTYPE a [<!ENTITY b \"c\">]><structure/>".to_owned(), "DTD"),
        ("<a x='/>'>".repeat(100_000), "deeper than the limit of 64"),
        ("@NFA-bits\n".to_owned(), "`@NFA-bits` is not supported"),
        (
            "@NFA-explicit\n%Initial p\np a\n".to_owned(),
            "line 3, column 1: expected `source symbol target`",
        ),
        ("@NFA-explicit\n%Initial p\n%Final !p\n".to_owned(), "formulas are not supported"),
        ("@NFA-explicit\n%Initial p\n%Finals p\n".to_owned(), "did you mean `%Final`?"),
        (
            "@NFA-explicit\n%Alphabet-enum a\n%Initial p\np b p\n".to_owned(),
            "symbol `b` is not in Σ",
        ),
        ("@NFA\n%Initial p\np a|b p\n".to_owned(), "line 3, column 3: formulas are not supported"),
        ("PK\u{3}\u{4}".to_owned(), "not a text file"),
        (" \n".to_owned(), "the file is empty"),
    ] {
        assert!(refusal(&text).contains(cause), "{}", refusal(&text));
    }
    assert!(
        Reader::new()
            .read(std::io::repeat(b' '))
            .unwrap_err()
            .to_string()
            .contains("limit of 128 MiB")
    );
}

#[test]
fn mata_is_read_as_its_own_parser_reads_it() {
    assert_eq!(
        language(&read("@NFA\n%Initial p\n%Final q# r\n%Final s\\\n t\np a q\np b r\np c t\n")),
        "a c"
    );
    let no_start = read("@NFA-explicit\n%Final p\np a p\n");
    assert_eq!((language(&no_start), no_start.warnings().len()), (String::new(), 1));
}

#[test]
fn jflap_8_expressions_and_where_jflap_differs() {
    let version_8 = "<structure type=\"regex\"><structure type=\"input_alph\"><symbol>a</symbol><symbol>if</symbol></structure>\
        <structure type=\"exp\"><exp>(if+λ)a</exp></structure></structure>";
    assert_eq!(language(&read(version_8)), "a if a");
    let silent = "<transition><from>7</from><to>0</to><read/></transition></automaton>";
    for (text, part) in [
        (
            "<structure><type>re</type><expression>a+ε</expression></structure>".to_owned(),
            "`ε` is read as the empty word",
        ),
        (
            "<structure><type>re</type><expression>a+∅</expression></structure>".to_owned(),
            "JFLAP takes it for a symbol",
        ),
        (labelled("[0-9]").replace("</automaton>", silent), "an ε-move follows this range"),
    ] {
        assert!(read(text).warnings()[0].message().contains(part));
    }
}
